using Simulazione.Models.EventGraphs.Description;
using Simulazione.Models.Expressions.Compilation;
using Simulazione.Models.Scheduling;

namespace Simulazione.Models.EventGraphs.Running;

/// <summary>An event graph's compiled code, which graphs that differ only in their constants share.</summary>
/// <param name="FindActivity">The first conditional activity whose condition holds, or −1; null when the graph has none.</param>
/// <param name="HostValues">One for each of <see cref="EventGraph.HostFormulas"/>.</param>
internal sealed record GraphCode(
    Action<GraphMachine> Start, Action<GraphMachine>[] Events, Func<GraphMachine, int>? FindActivity,
    Func<GraphMachine, double>[] HostValues)
{
    private static readonly CodeCache<GraphCode> Cache = new();

    public static Compiled<GraphCode> Compile(EventGraph graph, GraphLayout layout, IGraphHost? host = null)
    {
        var priorities = graph.Edges.Select(edge => edge.Priority).Append(0).Distinct().OrderDescending().ToList();
        var highest = EventRank.Shift - priorities.IndexOf(0);
        var ranks = priorities.Index().ToDictionary(priority => priority.Item, priority => highest + priority.Index);
        var plan = PlanOf(graph, ranks);
        host?.Describe(plan);
        EventCompiler Compiler() => new(graph, layout, plan, ranks, host);
        return Cache.Get(plan, () => new GraphCode(
            Compiler().CompileStart(),
            [.. graph.Events.Select((_, index) => Compiler().CompileEvent(index))],
            host is null && graph.Events.Any(graphEvent => graphEvent.When is not null) ? Compiler().CompileScan() : null,
            [.. graph.HostFormulas.Select(formula => Compiler().CompileValue(formula))]));
    }

    private static CodePlan PlanOf(EventGraph graph, Dictionary<double, EventRank> ranks)
    {
        var plan = new CodePlan();
        void Note(string part, IEnumerable<int> values)
        {
            foreach (var value in values)
            {
                plan.Note(part, value);
            }
        }

        void AddEdges(IReadOnlyList<Edge> edges, IEnumerable<Formula?> formulas)
        {
            Note("edge", edges.SelectMany(edge => new[] { edge.Event, (int)ranks[edge.Priority], edge.With.Count }));
            foreach (var formula in formulas)
            {
                plan.Add(formula);
            }
        }

        plan.Note("step", graph.Step is null ? 0 : 1);
        Note("state", graph.States.Select(state => state.IsArray ? state.Initial.Count : -1));
        plan.Note("setup", graph.Setup.Count);
        AddEdges(graph.Start, graph.StartFormulas);
        foreach (var graphEvent in graph.Events)
        {
            plan.Note("event", graphEvent.Takes.Count);
            Note("do", graphEvent.Do.Select(statement => (int?)statement.Update ?? -1));
            Note("observe", graphEvent.Observe.Select(observation => observation.Index));
            Note("cancel", graphEvent.Cancel.Select(cancellation => cancellation.Event));
            AddEdges(graphEvent.Schedule, graphEvent.Formulas);
        }

        plan.Note("host", graph.HostFormulas.Count);
        AddEdges([], graph.HostFormulas);
        return plan;
    }
}
