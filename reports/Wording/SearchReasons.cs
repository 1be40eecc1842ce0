using Simulazione.Experiments.Findings;

namespace Simulazione.Reports.Wording;

/// <summary>Says what a search found.</summary>
internal sealed class SearchReasons(Results results, SearchResult search)
{
    private const int LongestDesign = 120;

    /// <summary>Runs the winner alone: a name that <c>--set</c> gives a value is no longer searched. Null if there is no winner.</summary>
    public string? Command => search.Settings.Count == 0 ? null : ShellCommand.Of(results, search.Settings);

    private string Design => string.Join(", ", search.Settings) is { Length: <= LongestDesign } text ? text
        : results.Selection?.Selected is { } label ? Labels.Named(label)
        : "in the command below";

    public static string Verdict(Neighbour neighbour) => neighbour.Verdict switch
    {
        NeighbourVerdict.Similar => "about as good",
        NeighbourVerdict.Infeasible => "breaks a constraint",
        NeighbourVerdict.Borderline => "may break a constraint",
        var other => Labels.Of(other),
    };

    public IEnumerable<string?> Headline()
    {
        if (results.Selection is not { } selection)
        {
            return [search.Settings.Count == 0 ? "The search had found no feasible design yet." : $"The best design so far is {Design}."];
        }

        var reasons = new SelectionReasons(results, selection);
        var constraints = Words.List(reasons.Constraints, 3);
        if (selection.Selected is null || results.PointNamed(selection.Selected) is not { } winner)
        {
            return [$"The search found no design that is stable{(reasons.Constraints.Count > 0 ? $" and meets {constraints}" : "")}."];
        }

        string Value(PointResult point) => results.Show(selection.Objective, point.EstimateOf(selection.Objective)).Full;
        var start = results.PointNamed(SearchResult.StartLabel);
        var isSure = winner.Constraints.All(constraint => constraint.Verdict == Experiments.Findings.Verdict.Passed) || search.IsExact;
        var meets = reasons.Constraints.Count == 0 ? "" : $", which {(isSure ? "meets" : "only just seems to meet")} {constraints}";
        return
        [
            $"The best design found is {Design}{meets}. With it, {results.PhraseOf(selection.Objective)} is {Value(winner)}.",
            start is null ? null
            : ReferenceEquals(start, winner) ? "That is the design that the file has."
            : reasons.IsRuledOut(start) ? $"The file's own design is ruled out ({reasons.Briefly(start)})."
            : $"The file's own design gives {Value(start)}.",
            winner.Status == Status.Ok ? null : "Its figures are not to be trusted; the warnings say why.",
        ];
    }
}
