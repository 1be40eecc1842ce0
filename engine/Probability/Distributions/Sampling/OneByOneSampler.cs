using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Distributions;

/// <summary>For methods that take a varying number of draws for each variate, from streams that share one source of uniforms.</summary>
internal sealed class OneByOneSampler(Func<double> draw, params VariateStream[] streams) : IVariateSource, IVariateWatcher
{
    private const int MostDrawsForOne = 10_000_000;

    private int drawn;

    public static OneByOneSampler From(IVariateSource source, Func<VariateStream, double> draw)
    {
        var stream = new VariateStream(source);
        var sampler = new OneByOneSampler(() => draw(stream), stream);
        stream.Watcher = sampler;
        return sampler;
    }

    // A generator with a short period may repeat numbers that are all rejected, so the draws for one variate are limited.
    public void Taken(ReadOnlySpan<double> variates)
    {
        if ((drawn += variates.Length) > MostDrawsForOne)
        {
            throw new DistributionException(
                "method", "ten million draws gave no value. Use the default generator and method, or widen 'truncate'.");
        }
    }

    public void Fill(Span<double> block)
    {
        foreach (ref var value in block)
        {
            drawn = 0;
            value = draw();
        }
    }

    public void Restart(StreamKey key)
    {
        foreach (var stream in streams)
        {
            stream.Restart(key);
        }
    }
}
