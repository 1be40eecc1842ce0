using Simulazione.Probability.Distributions;
using Simulazione.Probability.Streams;

namespace Simulazione.Experiments.Simulation;

/// <summary>Adds up the variates that a model takes from one input: for a control variate, a likelihood ratio or a check.</summary>
/// <param name="proposal">What they are really drawn from, under importance sampling.</param>
internal sealed class InputWatcher(Distribution law, Distribution? proposal) : IVariateWatcher
{
    private readonly double mean = law.Mean;

    public double Count { get; private set; }

    /// <summary>
    /// Σ (x − mean). By Wald's identity its expectation is 0 however the count depends on the run, whereas the sample mean of a random
    /// count is biased.
    /// </summary>
    public double Excess { get; private set; }

    /// <summary>Σ (x − mean)².</summary>
    public double Squares { get; private set; }

    /// <summary>Σ log(f(x)/g(x)).</summary>
    public double LogRatio { get; set; }

    /// <summary>False once the stream has gone back to the input's own law.</summary>
    public bool IsTilted { get; set; } = true;

    public void ClearSums() => (Count, Excess, Squares) = (0, 0, 0);

    public void Taken(ReadOnlySpan<double> variates)
    {
        var (excess, squares) = (0.0, 0.0);
        foreach (var variate in variates)
        {
            excess += variate - mean;
            squares += (variate - mean) * (variate - mean);
        }

        (Count, Excess, Squares) = (Count + variates.Length, Excess + excess, Squares + squares);
        if (proposal is not null && IsTilted)
        {
            foreach (var variate in variates)
            {
                LogRatio += law.LogDensity(variate) - proposal.LogDensity(variate);
            }
        }
    }
}
