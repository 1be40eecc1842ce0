using Simulazione.Models.GraphAlgorithms;
using Simulazione.Models.Markov.Numerics;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Markov;

/// <summary>Groups of states that a chain moves about in quickly, and leaves only by a rare move.</summary>
internal static class ChainTraps
{
    /// <summary>
    /// About how long the chain takes to pass between such groups; 0 when it has only one. The group that holds it longest is left out,
    /// since a chain forgets its start as fast as it leaves all the others.
    /// </summary>
    public static double SwitchingTime(ChainStructure structure, IReadOnlyList<int> reached)
    {
        Arc[][] usual = [.. structure.Rows.Select(UsualMoves)];
        if (reached.All(state => usual[state].Length == structure.Rows[state].Length))
        {
            return 0;
        }

        var groups = Arc.CommunicatingClasses(usual);
        return reached.Select(groups.ComponentOf).Distinct().Where(groups.IsClosed)
            .Select(group => 1 / groups.Members[group].Average(state => RateOut(structure, groups, state)))
            .OrderDescending().Skip(1).FirstOrDefault();
    }

    private static Arc[] UsualMoves(Arc[] row, int state)
    {
        var leaving = row.Where(move => move.To != state).Sum(move => move.Weight);
        return Array.FindAll(row, move => move.Weight >= RandomInput.RareBelow * leaving);
    }

    private static double RateOut(ChainStructure structure, StrongComponents groups, int state)
    {
        var weight = structure.Rows[state].Where(move => groups.ComponentOf(move.To) != groups.ComponentOf(state)).Sum(move => move.Weight);
        return structure.Chain.HasRates ? weight : weight / structure.MeanStay(state);
    }
}
