namespace Simulazione.Models.Markov.Numerics;

/// <summary>The law of the number of steps that a chain takes in a span of time: fixed in discrete time, and otherwise Poisson.</summary>
internal sealed class StepWeights
{
    private readonly double first;
    private readonly Lazy<(double[] Exactly, double[] More)> table;

    public StepWeights(double mean, bool isFixed)
    {
        // Beyond these ends lies less than 1e-30.
        var reach = isFixed ? 0 : (12 * Math.Sqrt(mean)) + 40;
        (first, Last) = (Math.Max(0, Math.Floor(mean - reach)), Math.Ceiling(mean + reach));
        table = new(() => Tabulate(mean));
    }

    public double Last { get; }

    public double Exactly(long steps) => steps < first ? 0 : table.Value.Exactly[(int)(steps - first)];

    public double MoreThan(long steps) => steps < first ? 1 : table.Value.More[(int)(steps - first)];

    // Outwards from the mode and then normalised, as Fox and Glynn do, because exp(−mean) itself underflows.
    private (double[], double[]) Tabulate(double mean)
    {
        var weights = new double[(int)(Last - first) + 1];
        var mode = (int)(Math.Floor(mean) - first);
        weights[mode] = 1;
        for (var index = mode + 1; index < weights.Length; index++)
        {
            weights[index] = weights[index - 1] * mean / (first + index);
        }

        for (var index = mode; index > 0; index--)
        {
            weights[index - 1] = weights[index] * (first + index) / mean;
        }

        var total = weights.Sum();
        var more = new double[weights.Length];
        for (var index = weights.Length - 1; index > 0; index--)
        {
            more[index - 1] = more[index] + (weights[index] / total);
        }

        return (Array.ConvertAll(weights, weight => weight / total), more);
    }
}
