using Simulazione.Models.EventGraphs.Description;
using Simulazione.Models.Expressions.Compilation;
using Simulazione.Models.Scheduling;

namespace Simulazione.Models.EventGraphs.Running;

/// <summary>An event graph's compiled code, which graphs that differ only in their constants share.</summary>
/// <param name="FindActivity">The first conditional activity whose condition holds, or −1; null when the graph has none.</param>
/// <param name="HostValues">One for each of <see cref="EventGraph.HostFormulas"/>.</param>
internal sealed record GraphCode(
    Action<GraphMachine> Start, Action<GraphMachine>[] Events, Func<GraphMachine, int>? FindActivity, ValueCode[] HostValues)
{
    private static readonly CodeCache<GraphCode> Cache = new();
    private static readonly CodeCache<Func<GraphMachine, double[], int, double>> Shapes = new();

    public static Compiled<GraphCode> Compile(EventGraph graph, GraphLayout layout, IGraphHost? host = null)
    {
        var priorities = graph.Edges.Select(edge => edge.Priority).Append(0).Distinct().OrderDescending().ToList();
        var highest = EventRank.Shift - priorities.IndexOf(0);
        var ranks = priorities.Index().ToDictionary(priority => priority.Item, priority => highest + priority.Index);
        var plan = PlanOf(graph, ranks);
        var firstTerms = graph.HostFormulas.Select(plan.Add).ToList();
        host?.Describe(plan, graph.Formulas);
        EventCompiler Compiler() => new(graph, layout, plan, ranks, host);
        ValueCode CompileValue(Formula formula, int index)
        {
            var shape = ShapeOf(formula, graph);
            host!.Describe(shape, [formula]);
            var code = Shapes.Get(shape, () => new EventCompiler(graph, layout, shape, ranks, host).CompileValue(formula)).Code;
            return new ValueCode(code, firstTerms[index], shape.Count);
        }
        return Cache.Get(plan, () => new GraphCode(
            Compiler().CompileStart(),
            [.. graph.Events.Select((_, index) => Compiler().CompileEvent(index))],
            host is null && graph.Events.Any(graphEvent => graphEvent.When is not null) ? Compiler().CompileScan() : null,
            [.. graph.HostFormulas.Select(CompileValue)]));
    }

    private static CodePlan ShapeOf(Formula formula, EventGraph graph)
    {
        var shape = new CodePlan(isShape: true);
        shape.Add(formula);

        // The places of arrays and lists are in the code itself.
        if (formula.Term.Parts().Exists(term => term is ArrayTerm or Element or KnownElement or ArraySummary or Pop))
        {
            NoteStates(shape, graph);
        }

        return shape;
    }

    private static void NoteStates(CodePlan plan, EventGraph graph)
    {
        foreach (var state in graph.States)
        {
            plan.Note("state", state.IsArray ? state.Initial.Count : -1);
        }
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
        NoteStates(plan, graph);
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
        return plan;
    }
}

/// <summary>The code of one live value, which all values of the same shape share.</summary>
/// <param name="Shape">It takes the machine, the value's own constants, and the number of its first term.</param>
internal readonly record struct ValueCode(Func<GraphMachine, double[], int, double> Shape, int FirstTerm, int TermCount);
