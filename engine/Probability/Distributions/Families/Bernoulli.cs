namespace Simulazione.Probability.Distributions;

internal sealed class Bernoulli(double p) : Discrete([0, 1], [1 - p, p]);
