using Simulazione.Models.EventGraphs.Analysis;
using Simulazione.Models.EventGraphs.Description;
using Simulazione.Models.EventGraphs.Running;
using Simulazione.Models.Expressions.Compilation;
using Simulazione.Models.Scheduling;
using Simulazione.Models.Seam;

namespace Simulazione.Models.EventGraphs;

internal sealed class EventGraphModel : IModel
{
    private readonly EventGraph graph;
    private readonly GraphLayout layout;
    private readonly GraphAnalysis analysis;
    private readonly Lazy<Compiled<GraphCode>> compiled;
    private readonly Lazy<TimeGrid> grid;

    public EventGraphModel(EventGraph graph)
    {
        this.graph = graph;
        layout = new GraphLayout(graph);
        analysis = new GraphAnalysis(graph);
        compiled = new(() => GraphCode.Compile(graph, layout));
        grid = new(() => TimeGrid.For(FixedTimes.Of(graph)));
        Catalog = new GraphCatalog(graph, layout, analysis).Build();
    }

    public string Kind => "event_graph";

    public ModelCatalog Catalog { get; }

    public LongRunBehaviour LongRun => field ??= GraphLongRun.Of(graph, analysis);

    public ISimulator CreateSimulator(SimulatorSetup setup)
    {
        var machine = new GraphMachine(graph, layout, compiled.Value, new EventCalendar(grid.Value), setup);
        return new GraphSimulator(graph, analysis, compiled.Value.Code, machine, setup.Trace);
    }

    public ExactSolution Solve(Horizon horizon) =>
        ExactSolution.None(
            "An event graph has no exact result. If the model can be written as a network or a Markov chain, it may have one.");

    public ModelDiagram Draw() => GraphDiagram.Of(graph);

    public IEnumerable<InfiniteMean> InfiniteMeans(Horizon horizon) => HeavyDelay(horizon) is null
        ? []
        : Catalog.Metrics.Where(metric => metric.ShowsCongestion).Select(metric => new InfiniteMean(metric.Name, IsCertain: false));

    public IEnumerable<string> Cautions(Horizon horizon)
    {
        if (HeavyDelay(horizon) is { } input)
        {
            yield return $"The delay '{input.Name}' has no finite variance, so a queue behind it has no finite mean in the long run. "
                + "Measure a quantile instead, or 'truncate' the input.";
        }

        if (horizon.Drain)
        {
            yield return "'drain' does nothing in an event graph. " +
                "To finish the jobs present, cancel the arrivals at closing time and run for longer.";
        }

        var watcher = graph.Events.FirstOrDefault(graphEvent => graphEvent.When?.Term.Parts().Any(part => part is Clock) == true);
        if (graph.Step is null && watcher is not null)
        {
            yield return $"The 'when' of '{watcher.Name}' reads the clock, but it is tried only after an event, " +
                "so the activity may begin late. Schedule an event for that time, or set 'step'.";
        }
    }

    private GraphInput? HeavyDelay(Horizon horizon) =>
        horizon is { Length: not null, Warmup: 0 } || LongRun.NoSteadyState is not null ? null : GraphScales.DelayWithoutVariance(graph);
}
