using System.Text.RegularExpressions;
using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Findings.Json;

namespace Simulazione.Runner.Differences;

/// <summary>Says which metrics of two sets of results differ by more than noise.</summary>
internal sealed partial class ResultsDiff(Results before, Results after)
{
    /// <summary>The chance that two runs of one model show any change at all.</summary>
    public const double Risk = 0.01;

    /// <summary>The two kernels, and different machines, agree to this relative difference.</summary>
    private const double Rounding = 1e-9;

    private readonly List<MetricChange> pairs = [];
    private readonly List<string> structure = [];
    private readonly TimeScale scale = new(from: after.TimeUnit, to: before.TimeUnit);

    private bool SharesSeed => before.Seed == after.Seed && before.Generator == after.Generator && !before.IsSolution && !after.IsSolution;

    public static DiffResult Compare(Results before, Results after) => new ResultsDiff(before, after).Compare();

    /// <summary>Whether both have the same points and metrics, with the same values and intervals.</summary>
    public static bool AgreeToRounding(Results before, Results after) =>
        before.Points.Count == after.Points.Count && before.Points.Zip(after.Points).All(pair => Agree(pair.First, pair.Second));

    private static bool Agree(PointResult a, PointResult b) =>
        (a.Label, a.Status, a.Periods.Count) == (b.Label, b.Status, b.Periods.Count) && Agree(a.Metrics, b.Metrics)
        && a.Periods.Zip(b.Periods, (x, y) => !Differ(x.From, y.From) && !Differ(x.To, y.To) && Agree(x.Metrics, y.Metrics))
            .All(same => same);

    private static bool Agree(IReadOnlyDictionary<string, Estimate> a, IReadOnlyDictionary<string, Estimate> b) =>
        a.Count == b.Count && a.All(metric => b.TryGetValue(metric.Key, out var other) && Agree(metric.Value, other));

    private static bool Agree(Estimate a, Estimate b) =>
        !Differ(a.Mean, b.Mean) && !Differ(a.Low, b.Low) && !Differ(a.High, b.High) && !Differ(a.Exact, b.Exact);

    private static bool Differ(double? a, double? b) =>
        a is { } x && b is { } y ? Math.Abs(x - y) > Rounding * Math.Max(Math.Abs(x), Math.Abs(y)) : a.HasValue != b.HasValue;

    /// <summary>A solution's exact value is an estimate without noise.</summary>
    private static Estimate ValueOf(Estimate estimate, Results results) =>
        results.IsSolution ? estimate with { Mean = estimate.Exact, StandardError = 0 } : estimate;

    private static IEnumerable<MetricChange> Changed(IEnumerable<MetricChange> family, double risk)
    {
        var bound = NoiseTest.HolmBound([.. family.Select(pair => pair.PValue).OfType<double>()], risk);
        return family.Where(pair => pair.Proof != Proof.None || pair.PValue <= bound).Select(pair =>
            pair.PValue <= bound ? pair with { Proof = Proof.Test, Change = NoiseTest.WithInterval(pair.Change, bound) } : pair);
    }

    /// <summary>
    /// The points' metrics, without those that the other side's version did not measure yet: those are no change in the model.
    /// </summary>
    private static IEnumerable<string> Known(IEnumerable<PointResult> points, Results own, Results other) =>
        points.SelectMany(point => point.Metrics.Keys).Where(name => other.Version != VersionChange.FirstRelease
            || own.Version == other.Version || other.Metrics.ContainsKey(name) || own.Metrics.GetValueOrDefault(name)?.IsMeasure == true
            || !AddedSinceFirstRelease().IsMatch(name));

    [GeneratedRegex(@"\.(served|abandoned|refused|unfinished|abandon_wait|overtime)$|^system\.(.+\.)?(wait|end_time)$")]
    private static partial Regex AddedSinceFirstRelease();

    private DiffResult Compare()
    {
        var matched = MatchPoints();
        matched.ForEach(pair => ComparePoint(pair.Before, pair.After));

        // Exact results cover fewer metrics than a run, and that is no change.
        if (before.IsSolution == after.IsSolution)
        {
            ListOneSided(
                "Metrics",
                Known(matched.Select(pair => pair.Before), before, after),
                Known(matched.Select(pair => pair.After), after, before));
        }

        // The periods' many tests must not drown a change in the whole, so each of the two families gets half of the risk.
        var families = pairs.ToLookup(pair => pair.Period is null);
        var changes = families.OrderByDescending(family => family.Key)
            .SelectMany(family => Changed(family, Risk / families.Count)).ToList();
        var undecided =
            pairs.FindAll(pair => pair is { Proof: Proof.None, PValue: null } && Differ(pair.Before.Mean, pair.After.Mean));
        return new DiffResult(pairs.Count(pair => pair.Change.Mean is not null), changes, undecided, structure, [.. Notes(changes.Count)]);
    }

    private List<(PointResult Before, PointResult After)> MatchPoints()
    {
        if (before.Points is [var one] && after.Points is [var other])
        {
            return [(one, other)];
        }

        ListOneSided("Points", before.Points.Select(point => point.Label), after.Points.Select(point => point.Label));
        return [.. before.Points.Join(after.Points, point => point.Label, point => point.Label, (a, b) => (a, b))];
    }

    private void ListOneSided(string what, IEnumerable<string> inBefore, IEnumerable<string> inAfter)
    {
        foreach (var (side, names) in new[] { ("A", inBefore.Except(inAfter).ToList()), ("B", inAfter.Except(inBefore).ToList()) })
        {
            if (names.Count > 0)
            {
                structure.Add($"{what} only in {side}: {Words.Choices(names, " and ")}.");
            }
        }
    }

    private void ComparePoint(PointResult a, PointResult b)
    {
        if (a.Status != b.Status)
        {
            structure.Add($"The status of {a.Label} went from {ResultsJson.Word(a.Status)} to {ResultsJson.Word(b.Status)}.");
        }

        foreach (var (name, estimate) in a.Metrics)
        {
            if (b.Metrics.TryGetValue(name, out var other))
            {
                var (x, y) = (ValueOf(estimate, before), scale.Convert(ValueOf(other, after), after.Metrics.GetValueOrDefault(name)));
                if (a.Status == b.Status || (x.Mean is not null && y.Mean is not null))
                {
                    pairs.Add(CompareMetric(a.Label, name, x, y));
                }
            }
        }

        // Theory gives nothing by period, and neither does a point without an answer.
        if (before.IsSolution == after.IsSolution && (a.Status == b.Status || (a.Periods.Count > 0 && b.Periods.Count > 0)))
        {
            ComparePeriods(a, b);
        }
    }

    private void ComparePeriods(PointResult a, PointResult b)
    {
        static (double, double) SpanOf(double from, double to) => (Figures.Rounded(from, 9), Figures.Rounded(to, 9));
        var alike = a.Periods.Index().Join(
            b.Periods,
            own => SpanOf(own.Item.From, own.Item.To),
            other => SpanOf(scale.Convert(other.From), scale.Convert(other.To)),
            (own, other) => (own.Index, Before: own.Item, After: other)).ToList();
        if (alike.Count < Math.Max(a.Periods.Count, b.Periods.Count))
        {
            structure.Add(
                $"The periods of {a.Label} differ: A has {a.Periods.Count}, B has {b.Periods.Count}, and they share {alike.Count}.");
        }

        var isRandom = a.Metrics.Values.Concat(b.Metrics.Values).Any(estimate => estimate.StandardError > 0);
        foreach (var (period, own, other) in alike)
        {
            foreach (var (name, estimate) in own.Metrics.Where(metric => other.Metrics.ContainsKey(metric.Key)))
            {
                var pair = CompareMetric(
                    a.Label, name, estimate, scale.Convert(other.Metrics[name], after.Metrics.GetValueOrDefault(name)));

                // In a short period a few replications can agree by chance, so a variance of 0 there proves nothing.
                pairs.Add(pair with { Period = period, Proof = isRandom && !SharesSeed ? Proof.None : pair.Proof });
            }
        }
    }

    private MetricChange CompareMetric(string point, string name, Estimate a, Estimate b)
    {
        var pair = new MetricChange(point, name, a, b, new Estimate { Mean = b.Mean - a.Mean }, Proof.None);
        if (a.Mean is null || b.Mean is null)
        {
            return pair;
        }

        if (a.Exact is not null && b.Exact is not null && Differ(a.Exact, b.Exact))
        {
            return new MetricChange(point, name, Known(a.Exact), Known(b.Exact), Known(b.Exact - a.Exact), Proof.Exact);
        }

        var differ = Differ(a.Mean, b.Mean);
        return NoiseTest.Subtract(a, b, before.Confidence, after.Confidence) switch
        {
            { StandardError: > 0 } change => pair with { Change = change, PValue = differ ? NoiseTest.PValue(change) : 1 },
            not null when differ => pair with { Proof = Proof.Exact },
            null when differ && SharesSeed => pair with { Proof = Proof.SameSeed },
            _ => pair,
        };

        static Estimate Known(double? value) => new() { Mean = value, Low = value, High = value, StandardError = 0 };
    }

    private IEnumerable<string> Notes(int changes)
    {
        if (before.TimeUnit != after.TimeUnit)
        {
            yield return scale.Converts
                ? $"B's times and rates are converted from {after.TimeUnit} to {before.TimeUnit}. Other measures are not."
                : "Only one of the two has a time unit, so their numbers are compared as they stand.";
        }

        if (before.Version != after.Version)
        {
            yield return $"A was made by version {before.Version} and B by version {after.Version}.";
        }

        // Var(B − A) = Var A + Var B − 2 Cov. Results do not hold the covariance, which common random numbers make positive.
        if (SharesSeed && pairs.Count(pair => Differ(pair.Before.Mean, pair.After.Mean)) > changes)
        {
            yield return "A and B have the same seed, so they share much of their noise, and this test can miss a small real change. "
                + "To measure one, put both designs in one file under experiment.alternatives.";
        }
    }
}
