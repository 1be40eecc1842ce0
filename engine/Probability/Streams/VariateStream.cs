using System.Runtime.CompilerServices;

namespace Simulazione.Probability.Streams;

/// <summary>Sees the variates that a model has taken from a stream, for control variates and likelihood ratios.</summary>
internal interface IVariateWatcher
{
    void Taken(ReadOnlySpan<double> variates);
}

/// <summary>What a simulator draws one random input from: a buffer in front of a source.</summary>
/// <param name="largestBlock">The length of the buffer: <see cref="SmallestBlock"/> times a power of 2.</param>
internal sealed class VariateStream(IVariateSource source, int largestBlock = VariateStream.LargestBlock)
{
    public const int SmallestBlock = 16;
    public const int LargestBlock = 256;

    private const int ManyStreams = 64;

    // Variates are kept at the end of the buffer, so that one comparison is both the bounds check and the test for a refill.
    private readonly double[] buffer = new double[largestBlock];

    private IVariateSource source = source;
    private int position = largestBlock;
    private int watched = largestBlock;
    private int blockLength = SmallestBlock;

    public IVariateWatcher? Watcher { get; set; }

    /// <summary>Where the next variate lies, for a caller that prefetches. It need not have been made yet.</summary>
    public ref readonly double NextPlace => ref buffer[position & (buffer.Length - 1)];

    /// <summary>Long blocks are quicker to make, but those of many streams would crowd everything else out of the caches.</summary>
    public static int LargestBlockAmong(int streams) => streams < ManyStreams ? LargestBlock : 2 * SmallestBlock;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Next()
    {
        var variates = buffer;
        var index = position;
        if ((uint)index < (uint)variates.Length)
        {
            position = index + 1;
            return variates[index];
        }

        return RefillAndTake();
    }

    /// <summary>Takes the same variates as repeated calls of <see cref="Next"/>.</summary>
    [MethodImpl(Blocks.Kernel)]
    public void Read(Span<double> destination)
    {
        while (!destination.IsEmpty)
        {
            var ready = Peek(destination.Length);
            ready.CopyTo(destination);
            Skip(ready.Length);
            destination = destination[ready.Length..];
        }
    }

    /// <summary>Shows the next variates without taking them: at least one, and at most so many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> Peek(int most)
    {
        if (position == buffer.Length)
        {
            Refill();
        }

        return buffer.AsSpan(position, Math.Min(most, buffer.Length - position));
    }

    /// <summary>Takes so many of the variates that <see cref="Peek"/> has shown.</summary>
    public void Skip(int count) => position += count;

    public void Restart(StreamKey key)
    {
        source.Restart(key);
        DropBuffer();
    }

    /// <summary>Draws from another source from now on, as importance sampling does once the rare event has happened.</summary>
    public void SwitchTo(IVariateSource other)
    {
        ReportTaken();
        source = other;
        DropBuffer();
    }

    /// <summary>Shows the watcher every variate taken that it has not yet seen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ReportTaken()
    {
        Watcher?.Taken(buffer.AsSpan(watched, position - watched));
        watched = position;
    }

    private void DropBuffer()
    {
        position = watched = buffer.Length;
        blockLength = SmallestBlock;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double RefillAndTake()
    {
        Refill();
        return buffer[position++];
    }

    // Blocks start small and double, so that a short replication does not pay for variates it never takes.
    [MethodImpl(Blocks.Kernel)]
    private void Refill()
    {
        ReportTaken();
        position = watched = buffer.Length - blockLength;
        source.Fill(buffer.AsSpan(position));
        blockLength = Math.Min(2 * blockLength, buffer.Length);
    }
}
