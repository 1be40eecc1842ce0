namespace Simulazione.Probability.Distributions;

internal sealed class Rayleigh(double scale) : Weibull(2, scale * Math.Sqrt(2));
