using Simulazione.Experiments.Simulation;
using Simulazione.Models.Seam;
using Simulazione.Probability.Estimation;

namespace Simulazione.Experiments.Analysis;

/// <summary>Estimates a tally's ratios, with control variates applied and intervals that suit their range.</summary>
internal sealed class RatioAnalyst
{
    /// <summary>Rare events come in bursts, so a bound on one never seen counts this many jobs or events as a single trial.</summary>
    public const int Burst = 20;

    private const int ObservationsPerChosenControl = 5;
    private const double NearBoundary = 0.1;

    private readonly Study study;
    private readonly Tally tally;
    private readonly bool allowsForSkew;
    private readonly ControlRegression regression = new();
    private readonly DrawnMoments moments;
    private readonly List<string> controlsUsed = [];
    private readonly List<string> controlsCancelled = [];

    public RatioAnalyst(Study study, Tally tally, bool allowsForSkew)
    {
        (this.study, this.tally, this.allowsForSkew) = (study, tally, allowsForSkew);
        moments = new DrawnMoments(study, tally);
        var controls = tally.Plan.IsPlain ? [] : study.Layout.Controls;
        for (var index = 0; index < controls.Length; index++)
        {
            var (ratio, name) = (study.Layout.FirstControlRatio + index, study.Catalog.Inputs[controls[index]].Name);
            if (Cancels(ratio))
            {
                controlsCancelled.Add(name);
            }
            else if (TryControl(ratio))
            {
                controlsUsed.Add(name);
            }
        }
    }

    public IReadOnlyList<string> ControlsUsed => controlsUsed;

    /// <summary>The controls that antithetic pairing makes constant.</summary>
    public IReadOnlyList<string> ControlsCancelled => controlsCancelled;

    private double Confidence => study.Run.Confidence;

    public static Interval RangeOf(Metric metric) => metric switch
    {
        { Dimension: Dimension.Share } => new Interval(0, 1),
        { CanBeNegative: true } => Interval.Everything,
        _ => new Interval(0, double.PositiveInfinity),
    };

    public Interval IntervalOf(Estimator estimator) =>
        allowsForSkew ? Interval.AllowingForSkew(estimator, Confidence) : Interval.ByStudent(estimator, Confidence);

    public Figure OfMetric(int index)
    {
        var metric = study.Catalog.Metrics[index];
        if (metric.IsAlwaysZero)
        {
            return OfMean(index, RangeOf(metric)) with { IsFirm = true };
        }

        if (metric.Dimension == Dimension.Share)
        {
            return OfShare(index);
        }

        var figure = OfMean(index, RangeOf(metric));
        var countsEvents = !metric.CanBeNegative && (metric.Denominator is null
            ? study.Catalog.Totals[metric.Numerator] == TotalKind.Sum
            : metric.Dimension == Dimension.Rate);
        if (!countsEvents || figure.Value != 0 || !IsUnvaried(figure))
        {
            return figure;
        }

        var burst = metric.Denominator is null ? 1 : Burst;
        return Unseen(index, figure, 0, Interval.UnseenCount(Confidence) * burst / tally.ExposureOf(index));
    }

    public Figure OfShare(int ratio)
    {
        var figure = OfMean(ratio, new Interval(0, 1));
        var (share, room) = (figure.Estimator, Math.Min(figure.Value, 1 - figure.Value));
        if (Math.Abs(room) < 1e-12 && (figure.Value == 0 || figure.Value > 0.5) && IsUnvaried(figure))
        {
            var bound = 1 - Math.Exp(-Interval.UnseenCount(Confidence) / TrialsOf(ratio));
            return figure.Value == 0 ? Unseen(ratio, figure, 0, bound) : Unseen(ratio, figure, bound, 0);
        }

        var isNearBoundary = share.HasInterval && room > 0 && share.StandardError > NearBoundary * room;
        share = allowsForSkew ? share with { Freedom = Interval.Cautious(share.Freedom) } : share;
        return isNearBoundary ? figure with { Interval = Interval.ByWilson(share, Confidence) } : figure;
    }

    public Figure OfMean(int ratio, Interval range)
    {
        var plain = tally.Ratios.Estimate(ratio, tally.Together);
        var untreated = Untreated(ratio, plain);
        var treated = WithUnseenResidual(regression.Adjust(plain), untreated);
        var estimator = moments.Widen(treated, Confidence);
        var interval = IntervalOf(estimator);
        interval = allowsForSkew && range.Low == 0 && estimator.Value > 0 ? interval.AllowingForScale(estimator.Value) : interval;

        // A range that the raw values themselves break, as a fluid's negative input can, is no range.
        if (estimator.HasInterval && (tally.IsTilted(ratio) || (plain.Value >= range.Low && plain.Value <= range.High + 1e-9)))
        {
            estimator = estimator with { Value = Math.Clamp(estimator.Value, range.Low, range.High) };
            interval = interval.Within(range.Low, range.High);
        }

        var isCounted = !tally.IsRatioOfTotals(ratio) && !tally.IsTilted(ratio);
        return new Figure(estimator, interval)
        {
            Untreated = untreated,
            IsWidened = estimator.SlackAbove - treated.SlackAbove > 3 * treated.StandardError,
            LeftOut = isCounted ? tally.Observations - (long)tally.Ratios.Total(ratio).Count : 0,
        };
    }

    // A symmetric input cancels within an antithetic pair, and leaves only rounding to regress on.
    private bool Cancels(int ratio) =>
        tally.Together > 1
        && tally.Ratios.Estimate(ratio, tally.Together).StandardError < 1e-6 * tally.Ratios.Estimate(ratio).StandardError;

    private bool TryControl(int ratio)
    {
        var control = tally.Ratios.Estimate(ratio, tally.Together);
        var room = study.Reduction.ChoosesControls ? (control.Freedom + 1) / ObservationsPerChosenControl : control.Freedom - 2;
        return regression.Count + 1 <= room && regression.TryAdd(control);
    }

    // Controls and pairs can cancel all the variation that a run met, and leave only that of cases too rare for it to meet. Such a case
    // may be as frequent as any unseen event, and is taken to move an observation by one of its standard deviations.
    private Estimator WithUnseenResidual(Estimator treated, Estimator? untreated)
    {
        if (untreated is not { HasInterval: true } || !treated.HasInterval || tally.HasSquares
            || !(study.IsMonteCarlo || treated.StandardError < 1e-6 * untreated.StandardError))
        {
            return treated;
        }

        var bound = Interval.UnseenCount(Confidence) * untreated.StandardError / Math.Sqrt(tally.Observations);
        var slack = Math.Max(0, bound - Interval.ByStudent(treated, Confidence).HalfWidthAbout(treated.Value));
        return treated with { SlackBelow = slack, SlackAbove = slack };
    }

    private Estimator? Untreated(int ratio, Estimator uncontrolled)
    {
        if (tally.HasSquares && (tally.IsTilted(ratio) || study.UsesPointSets))
        {
            var (squares, value, count) = (tally.SquaresOf(ratio), uncontrolled.Value, tally.Ratios.Total(ratio).Count);
            var spread = squares.Numerators - (2 * value * squares.Products) + (value * value * squares.Denominators);
            var isSound = spread > 1e-10 * squares.Numerators && uncontrolled.Variance > 0;
            return isSound ? uncontrolled.Scaled(Math.Sqrt(spread / uncontrolled.Variance) / count) : null;
        }

        return tally.Together > 1 ? tally.Ratios.Estimate(ratio) : regression.Count > 0 ? uncontrolled : null;
    }

    private bool IsUnvaried(Figure figure) => study.IsRandom && figure.Estimator is { HasInterval: true, Variance: 0 };

    private double TrialsOf(int ratio)
    {
        var independent = study.IsMonteCarlo
            ? tally.Observations
            : tally.Plan.Pools ? tally.Ratios.GroupsUsed : RunsWithObservations(ratio);
        return Math.Max(independent, Math.Min(tally.Events, tally.ExposureOf(ratio)) / Burst);
    }

    // Where jobs are pooled the runs without any are not counted, but it is known how many groups of runs had one.
    private double RunsWithObservations(int ratio)
    {
        var count = tally.Ratios.Total(ratio).Count;
        if (!tally.IsRatioOfTotals(ratio))
        {
            return count;
        }

        var shareOfGroups = (tally.Ratios.Estimate(ratio).Freedom + 1) / tally.Ratios.GroupsUsed;
        return Math.Min(count, shareOfGroups * tally.Observations);
    }

    // Trials under a proposal bound nothing about the real law.
    private Figure Unseen(int ratio, Figure figure, double below, double above) => tally.IsTilted(ratio)
        ? new Figure(Estimator.WithoutError(figure.Value), Interval.Everything) { IsUnseen = true }
        : figure with
        {
            Estimator = figure.Estimator with { SlackBelow = below, SlackAbove = above },
            Interval = new Interval(figure.Value - below, figure.Value + above),
            IsUnseen = true,
        };
}
