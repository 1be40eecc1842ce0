using Simulazione.Models.EventGraphs.Description;

namespace Simulazione.Models.EventGraphs.Running;

/// <summary>A value with metrics of its own: a state variable, an element, or an array's sum.</summary>
/// <param name="Element">Null for a single state variable and for a sum.</param>
internal sealed record Level(string Name, int Cell, int State, int? Element = null);

/// <summary>
/// Where things are kept. Cells: one for each state variable (an array's holds its sum), then the elements. Totals: the time; area,
/// maximum and final value of each level; a count for each event; sum and count of each observation. Series: levels, then observations.
/// </summary>
internal sealed class GraphLayout
{
    /// <summary>A longer array is reported by its sum alone.</summary>
    public const int MostElementsReported = 100;
    public const int TimeTotal = 0;

    private readonly int[] firstElements;
    private readonly int eventCount;

    public GraphLayout(EventGraph graph)
    {
        var levels = new List<Level>();
        firstElements = new int[graph.States.Count];
        CellCount = graph.States.Count;
        foreach (var (index, state) in graph.States.Index())
        {
            levels.Add(new Level(state.Name, index, index));
            firstElements[index] = CellCount;
            var length = state.IsArray ? state.Initial.Count : 0;
            for (var element = 0; element < length && length <= MostElementsReported; element++)
            {
                levels.Add(new Level($"{state.Name}[{element}]", CellCount + element, index, element));
            }

            CellCount += length;
        }

        // What starts at infinity, such as an unlimited room, has no averages worth reporting.
        Levels = [.. levels.Where(level => graph.States[level.State].Initial.All(double.IsFinite))];
        eventCount = graph.Events.Count;
        TotalCount = ObservationTotals(graph.Observations.Count);
    }

    public IReadOnlyList<Level> Levels { get; }

    public int CellCount { get; }

    public int TotalCount { get; }

    public static int LevelTotals(int level) => 1 + (3 * level);

    public int FirstElement(int state) => firstElements[state];

    /// <summary>A list has no cell, but takes a number after them for telling what has changed.</summary>
    public int ListCell(int list) => CellCount + list;

    public int EventTotal(int graphEvent) => LevelTotals(Levels.Count) + graphEvent;

    public int ObservationTotals(int observation) => EventTotal(eventCount) + (2 * observation);
}
