using Simulazione.Models.EventGraphs.Description;
using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;

namespace Simulazione.Models.EventGraphs.Analysis;

/// <summary>The fixed numbers that a graph's times can be made of.</summary>
internal static class FixedTimes
{
    /// <param name="others">More expressions that give times: those of a network around the graph.</param>
    public static IEnumerable<double> Of(EventGraph graph, IEnumerable<Term>? others = null)
    {
        if (graph.Step is { } step)
        {
            return [step];
        }

        List<Term> delays = [.. graph.Edges.Select(edge => edge.After?.Term).Concat(others ?? []).SelectMany(term => term?.Parts() ?? [])];
        var direct = delays.SelectMany(part => In(part, graph));
        if (delays.All(part => part is Constant or Operation or Draw or Clock or Bounded or HostReading))
        {
            return direct;
        }

        // A delay that reads a state, a list or an argument can be anything that was stored there.
        var stored = graph.Events.SelectMany(graphEvent => graphEvent.Do.Select(statement => statement.Value))
            .Concat(graph.Edges.SelectMany(edge => edge.With))
            .SelectMany(formula => formula.Term.Parts());
        return direct.Concat(graph.States.SelectMany(state => state.Initial).Distinct()).Concat(stored.SelectMany(part => In(part, graph)));
    }

    private static IEnumerable<double> In(Term part, EventGraph graph) => part switch
    {
        Constant constant => [constant.Value],
        KnownArray array => array.Values,
        Operation { Operator: Operator.Divide, Operands: [_, Constant divisor] } => [1 / divisor.Value],
        Draw draw => TimeGrid.FixedValuesOf(graph.Inputs[draw.Subject].Distribution),
        _ => [],
    };
}
