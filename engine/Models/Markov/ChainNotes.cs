using Simulazione.Models.Seam;

namespace Simulazione.Models.Markov;

/// <summary>The classification of a chain's states, in plain sentences.</summary>
internal static class ChainNotes
{
    private const int MostClasses = 8;
    private const int MostNames = 9;

    public static List<string> Of(ChainStructure structure, ChainLayout layout)
    {
        if (!structure.Settles)
        {
            return [Unsettled(structure)];
        }

        List<string> notes = [.. Classes(structure), Limit(structure)];
        if (structure.Truncation.Omitted is { } omitted)
        {
            notes.Add(
                $"The count has no limit, so the sums stop at {structure.Count - 1}; " +
                    $"the states above that have a probability below {omitted:0.#e0} in all.");
        }
        else if (layout.States.Count < structure.Count)
        {
            notes.Add(
                $"All {structure.Count:N0} states are solved, and {layout.States.Count} of them are listed. " +
                    "Name others in 'watch' to see them.");
        }

        return notes;
    }

    public static string Unsettled(ChainStructure structure) => structure.Truncation.Stability == Stability.Unstable
        ? $"For large n, births are {Ratio(structure)} deaths, so the count has no steady state and can grow without end. " +
            "Lower 'birth', raise 'death', or set 'max'."
        : $"The probabilities do not die away by n = {BirthDeathChain.Highest:N0}, so theory gives no long-run values. " +
            "Set 'max' to get them.";

    public static string Listed(MarkovChain chain, IEnumerable<int> states) =>
        Words.List([.. states.Select(chain.NameOf)], MostNames, last: ", ");

    private static string Ratio(ChainStructure structure) => Truncation.FarRatio((BirthDeathChain)structure.Chain) switch
    {
        double.PositiveInfinity => "not matched by any",
        < 1.0005 => "as frequent as",
        var ratio => $"{ratio:G4} times as frequent as",
    };

    private static IEnumerable<string> Classes(ChainStructure structure)
    {
        var (chain, classes) = (structure.Chain, structure.Classes.Members);
        if (classes is [{ Length: > 1 } only])
        {
            var count = structure.Truncation.Omitted is null ? $"all {only.Length:N0} states" : "all states";
            yield return $"The chain is irreducible: {count} form one communicating class, {Recurrence(structure, only)}.";
            yield break;
        }

        yield return classes.Count == 1
            ? "The chain has one state."
            : $"The chain is reducible: it has {classes.Count:N0} communicating classes.";
        var absorbing = Enumerable.Range(0, structure.Count).Where(structure.IsAbsorbing).ToList();
        if (absorbing.Count > 0)
        {
            yield return $"Absorbing: {Listed(chain, absorbing)}.";
        }

        var others = classes.Where(members => !structure.IsAbsorbing(members[0]))
            .OrderByDescending(members => structure.IsRecurrent(members[0])).ToList();
        foreach (var members in others.Take(MostClasses))
        {
            yield return $"Class {{{Listed(chain, members)}}} is " +
                $"{(structure.IsRecurrent(members[0]) ? $"closed, {Recurrence(structure, members)}" : "transient")}.";
        }

        if (others.Count > MostClasses)
        {
            var rest = others[MostClasses..];
            yield return $"Of the {rest.Count:N0} other classes, " +
                $"{rest.Count(members => !structure.IsRecurrent(members[0])):N0} are transient.";
        }

        if (Enumerable.Range(0, structure.Count).Where(state => !structure.IsReached(state)).ToList() is { Count: > 0 } unreached)
        {
            yield return $"Never reached from the start: {Listed(chain, unreached)}.";
        }
    }

    private static string Recurrence(ChainStructure structure, int[] members) =>
        !structure.Chain.TakesSteps ? "recurrent"
        : structure.PeriodOf(members) is > 1 and var period ? $"recurrent with period {period}"
        : "recurrent and aperiodic";

    private static string Limit(ChainStructure structure)
    {
        var chain = structure.Chain;
        var cycling = structure.Ends.Where(members => members.Length > 1).ToList();
        if (chain.TakesSteps && cycling.Any(members => structure.PeriodOf(members) > 1))
        {
            return "The state probabilities have no limit in general, because they cycle with the period. " +
                "The long-run shares of time do exist.";
        }

        if (chain.Holding is { } holding && cycling.Any(members => members.All(state => holding[state]!.IsDiscrete)))
        {
            return "The holding times take only separate values, so the state probabilities may cycle and have no limit. " +
                "The long-run shares of time do exist.";
        }

        return structure.Classes.Members.Count(members => structure.IsRecurrent(members[0])) == 1
            ? "The state probabilities have a limit, the same from every start."
            : "The state probabilities have a limit, which depends on the start.";
    }
}
