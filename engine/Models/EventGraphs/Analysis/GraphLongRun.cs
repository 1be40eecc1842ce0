using Simulazione.Models.EventGraphs.Description;
using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;
using Simulazione.Models.GraphAlgorithms;
using Simulazione.Models.Seam;

namespace Simulazione.Models.EventGraphs.Analysis;

/// <summary>What an event graph's structure says about the long run. Its stability is left to the trend of a run.</summary>
internal static class GraphLongRun
{
    public static LongRunBehaviour Of(EventGraph graph, GraphAnalysis analysis)
    {
        var noSteadyState = NoSteadyState(graph);
        var scales = new GraphScales(graph, analysis);
        return new LongRunBehaviour
        {
            NoSteadyState = noSteadyState,
            MayRunOut = !GoesOnForEver(graph),
            NoRegeneration = noSteadyState ?? LastingStart(graph) ?? NoRegeneration(graph, analysis),
            NoBatchMeans = LastingStart(graph) ?? LastingDraw(graph, alsoRunOnce: [], mustBeSure: true),
            TimeScale = Math.Max(scales.TimeScale, scales.ChangesToLastThreshold() * scales.ShortestDelay),
            Period = scales.Period,
            UnknownPeriod = scales.UnknownPeriod,
        };
    }

    public static string? LastingStart(EventGraph graph) => graph.States.FirstOrDefault(state => state.IsDrawn) is { } drawn
        ? $"'{drawn.Name}' is drawn once in each replication, so one run shows only one of its values."
        : null;

    /// <summary>Names a value that is drawn by an event that runs only at the start, and may be kept for the whole replication.</summary>
    /// <param name="mustBeSure">Whether to name only a state variable that no later event changes.</param>
    public static string? LastingDraw(EventGraph graph, IEnumerable<int> alsoRunOnce, bool mustBeSure)
    {
        var repeated = graph.Events.SelectMany(graphEvent => graphEvent.Schedule).Select(edge => edge.Event).ToHashSet();
        var once = graph.Start.Select(edge => edge.Event).Where(index => !repeated.Contains(index))
            .Concat(alsoRunOnce).Append(-1).ToHashSet();
        var flows = Flow.AllIn(graph);
        bool Lasts(Holder holder) =>
            !mustBeSure || (holder.Kind == HolderKind.State && !flows.Exists(flow => flow.Into == holder && !once.Contains(flow.Event)));
        return flows.Find(flow => once.Contains(flow.Event) && flow.Into is { } holder
            && flow.Value.Parts().Any(part => part is Draw or LiveVariate) && Lasts(holder)) is { } drawn
            ? $"'{drawn.Value.Source}' is drawn only at the start of each replication, so one run shows only some of its values."
            : null;
    }

    public static string? Stopper(EventGraph graph) =>
        graph.Events.FirstOrDefault(graphEvent => graphEvent.Stop is { Term: not Constant { Value: 0 } }) is { } stopper
            ? $"The event '{stopper.Name}' stops the replication."
            : null;

    private static string? NoSteadyState(EventGraph graph)
    {
        if (Stopper(graph) is { } stopper)
        {
            return stopper;
        }

        return graph.Events.Any(graphEvent => graphEvent.When is not null) || HasCycle(graph)
            ? null
            : "No chain of events leads back to itself, so the events run out.";
    }

    // The events surely go on if a starting edge leads into a cycle, all along edges that are always followed and never cancelled.
    private static bool GoesOnForEver(EventGraph graph)
    {
        var cancelled = graph.Events.SelectMany(graphEvent => graphEvent.Cancel).Select(edge => edge.Event).ToHashSet();
        bool IsSure(Edge edge) =>
            edge.If is null && !cancelled.Contains(edge.Event) && (edge.After?.Term.Parts().All(IsFinite) ?? true);

        // A delay that reads the state may be infinite, which means never.
        static bool IsFinite(Term part) => part is Draw or Operation || (part is Constant constant && double.IsFinite(constant.Value));

        // A walk that takes more steps than there are events has been round a cycle.
        var reached = graph.Start.Where(IsSure).Select(edge => edge.Event).ToHashSet();
        var next = graph.Events.Select(graphEvent => graphEvent.Schedule.Where(IsSure).Select(edge => edge.Event).ToArray()).ToArray();
        for (var step = 0; step < graph.Events.Count && reached.Count > 0; step++)
        {
            reached = [.. reached.SelectMany(index => next[index])];
        }

        return reached.Count > 0;
    }

    private static bool HasCycle(EventGraph graph) =>
        Digraph.FindCycle([.. graph.Events.Select(from => from.Schedule.Select(edge => edge.Event).ToArray())]) is not null;

    // The future is independent of the past whenever the one starting event finds the initial state with nothing else pending.
    private static string? NoRegeneration(EventGraph graph, GraphAnalysis analysis)
    {
        if (graph.Start is not [{ With.Count: 0, If: null }])
        {
            return "A cycle of an event graph begins when its starting event finds the initial state again, " +
                "so 'start' must have just one edge, with no 'if' or 'with'.";
        }

        if (graph.Inputs.FirstOrDefault(input => !input.Distribution.IsIndependent) is { } replayed)
        {
            return $"The input '{replayed.Name}' replays a sequence, so one cycle depends on the last.";
        }

        if (analysis.Stamps.ClockReader is { } reader)
        {
            return $"'{reader.Value.Source}' depends on the time of day, so no two cycles are alike.";
        }

        if (analysis.HasRestlessActivity)
        {
            return "An activity's 'when' reads the clock or draws, so it can run between any two events.";
        }

        return analysis.StatesThatMatter.Where(state => analysis.IsCounter(state) || analysis.HoldsStamp(state))
            .Select(state => $"The state variable '{graph.States[state].Name}' only grows, so the initial state never comes back.")
            .FirstOrDefault();
    }
}
