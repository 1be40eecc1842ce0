using Simulazione.Probability.Distributions;

namespace Simulazione.Experiments.Control;

/// <summary>Something that a run has seen too little of, however narrow its intervals are.</summary>
/// <param name="Factor">The factor by which the work should grow. It is at most 1 when more work is not worth trying.</param>
/// <param name="LeastFactor">The smallest factor that would be enough. If the cap does not allow it, no work is added.</param>
/// <param name="Reason">Null when the run has already seen enough for its intervals to stand.</param>
/// <param name="IsHopeless">No more work should be spent on the point at all.</param>
internal sealed record Shortage(double Factor, double LeastFactor, string? Reason, bool IsHopeless = false);

/// <summary>Finds the shortages of a point's runs. A run that chooses its own work makes up for them, and any other reports them.</summary>
internal sealed class Shortages(PointRun run, Analyst analyst)
{
    /// <summary>If a rare outcome is expected this many times, the sample variance almost surely includes its effect.</summary>
    private const double FewestOccurrences = 10;

    private const double AmpleOccurrences = 30;
    private const double LeastEffectiveSamples = 100;

    // Fewer or smaller groups say too little about a tail.
    private const int FewestGroups = 64;
    private const int FewestSamplesInGroup = 16;

    private PointSetup Setup => run.Setup;

    private OutputData Output => analyst.Output;

    // A normal proposal with under half of its law's variance gives weights of infinite variance. That is harmless if the output is 0
    // where the weights are large, and otherwise it shows as skew.
    private bool HasNarrowProposal => Setup.Reduction.ImportanceSampling.Any(proposal => proposal.Distribution is Normal
        && 2 * proposal.Distribution.Variance < Setup.Catalog.Inputs.First(input => input.Name == proposal.Input).Distribution.Variance);

    public IEnumerable<Shortage> All() =>
        Setup.Layout.Counted.Select(OfRareOutcome)
            .Concat([OfRareEvent(), OfWeights(), OfOutputTails(), OfFarTail()]).OfType<Shortage>();

    private static Shortage OfOccurrences(double expected, string statement) => new(
        AmpleOccurrences / expected,
        FewestOccurrences / expected,
        expected >= FewestOccurrences ? null
            : $"{statement}, so it was due only {Figures.Brief(expected)} times in all the runs. The intervals cannot allow for what it "
                + $"does. It takes about {Figures.Brief(AmpleOccurrences / expected)} times the work to see that.");

    private Shortage? OfRareOutcome(CountedInput counted) =>
        counted.RarestOutcome < RandomInput.RareBelow && Output.ExposureOf(counted.Ratio) is > 0 and var draws
            ? OfOccurrences(
                draws * counted.RarestOutcome,
                $"'{Setup.Catalog.Inputs[counted.Input].Name}' has an outcome with a chance of {Figures.Brief(counted.RarestOutcome)}")
            : null;

    private Shortage? OfFarTail() =>
        !Setup.IsTilted
        && Setup.Model.FarTails().IntersectBy(run.Rule.Targets(analyst), tail => tail.Metric).MinBy(tail => tail.Chance) is { } rarest
            ? OfOccurrences(
                Output.Observations * rarest.Chance,
                $"Half the variance of {rarest.Metric} comes from a tail with a chance of {Figures.Brief(rarest.Chance)}")
            : null;

    // What comes at least once in each period is seen by any run of whole periods.
    private Shortage? OfRareEvent()
    {
        var (plan, longRun) = (Output.Plan, Setup.Model.LongRun);
        if (!run.Approach.IsSteady || Setup.IsTilted || longRun.RarestEvent.Value is not { } rare || rare.MeanGap <= 1.001 * longRun.Period)
        {
            return null;
        }

        var time = plan.Kind == PlanKind.Cycles ? Output.Events / run.Pilot!.EventsPerTime
            : plan.Departures > 0 ? TimeMeasured()
            : plan.Length * (plan.Kind == PlanKind.Batches ? Output.Together : Output.Observations);
        return OfOccurrences(time / rare.MeanGap, $"Only once in {run.Words.RoughTime(rare.MeanGap)} {rare.What}");
    }

    // A run that is measured in departures has no length of time in its plan, but every rate has that time as its denominator.
    private double TimeMeasured() => Setup.Catalog.Metrics.Index().Where(found => found.Item.Dimension == Dimension.Rate)
        .Select(found => Output.ExposureOf(found.Index)).FirstOrDefault(double.PositiveInfinity);

    // We use Kish's effective sample size of the weighted outputs. That of the weights alone is tiny even under a good proposal.
    private Shortage? OfWeights()
    {
        var (metrics, named) = (Setup.Catalog.Metrics, Setup.Run.Targets);
        foreach (var ratio in Enumerable.Range(0, Setup.IsTilted ? Setup.Layout.FirstControlRatio : 0).Where(Output.IsTilted))
        {
            var metric = ratio < metrics.Count ? metrics[ratio] : null;
            if (metric is not null && (metric.IsAlwaysZero || !(named.Count > 0 ? named.Contains(metric.Name) : metric.IsMain)))
            {
                continue;
            }

            var (sum, squares) = (Output.Ratios.Total(ratio).Sum, Output.SquaresOf(ratio).Weighted);
            var size = squares > 0 ? sum * sum / squares : 0;
            var isNearZero = metric is { CanBeNegative: true } && Math.Abs(analyst.Of(metric.Name).Estimator.Skewness) < 0.3;
            if (size < LeastEffectiveSamples && (!isNearZero || squares == 0))
            {
                return WorthSomeWork(
                    $"The effective sample size of {metric?.Name ?? "a measure"} is only {Figures.Brief(size)} out of "
                    + $"{Figures.Brief(Output.Observations)}: a few large weights decide it, so its interval cannot be trusted. "
                    + "Choose a proposal nearer to where it matters, or take more samples.");
            }
        }

        return null;
    }

    // A formula or a likelihood ratio can make a heavy tail out of light inputs, and then only the samples can show it.
    private Shortage? OfOutputTails()
    {
        var groups = Output.Ratios.GroupsUsed / Output.Together;
        if (!Setup.IsMonteCarlo || Setup.UsesPointSets || groups < FewestGroups || Output.Observations < FewestSamplesInGroup * groups)
        {
            return null;
        }

        // A good proposal leaves hardly any skew, so we tolerate less of it under importance sampling.
        var name = Setup.Catalog.Metrics.Where(metric => Setup.IsTilted || metric.Dimension != Dimension.Share)
            .Select(metric => metric.Name).Intersect(run.Rule.Targets(analyst))
            .FirstOrDefault(name => GroupTails.SeemWithoutVariance(analyst.Of(name).Estimator, Setup.IsTilted ? 0.15 : 0.4)
                || (HasNarrowProposal && GroupTails.AreSkewed(analyst.Of(name).Estimator)));
        return name is null ? null : WorthSomeWork(
            $"A few huge values decide {name}, as they do when the variance or the mean is infinite, so its interval cannot be trusted. "
            + (Setup.IsTilted ? "Choose a wider proposal, nearer to the real law." : "Measure a quantile or a tail probability instead."),
            mayNeverEnd: true);
    }

    // More work may help or may never help, so only a modest amount is spent on finding out.
    private Shortage WorthSomeWork(string reason, bool mayNeverEnd = false) =>
        4 * Setup.WorkPerEvent * Output.Events <= StoppingRule.OptionalBudget
            ? new Shortage(Factor: 4, LeastFactor: 1, reason)
            : new Shortage(Factor: 0, LeastFactor: 1, reason, IsHopeless: mayNeverEnd);
}
