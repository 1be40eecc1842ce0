using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Distributions;

/// <summary>For methods that take a varying number of draws for each variate, from streams that share one source of uniforms.</summary>
internal sealed class OneByOneSampler(Func<double> draw, params VariateStream[] streams) : IVariateSource
{
    public static OneByOneSampler From(IVariateSource source, Func<VariateStream, double> draw)
    {
        var stream = new VariateStream(source);
        return new(() => draw(stream), stream);
    }

    public void Fill(Span<double> block)
    {
        foreach (ref var value in block)
        {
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
