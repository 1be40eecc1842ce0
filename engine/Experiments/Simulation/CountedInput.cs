using Simulazione.Probability.Distributions;

namespace Simulazione.Experiments.Simulation;

/// <summary>An input whose draws are counted, because a run can miss an important part of it and still look precise.</summary>
/// <param name="IsHeavy">Whether its drawn mean and variance are compared with the known ones.</param>
/// <param name="RarestOutcome">The chance of its rarest outcome that matters.</param>
internal sealed record CountedInput(int Input, bool IsHeavy, double RarestOutcome, double Variance)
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
                counted.Add(new CountedInput(index, isHeavy, rarest, isHeavy ? law.Variance : double.NaN));
                heavy += isHeavy ? 1 : 0;
            }
        }

        return counted;
    }

    /// <summary>Writes the four columns of the input's two ratios.</summary>
    public void Write(InputWatcher drawn, Span<double> columns)
    {
        var excessOfSquares = double.IsFinite(Variance) ? drawn.Squares - (drawn.Count * Variance) : 0;
        (columns[0], columns[1], columns[2], columns[3]) = (IsHeavy ? drawn.Excess : 0, drawn.Count, excessOfSquares, drawn.Count);
    }
}
