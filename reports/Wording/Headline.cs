using Simulazione.Experiments.Findings;
using Simulazione.Models.Expressions;

namespace Simulazione.Reports.Wording;

/// <summary>The answer in plain words.</summary>
internal static class Headline
{
    /// <summary>At least one sentence, the most important first.</summary>
    public static IReadOnlyList<string> Of(Results results)
    {
        if (results.Points.Count == 0)
        {
            return ["The run was stopped before it had any result."];
        }

        var focus = LeadMetrics.FocusOf(results);
        var metrics = LeadMetrics.Of(results, focus);
        List<string?> sentences = [results.IsPartial ? "The run was stopped early, so these are the estimates so far." : null];
        if (results.Search is { } search)
        {
            return [.. sentences.Concat(new SearchReasons(results, search).Headline()).Append(Expectations(results)).OfType<string>()];
        }

        if (results.Points.Count == 1)
        {
            sentences.Add(IsExpected(results, focus.Status) ? null : Trouble(focus));
            sentences.Add(Values(results, focus, metrics));
        }
        else
        {
            sentences.Add(Choice(results, focus));
            sentences.Add(results.Selection?.Selected is null && metrics.Count > 0 ? Range(results, metrics) : null);
            sentences.AddRange(Troubles(results));
        }

        sentences.Add(Expectations(results));
        sentences.Add(results.Points.Count == 1 && metrics.Count > 0 ? ByPeriod(results, focus, metrics[0]) : null);
        sentences.Add(results.Points.Count == 1 ? Busiest(results, focus) : null);
        var said = sentences.OfType<string>().ToList();
        var nothing = results.IsSolution ? "Theory gives no exact value for this model." : "Nothing was observed in this run.";
        return said.Count > 0 ? said : [nothing];
    }

    /// <summary>A run that was stopped early is bound to fall short of its precision, so that is not reported.</summary>
    private static bool IsExpected(Results results, Status status) => results.IsPartial && status == Status.PrecisionNotReached;

    private static string? Trouble(PointResult point) => point.Status switch
    {
        Status.Unstable => "The model is unstable: work piles up without end, so there is no long-run answer.",
        Status.Deadlock => "The model deadlocked, so there is no answer to trust.",
        Status.PrecisionNotReached => "There is no answer to trust, so treat these figures as rough; the first warning says why.",
        _ => null,
    };

    private static string? Values(Results results, PointResult point, IReadOnlyList<string> metrics)
    {
        if (metrics.Count == 0 || point.Status is Status.Unstable or Status.Deadlock)
        {
            return null;
        }

        var said = metrics.Take(2).ToList();
        var clauses = Words.List([.. said.Select(metric => $"{results.PhraseOf(metric)} is {Amount(results, point, metric)}")]);
        var hasInterval = said.Exists(metric => point.EstimateOf(metric).High > point.EstimateOf(metric).Low);
        return $"{Span(results, point)}, {clauses}{(hasInterval ? $", with {results.ConfidenceText()} confidence" : "")}.";
    }

    private static string Span(Results results, PointResult point) => point switch
    {
        _ when results.IsSolution => point.IsSteadyState ? "By exact theory, in the long run" : "By exact theory",
        { IsSteadyState: true } => "In the long run",
        { Length: { } length } when results.WallClock() is { } clock && length < clock.CycleOf(ClockTime.Daily) =>
            $"From {clock.Show(point.Warmup ?? 0)} to {(clock.At((point.Warmup ?? 0) + length).Reading with { Weekday = null }).Show()}",
        { Length: { } length } => $"Over a run of {results.Duration(length)}",
        { Departures: { } departures } => $"Over a run of {Words.Count(departures, "departure")}",
        { Replications: { } count } => $"Over {Words.Count(count, results.Traits().DrawsSamples ? "sample" : "replication")}",
        _ => "In this run",
    };

    private static string Amount(Results results, PointResult point, string metric) =>
        results.Show(metric, point.EstimateOf(metric)).Full.Replace("< ", "below ");

    private static string? Choice(Results results, PointResult focus)
    {
        if (results.Selection is not { } selection)
        {
            return null;
        }

        if (selection.Selected is null)
        {
            var wanted = new SelectionReasons(results, selection).Constraints is [_, ..] texts ? Words.List(texts, 3) : "the constraints";
            return $"No point can be chosen: none was shown to be stable, to have a finite objective and to meet {wanted}.";
        }

        var objective = selection.Objective;
        var value = focus.ValueOf(objective) is null ? "" : $", {Amount(results, focus, objective)}";
        var reasons = new SelectionReasons(results, selection);
        var reason = reasons.Constraints.Count > 0
            ? $"of the points that meet {Words.List(reasons.Constraints, 3)}, it has the {reasons.Goal}{value}"
            : $"it has the {reasons.Goal}{(selection.Infeasible.Count > 0 ? " of the feasible points" : "")}{value}";
        var rivals = selection.Contenders.Where(label => label != selection.Selected).Select(Labels.Named).ToList();
        return rivals.Count == 0
            ? $"The best choice is {Labels.Named(selection.Selected)}: {reason}."
            : $"The best choice so far is {Labels.Named(selection.Selected)}: {reason}, but {Words.List(rivals)} could not be ruled out.";
    }

    private static string Range(Results results, IReadOnlyList<string> metrics)
    {
        var metric = metrics.FirstOrDefault(other => Varies(results, other)) ?? metrics[0];
        var points = results.Points.Where(point => point.ValueOf(metric) is not null).ToList();
        var ranked = points.OrderBy(point => point.ValueOf(metric) ?? 0).ToList();
        var subject = Words.Capitalised(results.PhraseOf(metric));
        string At(PointResult point) => $"{Amount(results, point, metric)} for {Labels.Named(point.Label)}";
        if (points.Count == 1)
        {
            return $"{subject} is {At(points[0])}.";
        }

        var comparisons = results.Comparisons.Where(comparison => comparison.Metric == metric).ToList();
        if (comparisons.Count > 0 && comparisons.TrueForAll(comparison => comparison.Difference.IsNoise()))
        {
            return $"{subject} ranges from {At(ranked[0])} to {At(ranked[^1])}, but no point differs from the baseline by more than noise.";
        }

        if (points.Count == 2)
        {
            return $"{subject} is {At(points[0])} and {At(points[1])}.";
        }

        var isOneNumber = results.Factors is [var name] && points[0].Parameters.Any(item => item.Name == name && item.Number is not null);
        var trend = !isOneNumber ? null
            : ranked.SequenceEqual(points, ReferenceEqualityComparer.Instance) && Varies(results, metric) ? "rises"
            : Enumerable.Reverse(ranked).SequenceEqual(points, ReferenceEqualityComparer.Instance) ? "falls"
            : null;
        return trend is null
            ? $"{subject} ranges from {At(ranked[0])} to {At(ranked[^1])}."
            : $"{subject} {trend} from {At(points[0])} to {At(points[^1])}.";
    }

    private static bool Varies(Results results, string metric) =>
        results.Points.FirstOrDefault(point => point.ValueOf(metric) is not null)?.ValueOf(metric) is { } first &&
        results.Points.Any(point => point.ValueOf(metric) is { } value && value != first);

    private static IEnumerable<string> Troubles(Results results)
    {
        foreach (var status in new[] { Status.Unstable, Status.Deadlock, Status.PrecisionNotReached })
        {
            var labels = results.Points.Where(point => point.Status == status).Select(point => Labels.Named(point.Label)).ToList();
            var where = labels.Count == results.Points.Count ? "every point" : Words.List(labels);
            var isBeaten = status == Status.Unstable && results.Selection?.Selected is not null;
            if (labels.Count > 0 && !IsExpected(results, status) && !isBeaten)
            {
                yield return status switch
                {
                    Status.Unstable => $"The model is unstable for {where}: work piles up without end.",
                    Status.Deadlock => $"The model deadlocked for {where}.",
                    _ => $"There is no answer to trust for {where}; the warnings say why.",
                };
            }
        }
    }

    /// <summary>A condition on each period has already said where the trouble is.</summary>
    private static string? ByPeriod(Results results, PointResult point, string metric) =>
        results.Expectations.Any(expectation => expectation is { Each: not null, Verdict: not Verdict.Passed })
            ? null
            : new PeriodWording(results, point).Range(metric);

    private static string Outcome(Results results, ExpectationResult expectation)
    {
        var where = results.PointNamed(expectation.Point) is { } point ? new PeriodWording(results, point).Where(expectation) : null;
        var verdict = $"{(expectation.Verdict == Verdict.Undecided ? "is " : "")}{Labels.Of(expectation.Verdict)}";
        return $"The expectation {expectation.Text} {verdict}{(where is null ? "" : $" {where}")}.";
    }

    private static string? Expectations(Results results)
    {
        var expectations = results.Expectations;
        if (expectations.Count <= 1)
        {
            return expectations is [var only] ? Outcome(results, only) : null;
        }

        var byPeriod = expectations.Where(expectation => results.Points.Count == 1 && expectation.Each is not null)
            .OrderByDescending(expectation => expectation.Verdict == Verdict.Failed)
            .FirstOrDefault(expectation => expectation.Verdict != Verdict.Passed);
        var failed = expectations.Count(expectation => expectation.Verdict == Verdict.Failed);
        var undecided = expectations.Count(expectation => expectation.Verdict == Verdict.Undecided);
        string?[] parts =
        [
            failed > 0 ? $"{Figures.Count(failed)} failed" : null,
            undecided > 0 ? $"{Figures.Count(undecided)} could not be decided" : null,
        ];
        return failed + undecided == 0
            ? "Every expectation passed."
            : Words.Joined(
                $"Of {Words.Count(expectations.Count, "expectation")}, {Words.List([.. parts.OfType<string>()])}.",
                byPeriod is null ? null : Outcome(results, byPeriod));
    }

    private static string? Busiest(Results results, PointResult point)
    {
        if (point.Status is Status.Unstable or Status.Deadlock || Bottleneck.Of(results, point) is not { } bottleneck)
        {
            return null;
        }

        var load = Amount(results, point, bottleneck.Node.LoadMetric!);
        var rivals = bottleneck.Rivals.Select(node => node.Name).ToList();
        return rivals.Count == 0
            ? $"The bottleneck is {bottleneck.Node.Name}, busy {load} of the time."
            : $"No one bottleneck stands out: {bottleneck.Node.Name} is busy {load} of the time, and {Words.List(rivals)} about as much.";
    }
}
