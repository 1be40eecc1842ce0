using Simulazione.Probability.Fitting;
using Simulazione.Reports.Pages;

namespace Simulazione.Reports.Data;

/// <summary>What <c>hurst</c> found, in the words that the console and the report share.</summary>
/// <param name="Subject">The file and its column.</param>
internal sealed record HurstFindings(string Subject, HurstStudy Study, IReadOnlyList<string> Notices)
{
    public const string PasteLead = "Paste this into a fluid model, or into the counts of a source:";

    private const int ShortSeries = 1000;

    public string Verdict =>
        Study.Verdict switch
        {
            SelfSimilarity.Uncorrelated =>
                $"The series shows no correlation at any time scale: H = {Shown(Study.Best)}, which includes 0.5.",
            SelfSimilarity.Exact => $"The series looks exactly self-similar, with H = {Shown(Study.Best)} at every time scale: "
                + (Study.Best.Hurst > 0.5 ? "it is long-range dependent." : "it is antipersistent, so highs tend to be followed by lows."),
            SelfSimilarity.Asymptotic =>
                $"The series looks only asymptotically self-similar: it is long-range dependent, with H = {Shown(Study.Best)} "
                    + "at long time scales, but behaves otherwise at short ones.",
            SelfSimilarity.ShortRange =>
                "The series has short-range correlation but shows no long-range dependence: "
                    + $"with the former allowed for, H = {Shown(Study.Best)}.",
            _ when Study.Drifts =>
                "The series cannot be called self-similar: H runs into its upper bound, as it does with a trend, a cycle, a shift of level "
                    + "or very strong short-range correlation.",
            _ => "The series is not exactly self-similar, and its short-range correlation hides whether it is so asymptotically: "
                + $"with that allowed for, H could be anything from {Study.Best.Low:0.00} to {Study.Best.High:0.00}. "
                + "A longer series would tell.",
        };

    public IEnumerable<string> Remarks
    {
        get
        {
            if (Study.HasShortRangeCorrelation)
            {
                var isStrong = Math.Abs(Study.LagOneCorrelation) > 0.7;
                var bound = Study.Whittle.IsAtBound ? $", and drives Whittle's to its bound of {Study.Whittle.Hurst:0.00}" : "";
                yield return $"There is {(isStrong ? "strong " : "")}short-range correlation unlike that of fractional "
                    + "Gaussian noise (correlation "
                    + $"{Study.LagOneCorrelation:0.00} at lag 1; {FitFindings.Equation(Study.FitPValue)} for that noise's spectrum). "
                    + $"It biases the plain estimates{bound}. The filtered estimate allows for it.";
            }

            if (Study.Count < ShortSeries)
            {
                yield return $"{Figures.Count(Study.Count)} values are few for long-range dependence: "
                    + "the two slopes in particular are rough.";
            }
        }
    }

    public Table Estimates => new(
        ["method", ">H", ">95% interval", "note"],
        [
            Row("Whittle", Study.Whittle, "assumes fractional Gaussian noise"),
            Row("Whittle, filtered", Study.Filtered, "allows for short-range correlation"),
            ["variance-time", Value(Study.VarianceTime.Hurst), Figures.Missing, "a slope; reads low when H is high"],
            ["R/S", Value(Study.RescaledRange.Hurst), Figures.Missing, "a slope; leans towards 0.7"],
        ]);

    /// <summary>Traffic with the same mean and the same behaviour at long time scales, where there is such a thing.</summary>
    public string? Paste
    {
        get
        {
            var writer = new LawWriter(null, 4);
            return Study.Verdict is SelfSimilarity.Exact or SelfSimilarity.Asymptotic && Study.Mean > 0 && Study.VarianceCoefficient > 0
                ? $"input: {{fbm: {{mean: {writer.Number(Study.Mean)}, variance_coefficient: "
                + $"{writer.Number(Study.VarianceCoefficient)}, hurst: {Study.Best.Hurst:0.###}}}}}"
                : null;
        }
    }

    public static string Value(double hurst) => double.IsFinite(hurst) ? $"{hurst:0.000}" : Figures.Missing;

    private static TableCell[] Row(string method, HurstEstimate estimate, string note) =>
    [
        method,
        Value(estimate.Hurst),
        estimate is { IsAtBound: true, Low: > 0.5 } ? Figures.Missing : $"{estimate.Low:0.000} to {estimate.High:0.000}",
        estimate.IsAtBound ? "at its bound" : note,
    ];

    private static string Shown(HurstEstimate estimate) =>
        $"{estimate.Hurst:0.00} (95% interval {estimate.Low:0.00} to {estimate.High:0.00})";
}
