using Simulazione.Models.EventGraphs.Description;
using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Analysis;
using Simulazione.Models.Expressions.Compilation;
using Simulazione.Models.Seam;
using Simulazione.Probability.Distributions;

namespace Simulazione.Models.EventGraphs.Analysis;

/// <summary>The slow things that an event graph states: long delays, timetables of fixed delays, and expressions in the clock.</summary>
internal sealed class GraphScales
{
    private readonly EventGraph graph;
    private readonly List<double> periods = [];
    private readonly List<double> timeConstants = [];

    public GraphScales(EventGraph graph, GraphAnalysis analysis)
    {
        this.graph = graph;
        var delays = graph.Edges.Select(edge => (Edge: edge, Size: edge.After is { } after ? SizeOf(after.Term) : 0))
            .Where(delay => delay.Size is > 0 and < double.PositiveInfinity).ToList();
        ShortestDelay = delays.Select(delay => delay.Size).DefaultIfEmpty(1).Min();
        var timetabled = AddTimetables(ShortestDelay);
        timeConstants.AddRange(delays.Where(delay => !timetabled.Contains(delay.Edge)).Select(delay => delay.Size));
        timeConstants.Add(graph.Step ?? 0);

        // A draw may reach a delay by way of a variable, a list or an argument.
        var flows = Flow.AllIn(graph);
        var inDelays = graph.Events.Index().SelectMany(source => source.Item.Schedule
            .SelectMany(edge => edge.After?.Term.Parts() ?? []).Select(part => Holder.Of(part, source.Index))).OfType<Holder>().ToHashSet();
        timeConstants.AddRange(flows.Where(flow => flow.Into is { } into && inDelays.Contains(into)).Select(flow => SizeOf(flow.Value)));

        if (analysis.Stamps.ClockReader is not null)
        {
            AddClockReadings(flows);
        }
    }

    public double ShortestDelay { get; }

    public double? Period => Periods.Common(periods);

    public double TimeScale => timeConstants.Concat(Periods.LeftOver(periods)).Where(double.IsFinite).Max();

    public UnknownPeriod? UnknownPeriod { get; private set; }

    /// <summary>The inputs, each with the chance of the rarest outcome that the graph makes of it.</summary>
    public static RandomInput[] InputsOf(EventGraph graph)
    {
        var chances = new StatedChances(
            term => term is Draw draw ? (draw.Subject, graph.Inputs[draw.Subject].Distribution) : null, _ => null);
        var rarest = chances.RarestByInput(graph.Formulas.Select(formula => formula.Term));
        return
        [
            .. graph.Inputs.Select((input, index) => new RandomInput(input.Name, input.Distribution)
            {
                RarestOutcome = rarest.GetValueOrDefault(index, 1),
            }),
        ];
    }

    /// <summary>The first input of no finite variance that a delay draws. A queue behind such a delay has no finite mean.</summary>
    public static GraphInput? DelayWithoutVariance(EventGraph graph) =>
        graph.Edges.SelectMany(edge => edge.With.Append(edge.After)).OfType<Formula>()
            .Where(formula => formula.Term is not Operation { Operator: Operator.Min })
            .SelectMany(formula => formula.Term.Parts().OfType<Draw>()).Select(draw => graph.Inputs[draw.Subject])
            .FirstOrDefault(input => double.IsInfinity(input.Distribution.Variance));

    /// <summary>
    /// How many changes it takes, roughly, until the last variable that only rises or only falls has passed each constant that it is
    /// compared with.
    /// </summary>
    public double ChangesToLastThreshold()
    {
        var flows = Flow.AllIn(graph);
        double ChangesTo(Variable variable, double threshold)
        {
            var writes = flows.FindAll(flow => flow.Into == Holder.Of(variable, flow.Event));
            var direction = writes.TrueForAll(flow => flow.Change == Operator.Add) ? 1
                : writes.TrueForAll(flow => flow.Change == Operator.Subtract) ? -1
                : 0;
            var step = writes.Select(flow => SizeOf(flow.Value) is > 0 and var size ? size : 1).DefaultIfEmpty(double.NaN).Max();
            return direction * (threshold - SizeOf(variable)) / step;
        }

        return flows.SelectMany(flow => flow.Value.Parts()).OfType<Operation>()
            .Where(operation => operation.Operator is (>= Operator.Less and <= Operator.NotEqual) or Operator.Min or Operator.Max)
            .Select(comparison => comparison.Operands switch
            {
                [Variable variable, Constant threshold] => ChangesTo(variable, threshold.Value),
                [Constant threshold, Variable variable] => ChangesTo(variable, threshold.Value),
                _ => 0,
            }).Where(double.IsFinite).Append(0).Max();
    }

    /// <summary>Roughly how large a value gets, with the variables as they start; NaN when that cannot be told.</summary>
    public double SizeOf(Term term)
    {
        double[] sizes = [.. term.Operands.Select(SizeOf)];
        var largest = sizes.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Max();
        return term switch
        {
            Constant constant => constant.Value,
            Draw draw => graph.Inputs[draw.Subject].Distribution is { IsDiscrete: true, Maximum: < double.PositiveInfinity } listed
                ? listed.Maximum
                : TailWeight.DecisiveSize(graph.Inputs[draw.Subject].Distribution),
            Bounded => sizes[0],
            LiveVariate => sizes[..^1].Where(double.IsFinite).DefaultIfEmpty(double.NaN).Max(),
            KnownElement known => known.Array.Values.Max(),
            JobAttribute => graph.Events.SelectMany(graphEvent => graphEvent.Do)
                .Where(statement => (statement.Target?.Term as JobAttribute)?.Subject == ((JobAttribute)term).Subject
                    && !statement.Value.Term.Parts().OfType<JobAttribute>().Any())
                .Select(statement => SizeOf(statement.Value.Term)).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Max(),
            Variable variable => graph.States[variable.Slot].Initial[0],
            Element element => graph.States[element.Subject].Initial.Max(),
            Operation { Operator: Operator.If } => sizes.Skip(1).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Max(),
            Operation when sizes.Any(size => !double.IsFinite(size)) => term.Parts().OfType<Draw>().Any() ? largest : double.NaN,
            Operation { Operator: var op } => sizes.Length == 1 ? Arithmetic.Apply(op, sizes[0]) : Arithmetic.Apply(op, sizes[0], sizes[1]),
            _ => double.NaN,
        };
    }

    /// <summary>Follows the edges of fixed delay that are always taken. A slow cycle of them from the start is a period.</summary>
    /// <returns>The edges of those cycles.</returns>
    private HashSet<Edge> AddTimetables(double shortestDelay)
    {
        var cancelled = graph.Events.SelectMany(graphEvent => graphEvent.Cancel).Select(cancellation => cancellation.Event).ToHashSet();
        bool IsFixed(Edge edge) => edge is { If: null, After: null or { Term: Constant } } && !cancelled.Contains(edge.Event);
        static double DelayOf(Edge edge) => (edge.After?.Term as Constant)?.Value ?? 0;
        HashSet<Edge> timetabled = new(ReferenceEqualityComparer.Instance);
        foreach (var start in graph.Start.Where(IsFixed))
        {
            List<Edge> path = [start];
            while (path.Count <= graph.Events.Count && (path.Count == 1 || path[^1].Event != start.Event)
                && graph.Events[path[^1].Event].Schedule.Where(IsFixed)
                    .MaxBy(edge => (edge.Event == start.Event, DelayOf(edge))) is { } next)
            {
                path.Add(next);
            }

            var period = path.Skip(1).Sum(DelayOf);
            if (path[^1].Event == start.Event && period >= Periods.SlowFrom * shortestDelay && double.IsFinite(period))
            {
                periods.Add(period);
                timetabled.UnionWith(DelayOf(start) <= period ? path : path.Skip(1));
            }
        }

        return timetabled;
    }

    private void AddClockReadings(List<Flow> flows)
    {
        var read = flows.SelectMany(flow => flow.Value.Parts().Select(part => Holder.Of(part, flow.Event))).ToHashSet();
        foreach (var flow in flows)
        {
            var pattern = ClockPattern.Of(flow.Value, part => part is Clock);
            periods.AddRange(pattern.Periods);
            timeConstants.Add(pattern.SettlesAt);
            var steersModel = flow.Observation is null && (flow.Into is null || read.Contains(flow.Into));
            if (pattern.IsUnknown && steersModel)
            {
                var place = graph.Formulas.FirstOrDefault(whole => whole.Term == flow.Value)?.Place ?? default;
                UnknownPeriod ??= new UnknownPeriod(flow.Value.Source.ToString(), place);
            }
        }
    }
}
