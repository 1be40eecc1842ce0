using Simulazione.Experiments.Search.Sampling;
using Simulazione.Models;

namespace Simulazione.Experiments.Search;

/// <summary>Says what a search did, and how far its answer can be trusted.</summary>
internal static class SearchWording
{
    public static string Effort(SearchResult search, bool isExact)
    {
        string?[] passedOver =
        [
            search.Unstable > 0 ? $"{Figures.Count(search.Unstable)} unstable" : null,
            search.Invalid > 0 ? $"{Figures.Count(search.Invalid)} invalid" : null,
        ];
        var some = passedOver.Any(part => part is not null) ? $" ({string.Join(", ", passedOver.OfType<string>())})" : "";
        var how = isExact && search.Events == 0 ? ", by exact values"
            : search.Events > 0 ? $" in {Figures.Brief(search.Events)} events"
            : "";
        return $"The search tried {Words.Count(search.Designs, "design")}{some}{how}.";
    }

    public static string Caveat(bool isConstrained, bool isExact) =>
        "The winner is the best found, which need not be the best possible. Its figures come from random numbers that the search never saw"
        + (!isConstrained ? "."
            : isExact ? ", and exact values show that it meets the constraints."
            : ", and so does the check of its constraints.");

    public static string OutOfBudget(long events) =>
        "The budget ended the search while noise could still hide a slightly better design. To look more closely, give 'optimize' a larger "
        + $"'budget', such as {{events: {Figures.Literal(4.0 * Math.Max(events, 250_000), 1).Replace("+0", "").Replace("+", "")}}}.";

    public static string Neighbours(IReadOnlyList<Neighbour> neighbours)
    {
        string[] Those(NeighbourVerdict verdict) =>
            [.. neighbours.Where(one => one.Verdict == verdict).Select(one => $"{one.Choice}={one.To}")];

        return (Those(NeighbourVerdict.Better), Those(NeighbourVerdict.Borderline)) switch
        {
            _ when neighbours.Count == 0 => "The winner's neighbours were not tried, for lack of budget.",
            ({ Length: > 0 } better, _) => $"A neighbour is better than the winner: change to {Words.List(better, 3, " or ")}. "
                + "Start from there, with a larger 'budget'.",
            (_, { Length: > 0 } close) => "No neighbour that changes one choice is shown to be better, "
                + $"but {Words.List(close, 3, " or ")} would be if it meets the constraints, and that is too close to call.",
            _ => $"No neighbour that changes one choice is shown to be better ({Figures.Count(neighbours.Count)} tried).",
        };
    }

    public static string Edges(IReadOnlyList<string> settings) =>
        $"The winner lies on the edge of a range, at {Words.List(settings, 6)}. A wider range may hold a better design.";

    public static string NothingFeasible(IReadOnlyList<Evaluation> finalists, string? nearest) => finalists switch
    {
        [] => "The search found no design that is stable and gives the objective a value. Widen the ranges, or start from one that does.",
        _ when finalists.Any(Stepping.Ranking.ByMeans.IsFeasible) =>
            "No finalist of the search held up on fresh random numbers. Give 'optimize' a larger 'budget', or widen the ranges.",
        _ => $"The search found no design that meets the constraints; {nearest} came nearest. Widen the ranges, or ease the constraints.",
    };

    public static string InvalidDesigns(long count, string example, Problem mistake) =>
        $"{Words.Count(count, "design")} made the scenario a mistake and {(count == 1 ? "was" : "were")} passed over. "
        + $"For example, at {example}: {Plain(mistake).TrimEnd('.')}.";

    public static string InvalidStart(Problem mistake) =>
        $"The file's own values meet a mistake when they are run, so they are left out: {Plain(mistake).TrimEnd('.')}.";

    /// <summary>The message without the label of its point, which spells out every choice.</summary>
    public static string Plain(Problem mistake) =>
        mistake.Message.LastIndexOf(" (at the point ", StringComparison.Ordinal) is >= 0 and var at
            ? mistake.Message[..at]
            : mistake.Message;
}
