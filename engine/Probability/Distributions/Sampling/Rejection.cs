using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Distributions;

/// <summary>Standard variates by acceptance and rejection.</summary>
internal static class Rejection
{
    /// <summary>The half-normal under an exponential envelope, with a random sign.</summary>
    public static double Normal(VariateStream uniforms)
    {
        while (true)
        {
            var size = -Math.Log(uniforms.Next());
            if (-2 * Math.Log(uniforms.Next()) >= Elementary.Square(size - 1))
            {
                return uniforms.Next() < 0.5 ? -size : size;
            }
        }
    }

    /// <summary>Marsaglia and Tsang (2000). It gives the logarithm, since at a small shape the variate itself underflows.</summary>
    public static double LogGamma(VariateStream uniforms, double shape)
    {
        if (shape < 1)
        {
            return LogGamma(uniforms, shape + 1) + (Math.Log(uniforms.Next()) / shape);
        }

        var d = shape - (1.0 / 3);
        while (true)
        {
            var z = Normal(uniforms);
            var logV = 3 * Elementary.Log1P(z / Math.Sqrt(9 * d));
            if (Math.Log(uniforms.Next()) < (0.5 * z * z) + (d * (logV - Elementary.ExpM1(logV))))
            {
                return Math.Log(d) + logV;
            }
        }
    }

    /// <summary>Von Neumann's method: points are thrown at a box until one falls under the curve.</summary>
    public static IVariateSource UnderBox(IVariateSource uniforms, Func<double, double> curve, double min, double max, double height) =>
        OneByOneSampler.From(uniforms, stream =>
        {
            while (true)
            {
                var x = min + ((max - min) * stream.Next());
                if (stream.Next() * height <= curve(x))
                {
                    return x;
                }
            }
        });
}
