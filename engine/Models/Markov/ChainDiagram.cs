using Simulazione.Models.Seam;

namespace Simulazione.Models.Markov;

/// <summary>The states and their moves. In a large chain, one node stands for all but the first few.</summary>
internal static class ChainDiagram
{
    private const int MostStates = 30;
    private const int FirstStates = 8;

    public static ModelDiagram Of(ChainStructure structure)
    {
        var chain = structure.Chain;
        var isWhole = structure.Count <= MostStates && structure is { Settles: true, Truncation.Omitted: null };
        var shown = isWhole ? structure.Count : Math.Min(FirstStates, structure.Count - 1);
        string Id(int state) => state < shown ? $"state {state}" : "rest";
        string? Caption(int state) =>
            structure.IsAbsorbing(state) ? "absorbing" : chain.Start.Any(start => start.To == state) ? "start" : null;

        var nodes =
            Enumerable.Range(0, shown).Select(state => new DiagramNode(Id(state), chain.NameOf(state), NodeShape.State, Caption(state)));
        var edges = structure.Rows
            .SelectMany((row, from) => row.Select(move => (From: from, move.To, move.Weight)))
            .Where(move => move.To != move.From && Math.Min(move.From, move.To) < shown)
            .GroupBy(move => (From: Id(move.From), To: Id(move.To)), move => move.Weight)
            .Select(moves => new DiagramEdge(moves.Key.From, moves.Key.To, moves.Count() == 1 ? $"{moves.First():G4}" : null));
        return new([.. isWhole ? nodes : nodes.Append(new DiagramNode(Id(shown), "other states", NodeShape.State))], [.. edges]);
    }
}
