using Simulazione.Probability.Fitting;
using Simulazione.Reports.Charts;
using Simulazione.Reports.Pages;

namespace Simulazione.Reports.Data;

/// <summary>What a fit to censored durations says and shows besides an ordinary one.</summary>
/// <param name="Rule">Which rows are censored, as words that follow "where".</param>
internal sealed record CensoredFindings(CensoredSample Sample, string Rule, string? Unit)
{
    private const int MostBins = 25;
    private const int MostPoints = 300;
    private const double NotableRemainder = 0.1;

    private KaplanMeier Curve => Sample.Curve;

    private double HalfStep => Sample.IsCoarse ? Sample.Recorded.Resolution / 2 : 0;

    private LawWriter Writer => LawWriter.For(Sample.Recorded, Unit);

    public IReadOnlyList<(string Label, string Value)> Statistics =>
    [
        ("values", Figures.Count((long)Sample.Recorded.Count)),
        ("censored", $"{Figures.Count((long)Sample.CensoredCount)} ({Figures.Percent(Sample.CensoredCount / Sample.Recorded.Count, 2)})"),
        ("Kaplan–Meier median", double.IsNaN(Curve.Median) ? $"above {Shown(Curve.Reach)}" : Shown(Curve.Median)),
        ("mean as recorded (too low)", Shown(Sample.Recorded.Mean)),
        ("greatest", Shown(Curve.Reach)),
    ];

    /// <summary>The Kaplan–Meier curve as a distribution: a histogram, and an exponential tail for what outlasts the data.</summary>
    public string Empirical
    {
        get
        {
            var start = Writer.Amount(Math.Max(0, Curve.Steps[0].Time - HalfStep));
            var ends = StepsUpTo(MostBins).Select(step => (Edge: Writer.Amount(step.Time + HalfStep), step.Survival))
                .Where(end => end.Edge != start)
                .GroupBy(end => end.Edge, (_, same) => same.Last()).ToList();
            var weights = ends.Select((end, index) => Writer.Number((index == 0 ? 1 : ends[index - 1].Survival) - end.Survival));
            var edges = ends.Select(end => end.Edge).Prepend(start);
            var body = $"{{histogram: {{edges: [{string.Join(", ", edges)}], weights: [{string.Join(", ", weights)}]}}}}";
            var tail = $"{{exponential: {{mean: {Writer.Amount(Curve.TailMean)}}}, shift: {Writer.Amount(Curve.Reach)}}}";
            return Curve.Remainder == 0
                ? body
                : $"{{mixture: [{{weight: {Writer.Number(1 - Curve.Remainder)}, of: {body}}}, "
                    + $"{{weight: {Writer.Number(Curve.Remainder)}, of: {tail}}}]}}";
        }
    }

    public IEnumerable<string> Remarks(Fit? chosen)
    {
        yield return $"The censored rows are those where {Rule}. Each counts as lasting longer than its value, which is right if being "
            + "cut short says nothing about how long it had left.";
        if (chosen is null && Curve.Remainder > 0)
        {
            yield return $"The line to paste is the Kaplan–Meier curve. For the {Figures.Percent(Curve.Remainder, 2)} that outlast "
                + $"{Shown(Curve.Reach)}, it assumes an exponential tail.";
        }
        else if (chosen is not null && chosen.Law.Survival(Curve.Reach) is >= NotableRemainder and var beyond)
        {
            yield return $"By this fit, {Figures.Percent(beyond, 2)} last longer than {Shown(Curve.Reach)}, where the data ends. "
                + $"So its mean of {Shown(chosen.Law.Mean)} rests on the family's shape, which the data cannot check there.";
        }
    }

    public FigureBlock Figure(IReadOnlyList<Fit> fits, string quantity)
    {
        var steps = StepsUpTo(MostPoints).ToList();
        double[] Stairs(Func<KaplanMeier.Step, double> height) => [1, 1, .. steps.SelectMany(step => new[] { height(step), height(step) })];
        var corners = steps.SelectMany(step => new[] { step.Time + HalfStep, step.Time + HalfStep });
        var estimate = new Line("Kaplan–Meier", [0, .. corners, Curve.Reach + HalfStep], Stairs(step => step.Survival))
        {
            Low = Stairs(step => step.Interval.Low),
            High = Stairs(step => step.Interval.High),
            Colour = Palette.Muted,
        };
        var times = Enumerable.Range(0, MostPoints + 1).Select(index => Curve.Reach * index / MostPoints).ToArray();
        var curves = fits.Select((fit, rank) =>
            new Line(fit.Name, times, Array.ConvertAll(times, fit.Law.Survival)) { Colour = Palette.Series(rank) });
        var chart = new Chart(new Axis(quantity), new Axis("share that lasts longer") { Minimum = 0, Maximum = 1 }, [estimate, .. curves]);
        return new FigureBlock("survival", "Survival", chart)
        {
            Caption = "The steps are the data's own estimate, with a 95% interval at each time. A good fit follows them.",
        };
    }

    // The last step within each equal fall of the curve.
    private IEnumerable<KaplanMeier.Step> StepsUpTo(int most) =>
        Curve.Steps.GroupBy(step => Math.Ceiling(most * (1 - step.Survival) / (1 - Curve.Remainder)), (_, alike) => alike.Last());

    private string Shown(double value) => Figures.Number(value) + (Unit is null ? "" : " " + Unit);
}
