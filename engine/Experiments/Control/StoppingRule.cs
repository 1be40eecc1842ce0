using Simulazione.Experiments.Analysis;
using Simulazione.Experiments.Scenarios;
using Simulazione.Experiments.Simulation;
using Simulazione.Models.Seam;

namespace Simulazione.Experiments.Control;

/// <summary>How far one estimate is from the precision that it must reach.</summary>
/// <param name="Factor">How many times the work so far it needs; infinite when there is nothing yet to tell by.</param>
/// <param name="Goal">The half-width to reach.</param>
internal sealed record Shortfall(string Name, Figure Figure, double Goal, double Factor);

/// <param name="Factor">How many times the work so far to do in all; at most 1 to stop.</param>
/// <param name="Worst">Null when the precision is reached.</param>
/// <param name="Excused">Main metrics too small to be held to the default precision, and which did not reach it.</param>
internal sealed record Assessment(double Factor, Shortfall? Worst, IReadOnlyList<string> Excused);

/// <summary>Says whether the estimates are precise enough, and how much more work they need.</summary>
internal sealed class StoppingRule(Study study)
{
    public const double DefaultRelative = 0.01;
    public const double BlindGrowth = 16;

    /// <summary>What a run will spend on a doubt, such as a variance that may be luck, or on a wish that it cannot fulfil.</summary>
    public const double DoubtBudget = 4e6;

    /// <summary>What it will spend to give a tiny metric or a measure the default precision, though it does not owe them that.</summary>
    public const double WishBudget = 4e7;

    /// <summary>A few hundred cheap replications more cost nothing, and catch what happens in one of a hundred.</summary>
    private const double CheapWork = 1e5;
    private const int CheapReplications = 512;
    private const int CheapSamples = 1 << 16;
    private const int WorkPerObservation = 10;
    private const double MostSkewness = 0.25;

    /// <summary>A main metric below this share of its natural scale is tiny.</summary>
    private const double Tiny = 0.05;

    private readonly Precision precision = study.Run.Precision ?? new();

    public double? Relative => precision.Relative ?? (precision.Absolute is null ? DefaultRelative : null);

    /// <summary>The classical procedures are run as published, without guards of ours.</summary>
    public bool IsClassical => precision.IsTwoStage || study.Run.UsesLawCarson;

    public IEnumerable<string> Targets(Analyst analyst) => precision.Of.Count > 0
        ? precision.Of
        : study.Catalog.Metrics.Where(metric => metric.IsMain && analyst.Has(metric)).Select(metric => metric.Name);

    public Assessment Assess(Analyst analyst)
    {
        var tally = analyst.Tally;
        var work = Math.Max(1, (study.WorkPerEvent * tally.Events) + (study.IsMonteCarlo ? 0 : WorkPerObservation * tally.Observations));
        var enough = study.IsMonteCarlo ? CheapSamples : tally.Plan.Pools ? 0 : CheapReplications;
        var (required, wished) = (0.0, study.IsRandom ? Math.Min(CheapWork / work, (double)enough / tally.Observations) : 0);
        var scales = ScalesOf(analyst);
        Shortfall? worst = null;
        List<string> excused = [];
        foreach (var name in Targets(analyst))
        {
            var figure = analyst.Of(name);
            var asked = ShortfallOf(name, figure);
            var owed = precision.Of.Count > 0 ? asked : Lenient(asked, scales, tally);
            wished = Math.Max(wished, Math.Max(Granted(asked.Factor), Math.Min(DoubtOf(figure), DoubtBudget / work)));
            (required, worst) = owed.Factor > required ? (owed.Factor, owed) : (required, worst);
            excused.AddRange(asked.Factor > 1 && owed.Factor <= 1 ? [name] : []);
        }

        foreach (var measure in precision.Of.Count > 0 ? [] : study.Design.Measures)
        {
            var figure = analyst.Of(measure.Name);
            wished = Math.Max(wished, figure.Estimator.HasInterval ? Granted(ShortfallOf(measure.Name, figure).Factor) : 0);
        }

        var factor = double.IsFinite(required) ? required : BlindGrowth;
        return new Assessment(Math.Max(factor, IsClassical ? 0 : wished), required > 1 ? worst : null, excused);

        double Granted(double wish) => wish * work <= WishBudget ? wish : Math.Min(wish, DoubtBudget / work);
    }

    private Shortfall ShortfallOf(string name, Figure figure, double leastSize = 0)
    {
        var goal = Math.Max(precision.Absolute ?? 0, (Relative ?? 0) * Math.Max(leastSize, Math.Abs(figure.Value)));
        var ratio = figure.HalfWidth / goal;
        var factor = figure switch
        {
            _ when !double.IsFinite(figure.HalfWidth) => double.PositiveInfinity,
            { HalfWidth: 0 } => goal > 0 || figure.IsFirm || !study.IsRandom ? 0 : double.PositiveInfinity,
            { IsUnseen: true } => ratio,
            _ => ratio * ratio,
        };
        return new Shortfall(name, figure, goal, factor);
    }

    // Nobody named this metric, so it must not hold the run for a precision that only its smallness makes dear.
    private Shortfall Lenient(Shortfall asked, Dictionary<Dimension, double> scales, Tally tally)
    {
        var (figure, metric) = (asked.Figure, study.Catalog.Metrics[study.IndexOf(asked.Name)!.Value]);
        var (size, isBlank) = (Math.Abs(figure.Value), !double.IsFinite(figure.Value) || figure.Value == 0);
        if (isBlank || (metric.CanBeNegative && !study.IsMonteCarlo && size < 2 * figure.HalfWidth && precision.Absolute is null))
        {
            return precision.Absolute is not null && figure.Estimator.HasInterval ? asked : asked with { Factor = 0 };
        }

        var scale = study.IsMonteCarlo && metric.Dimension != Dimension.Share
            ? figure.Estimator.StandardError * Math.Sqrt(tally.Observations)
            : scales[metric.Dimension];
        var isSoughtOut = study.IsTilted && tally.IsTilted(study.IndexOf(asked.Name)!.Value);
        return isSoughtOut ? asked : ShortfallOf(asked.Name, figure, Tiny * scale);
    }

    private Dictionary<Dimension, double> ScalesOf(Analyst analyst)
    {
        var scales = Enum.GetValues<Dimension>().ToDictionary(kind => kind, kind => kind is Dimension.Share or Dimension.Number ? 1.0 : 0);
        foreach (var metric in precision.Of.Count > 0 ? [] : study.Catalog.Metrics.Where(metric => metric.IsMain))
        {
            var size = Math.Abs(analyst.Of(metric.Name).Value);
            scales[metric.Dimension] = size > scales[metric.Dimension] && double.IsFinite(size) ? size : scales[metric.Dimension];
        }

        return scales;
    }

    // A variance of 0 may be luck, and so may one that rests on a few large values.
    private double DoubtOf(Figure figure) => figure switch
    {
        _ when !study.IsRandom || figure.IsFirm => 0,
        { Estimator.Variance: 0 } => double.PositiveInfinity,

        // Larger point sets are no less skewed, so waiting would only pick out the runs that missed the large values.
        _ when study.UsesPointSets => 0,
        _ => Math.Pow(figure.Estimator.Skewness / MostSkewness, 2),
    };
}
