using Simulazione.Models.EventGraphs.Description;
using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;
using Simulazione.Models.Seam;

namespace Simulazione.Models.EventGraphs.Analysis;

/// <summary>What can be told about an event graph's values without running it.</summary>
internal sealed class GraphAnalysis
{
    private readonly EventGraph graph;
    private readonly ILookup<Holder?, Flow> writes;
    private readonly ILookup<int, Flow> observed;

    public GraphAnalysis(EventGraph graph)
    {
        this.graph = graph;
        var flows = Flow.AllIn(graph);
        writes = flows.ToLookup(flow => flow.Into);
        observed = flows.ToLookup(flow => flow.Observation ?? -1);
        Stamps = new TimeStamps(flows);
        var read = flows.SelectMany(flow => flow.Value.Parts().Select(part => Holder.Of(part, flow.Event))).ToHashSet();
        StatesThatMatter = [.. Enumerable.Range(0, graph.States.Count).Where(state => read.Contains(State(state)) || !IsCounter(state))];
        HasRestlessActivity = graph.Events.Any(graphEvent => graphEvent.When?.Term.Parts().Any(part => part is Clock or Draw) == true);
    }

    public TimeStamps Stamps { get; }

    /// <summary>All the state variables but the counters that nothing reads.</summary>
    public int[] StatesThatMatter { get; }

    /// <summary>Whether an activity's condition can come true with no event, because it reads the clock or draws.</summary>
    public bool HasRestlessActivity { get; }

    public bool Changes(int state) => writes.Contains(State(state));

    public bool HoldsStamp(int state) => Stamps.Holds(State(state));

    /// <summary>Whether the variable is only ever added to, as a count or a running total is.</summary>
    public bool IsCounter(int state) =>
        Changes(state) && writes[State(state)].All(flow => flow.Change == Operator.Add && IsNeverNegative(flow.Value, flow.Event));

    public bool IsNeverNegative(int observation) => observed[observation].All(flow => IsNeverNegative(flow.Value, flow.Event));

    public bool ObservesClock(int observation) => observed[observation].Any(Stamps.IsStamp);

    public Dimension DimensionOf(int observation) =>
        DimensionOf(observed[observation].First()) is var first && observed[observation].All(flow => DimensionOf(flow) == first)
            ? first
            : Dimension.Number;

    private static Holder State(int state) => new(HolderKind.State, state);

    private Dimension DimensionOf(Flow flow) =>
        Stamps.IsStamp(flow) || Stamps.IsSpan(flow.Value, flow.Event) ? Dimension.Time : flow.Value.Dimension;

    private bool IsNeverNegative(Term term, int graphEvent) => term switch
    {
        { IsLogical: true } or Clock or ListSize or HostReading or Constant { Value: >= 0 } or Bounded { Bounds.Least: >= 0 } => true,
        JobAttribute => writes[Holder.Of(term, graphEvent)].All(flow => flow.Change != Operator.Subtract
            && !flow.Value.Parts().OfType<JobAttribute>().Any() && IsNeverNegative(flow.Value, flow.Event)),
        Operation { Operator: Operator.Abs or Operator.Sqrt or Operator.Exp } => true,
        Draw draw => graph.Inputs[draw.Subject].Distribution.Minimum >= 0,
        Operation { Operator: Operator.Subtract, Operands: [Clock, var earlier] } => IsPast(earlier, graphEvent, depth: 0),
        Operation { Operator: Operator.Max } => term.Operands.Any(operand => IsNeverNegative(operand, graphEvent)),
        Operation { Operator: Operator.If } => term.Operands.Skip(1).All(operand => IsNeverNegative(operand, graphEvent)),
        Operation { Operator: Operator.Add or Operator.Multiply or Operator.Divide or Operator.Min } or Reduction =>
            term.Operands.All(operand => IsNeverNegative(operand, graphEvent)),
        _ => false,
    };

    /// <summary>Whether the value is the clock as it once was, handed on unchanged through a few holders.</summary>
    private bool IsPast(Term term, int graphEvent, int depth) =>
        term is Clock || (depth < 3 && Holder.Of(term, graphEvent) is { } holder &&
            (holder.Kind != HolderKind.State
                || (graph.States[holder.Index] is { IsDrawn: false } state && state.Initial.All(value => value <= 0))) &&
            writes[holder].All(flow => flow.Change is null && IsPast(flow.Value, flow.Event, depth + 1)));
}
