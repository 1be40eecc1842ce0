using Simulazione.Models.EventGraphs.Description;
using Simulazione.Models.Seam;

namespace Simulazione.Models.EventGraphs;

/// <summary>
/// Draws an event graph as Schruben does: events with their actions, edges with conditions and delays, cancelling edges dashed.
/// </summary>
internal static class GraphDiagram
{
    private const string StartId = "start";

    /// <param name="placeOfJobEvent">In a network, the node from which the edges of a body such as <c>on_start</c> set out.</param>
    public static ModelDiagram Of(EventGraph graph, Func<string, string>? placeOfJobEvent = null)
    {
        List<DiagramNode> nodes = graph.Start.Count == 0 ? [] : [new(StartId, "start", NodeShape.Source)];
        List<DiagramEdge> edges = [.. graph.Start.Select(edge => Arrow(StartId, edge))];
        foreach (var (index, graphEvent) in graph.Events.Index())
        {
            var name = graphEvent.Takes.Count == 0 ? graphEvent.Name : $"{graphEvent.Name}({string.Join(", ", graphEvent.Takes)})";
            string From() => graphEvent.IsForJob ? placeOfJobEvent!(name) : Id(index);
            nodes.AddRange(graphEvent.IsForJob ? [] : [new DiagramNode(Id(index), name, NodeShape.Event, Caption(graphEvent))]);
            edges.AddRange(graphEvent.Schedule.Select(edge => Arrow(From(), edge)));
            edges.AddRange(graphEvent.Cancel.Select(edge =>
                new DiagramEdge(
                    From(), Id(edge.Event), edge.If is null ? "cancel" : $"cancel if {edge.If.Term.Source}", IsDashed: true)));
        }

        return new ModelDiagram(nodes, edges);
    }

    private static string Id(int graphEvent) => $"e{graphEvent}";

    private static string? Caption(GraphEvent graphEvent) =>
        graphEvent.When is { } when ? $"when {when.Term.Source}"
        : graphEvent.Stop is not null ? "stop"
        : graphEvent.Do.Count > 0 ? string.Join("; ", graphEvent.Do.Select(statement => statement.Value.Term.Source.Text.Trim()))
        : null;

    private static DiagramEdge Arrow(string from, Edge edge)
    {
        string?[] parts =
        [
            edge.If is null ? null : $"if {edge.If.Term.Source}",
            edge.After?.Term switch
            {
                null => null,
                Draw { Source.Whole: var call } => $"after {call[(call.IndexOf('(') + 1)..^1].Trim()}",
                var delay => $"after {delay.Source}",
            },
        ];
        return new DiagramEdge(from, Id(edge.Event), string.Join(", ", parts.OfType<string>()) is { Length: > 0 } label ? label : null);
    }
}
