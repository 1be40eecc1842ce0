using Simulazione.Experiments.Analysis;
using Simulazione.Experiments.Simulation;
using Simulazione.Experiments.Work;
using Simulazione.Models.Seam;
using Simulazione.Probability.Estimation;

namespace Simulazione.Experiments.Control;

/// <summary>Something that a run has seen too little of, however narrow its intervals are.</summary>
/// <param name="Factor">How many times the work so far would be ample; at most 1 when more is not worth trying.</param>
/// <param name="LeastFactor">How many times would just do. Work that cannot reach this is not begun.</param>
/// <param name="Reason">Null when the run has already seen enough for its intervals to stand.</param>
/// <param name="IsHopeless">No more work should be spent on the point at all.</param>
internal sealed record Shortage(double Factor, double LeastFactor, string? Reason, bool IsHopeless = false);

/// <summary>Finds the shortages of a point's runs. A run that chooses its own work makes up for them, and any other reports them.</summary>
internal sealed class Shortages(PointRun run, Analyst analyst)
{
    /// <summary>A rare outcome that is due this often has almost surely shown its effect in the variance.</summary>
    private const double FewestOccurrences = 10;

    private const double AmpleOccurrences = 30;
    private const double LeastEffectiveSamples = 100;

    // Fewer or smaller groups say too little about a tail.
    private const int FewestGroups = 64;
    private const int FewestSamplesInGroup = 16;

    private Study Study => run.Study;

    private Tally Tally => analyst.Tally;

    public IEnumerable<Shortage> All() =>
        Study.Layout.Counted.Select(OfRareOutcome).Concat([OfRareEvent(), OfWeights(), OfOutputTails()]).OfType<Shortage>();

    private static Shortage OfOccurrences(double expected, string statement) => new(
        AmpleOccurrences / expected,
        FewestOccurrences / expected,
        expected >= FewestOccurrences ? null
            : $"{statement}, so it was due only {Figures.Brief(expected)} times in all the runs. The intervals cannot allow for what it "
                + $"does. It takes about {Figures.Brief(AmpleOccurrences / expected)} times the work to see that.");

    private Shortage? OfRareOutcome(CountedInput counted) =>
        counted.RarestOutcome < RandomInput.RareBelow && Tally.ExposureOf(counted.Ratio) is > 0 and var draws
            ? OfOccurrences(
                draws * counted.RarestOutcome,
                $"'{Study.Catalog.Inputs[counted.Input].Name}' has an outcome with a chance of {Figures.Brief(counted.RarestOutcome)}")
            : null;

    // What comes at least once in each period is seen by any run of whole periods.
    private Shortage? OfRareEvent()
    {
        var (plan, longRun) = (Tally.Plan, Study.Model.LongRun);
        if (!run.Approach.IsSteady || Study.IsTilted || longRun.RarestEvent.Value is not { } rare || rare.MeanGap <= 1.001 * longRun.Period)
        {
            return null;
        }

        var time = plan.Kind == PlanKind.Cycles
            ? Tally.Events / run.Pilot!.EventsPerTime
            : plan.Length * (plan.Kind == PlanKind.Batches ? Tally.Together : Tally.Observations);
        return OfOccurrences(time / rare.MeanGap, $"Only once in {run.Words.RoughTime(rare.MeanGap)} {rare.What}");
    }

    // Kish's effective size of the terms that make up the estimate. That of the weights alone is tiny under any good proposal.
    private Shortage? OfWeights()
    {
        var metrics = Study.Catalog.Metrics;
        var named = Study.Run.Precision?.Of ?? [];
        foreach (var ratio in Enumerable.Range(0, Study.IsTilted ? Study.Layout.FirstControlRatio : 0).Where(Tally.IsTilted))
        {
            var metric = ratio < metrics.Count ? metrics[ratio] : null;
            if (metric is not null && (metric.IsAlwaysZero || !(named.Count > 0 ? named.Contains(metric.Name) : metric.IsMain)))
            {
                continue;
            }

            var (sum, squares) = (Tally.Ratios.Total(ratio).Sum, Tally.SquaresOf(ratio).Weighted);
            var size = squares > 0 ? sum * sum / squares : 0;
            var isNearZero = metric is { CanBeNegative: true } && Math.Abs(analyst.Of(metric.Name).Estimator.Skewness) < 0.3;
            if (size < LeastEffectiveSamples && (!isNearZero || squares == 0))
            {
                return WorthSomeWork(
                    $"The effective sample size of {metric?.Name ?? "a measure"} is only {Figures.Brief(size)} out of "
                    + $"{Figures.Brief(Tally.Observations)}: a few large weights decide it, so its interval cannot be trusted. "
                    + "Choose a proposal nearer to where it matters, or take more samples.");
            }
        }

        return null;
    }

    // A formula or a likelihood ratio can make a heavy tail out of light inputs, and then only the samples can show it.
    private Shortage? OfOutputTails()
    {
        var groups = Tally.Ratios.GroupsUsed / Tally.Together;
        if (!Study.IsMonteCarlo || Study.UsesPointSets || groups < FewestGroups || Tally.Observations < FewestSamplesInGroup * groups)
        {
            return null;
        }

        // A good proposal leaves hardly any skew, so less of it is borne under importance sampling.
        var name = Study.Catalog.Metrics.Where(metric => Study.IsTilted || metric.Dimension != Dimension.Share)
            .Select(metric => metric.Name).Intersect(run.Rule.Targets(analyst))
            .FirstOrDefault(name => GroupTails.SeemWithoutVariance(analyst.Of(name).Estimator, Study.IsTilted ? 0.15 : 0.4));
        return name is null ? null : WorthSomeWork(
            $"A few huge values decide {name}, as they do when the variance or the mean is infinite, so its interval cannot be trusted. "
            + (Study.IsTilted ? "Choose a wider proposal, nearer to the real law." : "Measure a quantile or a tail probability instead."),
            mayNeverEnd: true);
    }

    // More work may help or may never help, so only a modest amount is spent on finding out.
    private Shortage WorthSomeWork(string reason, bool mayNeverEnd = false) =>
        4 * Study.WorkPerEvent * Tally.Events <= StoppingRule.WishBudget
            ? new Shortage(Factor: 4, LeastFactor: 1, reason)
            : new Shortage(Factor: 0, LeastFactor: 1, reason, IsHopeless: mayNeverEnd);
}
