using Simulazione.Experiments.Scenarios;
using Simulazione.Models.Seam;
using Simulazione.Probability.Distributions;
using Simulazione.Probability.Streams;

namespace Simulazione.Experiments.Simulation;

/// <summary>An input whose draws are counted, because a run can miss an important part of it and still look precise.</summary>
/// <param name="IsHeavy">Whether its drawn mean and variance are compared with the known ones.</param>
/// <param name="RarestOutcome">The chance of its rarest outcome that matters.</param>
internal sealed record CountedInput(int Input, bool IsHeavy, double RarestOutcome)
{
    private const int MostHeavy = 16;

    /// <summary>The ratio of the drawn mean less the known one. The next ratio is the same for the variance.</summary>
    public int Ratio { get; init; }

    /// <summary>Under importance sampling the draws are meant to differ from their laws, and the weights are checked instead.</summary>
    public static List<CountedInput> Choose(Design design)
    {
        List<CountedInput> counted = [];
        var heavy = 0;
        foreach (var (index, input) in design.VarianceReduction.ImportanceSampling.Count > 0 ? [] : design.Model.Catalog.Inputs.Index())
        {
            var law = input.Distribution;
            var isHeavy = heavy < MostHeavy && TailWeight.IsHeavy(law) && double.IsFinite(law.Mean);
            var rarest = !law.IsIndependent ? 1 : input.RarestOutcome ?? law.RarestPart;
            if (isHeavy || rarest < RandomInput.RareBelow || law.RoundLength > 0)
            {
                counted.Add(new CountedInput(index, isHeavy, rarest));
                heavy += isHeavy ? 1 : 0;
            }
        }

        return counted;
    }
}

/// <summary>
/// Adds up the variates taken from one input. A fast kernel takes a block ahead of the clock, which blurs these sums a little at the
/// ends of a run. They only check the answer, so that does no harm.
/// </summary>
/// <param name="next">The watcher that a control variate has on the same stream.</param>
internal sealed class DrawCounter(Distribution law, bool sumsMoments, IVariateWatcher? next) : IVariateWatcher
{
    private readonly double mean = law.Mean;
    private readonly double variance = law.Variance;
    private double count;
    private double sum;
    private double squares;

    public void Taken(ReadOnlySpan<double> variates)
    {
        next?.Taken(variates);
        count += variates.Length;
        var (first, second) = (0.0, 0.0);
        foreach (var variate in sumsMoments ? variates : [])
        {
            var deviation = variate - mean;
            first += deviation;
            second += deviation * deviation;
        }

        (sum, squares) = (sum + first, squares + second);
    }

    /// <summary>Writes the four columns of the input's two ratios, and begins again.</summary>
    public void Collect(Span<double> columns)
    {
        var excess = sumsMoments && double.IsFinite(variance) ? squares - (count * variance) : 0;
        (columns[0], columns[1], columns[2], columns[3]) = (sum, count, excess, count);
        Clear();
    }

    public void Clear() => (count, sum, squares) = (0, 0, 0);
}
