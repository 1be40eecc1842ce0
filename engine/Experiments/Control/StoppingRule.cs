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
internal sealed class StoppingRule(PointSetup setup)
{
    public const double DefaultRelative = 0.01;
    public const double MostGrowth = 16;

    /// <summary>If the variance is zero or comes from a few outliers, the run continues for up to this many events.</summary>
    public const double OutlierBudget = 4e6;

    /// <summary>The most events spent on the default precision of a measure or a tiny metric, for which it is optional.</summary>
    public const double OptionalBudget = 4e7;

    /// <summary>We always do this much work. It costs almost nothing, and catches what happens in one replication of a hundred.</summary>
    private const double CheapWork = 1e5;
    private const int CheapReplications = 512;
    private const int CheapSamples = 1 << 16;
    private const int WorkPerObservation = 10;
    private const double MostSkewness = 0.25;

    /// <summary>A main metric below this share of its natural scale is tiny.</summary>
    private const double Tiny = 0.05;

    private readonly Precision precision = setup.Run.Precision ?? new();

    public double? Relative => precision.Relative ?? (precision.Absolute is null ? DefaultRelative : null);

    /// <summary>The classical procedures are run as published, without guards of ours.</summary>
    public bool IsClassical => precision.IsTwoStage || setup.Run.UsesLawCarson;

    public IEnumerable<string> Targets(Analyst analyst) => precision.Of.Count > 0
        ? precision.Of.SelectMany(name => precision.InPeriods.TryGetValue(name, out var target) ? InPeriods(target, analyst) : [name])
        : setup.Catalog.Metrics.Where(metric => metric.IsMain && analyst.Has(metric)).Select(metric => metric.Name);

    public Assessment Assess(Analyst analyst)
    {
        var output = analyst.Output;
        var work = Math.Max(1, (setup.WorkPerEvent * output.Events) + (setup.IsMonteCarlo ? 0 : WorkPerObservation * output.Observations));
        var enough = setup.IsMonteCarlo ? CheapSamples : output.Plan.Pools ? 0 : CheapReplications;
        var (required, optional) = (0.0, setup.IsRandom ? Math.Min(CheapWork / work, (double)enough / output.Observations) : 0);
        var scales = ScalesOf(analyst);
        Shortfall? worst = null;
        List<string> excused = [];
        foreach (var name in Targets(analyst))
        {
            var figure = analyst.Of(name);
            var asked = ShortfallOf(name, figure);
            var owed = precision.Of.Count > 0 ? asked : Lenient(asked, scales, output);
            optional = Math.Max(optional, Math.Max(WithinBudget(asked.Factor), Math.Min(GrowthForOutliers(figure), OutlierBudget / work)));
            (required, worst) = owed.Factor > required ? (owed.Factor, owed) : (required, worst);
            excused.AddRange(asked.Factor > 1 && owed.Factor <= 1 ? [name] : []);
        }

        foreach (var measure in precision.Of.Count > 0 ? [] : setup.Design.Measures)
        {
            var figure = analyst.Of(measure.Name);
            optional = Math.Max(optional, figure.Estimator.HasInterval ? WithinBudget(ShortfallOf(measure.Name, figure).Factor) : 0);
        }

        var factor = double.IsFinite(required) ? required : MostGrowth;
        return new Assessment(Math.Max(factor, IsClassical ? 0 : optional), required > 1 ? worst : null, excused);

        double WithinBudget(double growth) => growth * work <= OptionalBudget ? growth : Math.Min(growth, OutlierBudget / work);
    }

    // A period without observations has nothing to narrow, and one whose value is 0 has no relative precision.
    private IEnumerable<string> InPeriods(PeriodReading target, Analyst analyst)
    {
        var name = ((NamedReading)target.Of).Name;
        return target.Period is { } period
            ? [Analyst.NameInPeriod(name, period)]
            : Enumerable.Range(0, Math.Max(1, analyst.PeriodCount))
                .Where(each => analyst.InPeriod(each).Of(name).Value is not double.NaN and var value
                    && (value != 0 || precision.Absolute is not null))
                .Select(each => Analyst.NameInPeriod(name, each));
    }

    private Shortfall ShortfallOf(string name, Figure figure, double leastSize = 0)
    {
        var goal = Math.Max(precision.Absolute ?? 0, (Relative ?? 0) * Math.Max(leastSize, Math.Abs(figure.Value)));
        var ratio = figure.HalfWidth / goal;
        var factor = figure switch
        {
            _ when !double.IsFinite(figure.HalfWidth) => double.PositiveInfinity,
            { HalfWidth: 0 } => goal > 0 || figure.IsFirm || !setup.IsRandom ? 0 : double.PositiveInfinity,
            { IsUnseen: true } => ratio,
            _ => ratio * ratio,
        };
        return new Shortfall(name, figure, goal, factor);
    }

    // A metric that the user did not name gets a looser goal if it is tiny, since its relative precision would be expensive.
    private Shortfall Lenient(Shortfall asked, Dictionary<Dimension, double> scales, OutputData output)
    {
        var (figure, metric) = (asked.Figure, setup.Catalog.Metrics[setup.IndexOf(asked.Name)!.Value]);
        var (size, isBlank) = (Math.Abs(figure.Value), !double.IsFinite(figure.Value) || figure.Value == 0);
        if (isBlank || (metric.CanBeNegative && !setup.IsMonteCarlo && size < 2 * figure.HalfWidth && precision.Absolute is null))
        {
            return precision.Absolute is not null && figure.Estimator.HasInterval ? asked : asked with { Factor = 0 };
        }

        var scale = setup.IsMonteCarlo && metric.Dimension != Dimension.Share
            ? figure.Estimator.StandardError * Math.Sqrt(output.Observations)
            : scales[metric.Dimension];
        var isSoughtOut = setup.IsTilted && output.IsTilted(setup.IndexOf(asked.Name)!.Value);
        return isSoughtOut ? asked : ShortfallOf(asked.Name, figure, Tiny * scale);
    }

    private Dictionary<Dimension, double> ScalesOf(Analyst analyst)
    {
        var scales = Enum.GetValues<Dimension>().ToDictionary(kind => kind, kind => kind is Dimension.Share or Dimension.Number ? 1.0 : 0);
        foreach (var metric in precision.Of.Count > 0 ? [] : setup.Catalog.Metrics.Where(metric => metric.IsMain))
        {
            var size = Math.Abs(analyst.Of(metric.Name).Value);
            scales[metric.Dimension] = size > scales[metric.Dimension] && double.IsFinite(size) ? size : scales[metric.Dimension];
        }

        return scales;
    }

    // The factor by which to extend a run whose variance is zero or comes from a few outliers, as both can happen by chance.
    private double GrowthForOutliers(Figure figure) => figure switch
    {
        _ when !setup.IsRandom || figure.IsFirm => 0,
        { Estimator.Variance: 0 } => double.PositiveInfinity,

        // Larger point sets are no less skewed, so waiting would only pick out the runs that missed the large values.
        _ when setup.UsesPointSets => 0,
        _ => Math.Pow(figure.Estimator.Skewness / MostSkewness, 2),
    };
}
