using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Processes;

internal enum NoiseMethod
{
    Exact,
    Mandelbrot,
    Midpoint,
}

/// <summary>Turns a stream of standard normal variates into a path of stationary Gaussian noise with mean 0 and variance 1.</summary>
internal interface INoise
{
    /// <param name="length">How many values will be taken, or null when that is not known.</param>
    void Start(long? length);

    double Next();

    static INoise Create(ScalingLaw law, NoiseMethod method, VariateStream normals) => method switch
    {
        NoiseMethod.Mandelbrot => new MandelbrotNoise(law.LongHurst, normals),
        NoiseMethod.Midpoint => MidpointNoise.Classic(law, normals),
        _ => new CirculantNoise(law, normals),
    };
}
