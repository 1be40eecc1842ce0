using Simulazione.Experiments.Findings;

namespace Simulazione.Reports.Wording;

/// <summary>Says what a selection asked for, and why each point was or was not chosen.</summary>
internal sealed class SelectionReasons(Results results, SelectionResult selection)
{
    private readonly PointResult? winner = results.Points.FirstOrDefault(point => point.Label == selection.Selected);
    private readonly HashSet<string> infeasible = [.. selection.Infeasible];

    /// <summary>As they were written. The results of version 1.0 do not have them.</summary>
    public IReadOnlyList<string> Constraints { get; } =
        [.. results.Points.FirstOrDefault(point => point.Constraints.Count > 0)?.Constraints.Select(constraint => constraint.Text) ?? []];

    public string Goal => $"{(selection.Maximises ? "highest" : "lowest")} {results.NounOf(selection.Objective)}";

    public bool IsRuledOut(PointResult point) => infeasible.Contains(point.Label);

    /// <summary>A few words, for the margin of a table; null for a point that just did worse.</summary>
    public string? Briefly(PointResult point) => !IsRuledOut(point) ? null
        : point.Status is Status.Unstable or Status.Deadlock ? Labels.Of(point.Status)
        : selection.Infinite.Contains(point.Label) ? "infinite mean"
        : Broken(point) is [var first, .. var others]
            ? $"{(first.Verdict == Verdict.Failed ? "breaks" : "may break")} {first.Text}"
                + (others.Count > 0 ? $" and {others.Count} more" : "")
        : point.Status == Status.Ok ? "breaks a constraint"
        : Labels.Of(point.Status);

    /// <summary>Whole sentences.</summary>
    public string Why(PointResult point) => point switch
    {
        _ when ReferenceEquals(point, winner) => "The best choice.",
        { Status: Status.Unstable } => "It is unstable: work piles up without end.",
        { Status: Status.Deadlock } => "It deadlocks.",
        _ when selection.Infinite.Contains(point.Label) => "A mean that the selection reads is infinite.",
        _ when IsRuledOut(point) && Broken(point) is { Count: > 0 } broken => string.Join(' ', broken.Select(one => Breach(point, one))),
        _ when IsRuledOut(point) => point.Status == Status.Ok ? "It breaks a constraint." : "It has no answer to trust.",
        _ when selection.Contenders.Contains(point.Label) => "It could not be ruled out with the work allowed.",
        _ when results.Search is { StartsOutside: true } && point.Label == SearchResult.StartLabel =>
            "It is not among the designs that the search may choose.",
        _ => Gap(point),
    };

    // A constraint whose interval reaches both sides of its limit was judged by its mean.
    private static List<ExpectationResult> Broken(PointResult point) =>
        point.Constraints.Where(constraint => constraint.Verdict == Verdict.Failed).ToList() is { Count: > 0 } failed
            ? failed
            : [.. point.Constraints.Where(constraint => constraint.Verdict == Verdict.Undecided && constraint.Value.Mean is not null)];

    private string Breach(PointResult point, ExpectationResult constraint)
    {
        var opening = constraint.Verdict == Verdict.Failed ? "It breaks" : "It was not shown to meet";
        return new PeriodWording(results, point).Where(constraint) is { } where
            ? $"{opening} {constraint.Text} {where}."
            : $"{opening} {constraint.Text}, at {results.Show(constraint).Full}.";
    }

    private string Gap(PointResult point)
    {
        var objective = selection.Objective;
        if (point.ValueOf(objective) - winner?.ValueOf(objective) is not { } gap)
        {
            return $"It does not have the {Goal}.";
        }

        var unit = results.UnitOf(objective) == Unit.Percent ? Unit.PercentagePoints : results.UnitOf(objective);
        return (selection.Maximises ? -gap : gap) > (selection.Indifference ?? 0)
            ? $"Its {results.NounOf(objective)} is {unit.Write(Math.Abs(gap), 3)} {(selection.Maximises ? "lower" : "higher")}."
            : $"It is about as good: its {results.NounOf(objective)} differs too little to matter.";
    }
}
