using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Findings.Json;
using Simulazione.Experiments.Scenarios;
using Simulazione.Reports.Wording;

namespace Simulazione.Runner.Differences;

/// <summary>Compares results that another version stored with a new run, and names the corrections that explain what changed.</summary>
/// <param name="runAveragingRuns">Runs the scenario once more with <c>average: runs</c>. It is called only if that could matter.</param>
internal sealed class VersionChange(Results stored, Results fresh, Func<Results> runAveragingRuns)
{
    public const string FirstRelease = "1.0.0";

    private List<MetricChange> ChangesAveragingRuns => field ??= ChangesIn(runAveragingRuns());

    /// <summary>Whole sentences, or null if nothing changed by more than noise. A metric that is new is no change.</summary>
    public string? Describe()
    {
        var findings = stored.Points.SelectMany(StructureOf).Concat(ChangesIn(fresh).Select(Explained)).Concat(Selection()).ToList();
        var sentences = findings.GroupBy(finding => finding.Correction, finding => finding.What).Select(group => group.Key is null
            ? $"No correction explains this: {Words.List([.. group])}."
            : $"A correction explains this: {Words.List([.. group])}. {group.Key}");
        return findings.Count == 0 ? null : string.Join(' ', sentences);
    }

    private static PointResult? PointOf(Results results, string label) => results.Points.FirstOrDefault(point => point.Label == label);

    // Without an interval, the same seed proves a change only if both versions made the same runs.
    private List<MetricChange> ChangesIn(Results results) =>
    [
        .. ResultsDiff.Compare(stored, results).Changes.Where(change =>
            change.Proof != Proof.SameSeed || PointOf(stored, change.Point)?.Events == PointOf(results, change.Point)?.Events),
    ];

    private string At(string label) => stored.Points.Count > 1 ? $" at {label}" : "";

    private Finding Found(string what, Func<string?> correction) => new(what, stored.Version == FirstRelease ? correction() : null);

    private IEnumerable<Finding> StructureOf(PointResult old)
    {
        if (PointOf(fresh, old.Label) is not { } now)
        {
            yield return new Finding($"the point {old.Label} is gone", null);
        }
        else if (now.Status != old.Status)
        {
            var isNowDoubted = old.Status == Status.Ok && now.Status == Status.PrecisionNotReached;
            yield return Found(
                $"the status{At(old.Label)} went from {ResultsJson.Word(old.Status)} to {ResultsJson.Word(now.Status)}",
                () => isNowDoubted ? $"A point with a doubtful answer is no longer ok. {now.Warnings[0]}" : null);
        }
        else if (old.Metrics.Keys.Where(metric => old.ValueOf(metric) is not null && now.ValueOf(metric) is null).ToList() is [_, ..] lost)
        {
            yield return Found($"there is no value for {Words.List(lost)}{At(old.Label)}", () => OfWholePoint(old, now));
        }
        else if (old.Metrics.Keys.Where(metric => IsWidened(old.Metrics[metric], now.EstimateOf(metric))).ToList() is [_, ..] widened)
        {
            yield return Found(
                $"the interval of {Words.List(widened)}{At(old.Label)} is over twice as wide",
                () => "Intervals now allow for heavy tails, for the bins of a quantile, and for variation that the run did not meet.");
        }
    }

    private IEnumerable<Finding> Selection() =>
        stored.Selection?.Selected is { } chosen && fresh.Selection?.Infinite.Contains(chosen) == true
            ? [Found($"{chosen} is no longer selected", () => "A point with an infinite mean is now ruled out.")]
            : [];

    private Finding Explained(MetricChange change)
    {
        var (before, after) = (stored.Show(change.Metric, change.Before).Value, stored.Show(change.Metric, change.After).Value);
        return Found($"{change.Name}{At(change.Point)} went from {before} to {after}", () => CorrectionOf(change));
    }

    private string? CorrectionOf(MetricChange change)
    {
        if (PointOf(stored, change.Point) is not { } old || PointOf(fresh, change.Point) is not { } now || stored.IsSolution)
        {
            return null;
        }

        if (ReadsQuantile(change.Metric) && !RunsOut(old, now))
        {
            return "Quantiles are now read more finely than the histogram's bin, and their intervals hold the error that remains.";
        }

        var isMendedByOldAverage = now.Average == Averaging.Jobs && !RunsOut(old, now)
            && !ChangesAveragingRuns.Exists(other => (other.Point, other.Name) == (change.Point, change.Name));
        return isMendedByOldAverage
            ? "A metric about jobs is now the mean over all jobs, not the mean of the replications' own means. "
                + "'average: runs' under 'run' gives the earlier values."
            : OfWholePoint(old, now);
    }

    private static bool RunsOut(PointResult old, PointResult now) => old.IsSteadyState && !now.IsSteadyState;

    private static string? OfWholePoint(PointResult old, PointResult now) =>
        RunsOut(old, now) ? "A model whose events run out is no longer taken for a steady state."
        : now.Events > 2 * old.Events || now.Length > 2 * old.Length
            ? "A run now goes on long enough for the slowest and rarest things that the file states."
            : null;

    // An estimate that has not moved comes from the same sample path, so a wider interval around it is no accident.
    private static bool IsWidened(Estimate old, Estimate now) =>
        now.Mean == old.Mean && now.High - now.Low > (2 * (old.High - old.Low)) + (1e-9 * Math.Abs(old.Mean ?? 0));

    // The meaning of a measure is its formula, which can name only the measures above it.
    private bool ReadsQuantile(string metric) => stored.InfoOf(metric) is { IsMeasure: true, Meaning: var formula }
        && (formula.Contains("quantile(", StringComparison.Ordinal)
            || stored.Metrics.Keys.TakeWhile(name => name != metric).Any(name => Names(formula, name) && ReadsQuantile(name)));

    private static bool Names(string formula, string name) => formula.Split([.. " +-*/^(),<>="]).Contains(name);

    /// <param name="Correction">A sentence on the correction that explains it, if one does.</param>
    private sealed record Finding(string What, string? Correction);
}
