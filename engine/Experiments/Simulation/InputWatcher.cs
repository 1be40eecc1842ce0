using Simulazione.Probability.Distributions;
using Simulazione.Probability.Streams;

namespace Simulazione.Experiments.Simulation;

/// <summary>Follows the variates that a model takes from one input.</summary>
/// <param name="proposal">What they are really drawn from, under importance sampling.</param>
internal sealed class InputWatcher(Distribution law, Distribution? proposal) : IVariateWatcher
{
    private readonly double mean = law.Mean;

    /// <summary>
    /// Σ (x − mean). By Wald's identity its expectation is 0 however the count depends on the run, whereas the sample mean of a random
    /// count is biased.
    /// </summary>
    public double Excess { get; set; }

    /// <summary>Σ log(f(x)/g(x)).</summary>
    public double LogRatio { get; set; }

    /// <summary>False once the stream has gone back to the input's own law.</summary>
    public bool IsTilted { get; set; } = true;

    public void Taken(ReadOnlySpan<double> variates)
    {
        var excess = 0.0;
        foreach (var variate in variates)
        {
            excess += variate - mean;
        }

        Excess += excess;
        if (proposal is not null && IsTilted)
        {
            foreach (var variate in variates)
            {
                LogRatio += law.LogDensity(variate) - proposal.LogDensity(variate);
            }
        }
    }
}
