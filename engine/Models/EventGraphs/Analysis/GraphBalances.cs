using Simulazione.Models.EventGraphs.Description;
using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;
using Simulazione.Models.Seam;

namespace Simulazione.Models.EventGraphs.Analysis;

/// <summary>
/// Finds the jobs of an event graph: values that wait in a list, or ride on an edge, until an event that observes takes them.
/// They are counted by the events' own counts, so only what happens at every occurrence of an event is accepted.
/// </summary>
internal static class GraphBalances
{
    private const string Mend = "An event graph cannot 'drain': cancel the arrivals at closing time, and make the run longer.";

    /// <param name="countOf">The total that counts an event.</param>
    public static JobBalance[] Of(EventGraph graph, Func<int, int> countOf) => graph.Observations.Count == 0 ? [] :
    [
        .. graph.Lists.Select((_, list) => OfList(graph, list, countOf))
            .Concat(graph.Events.Select((_, target) => OfPending(graph, target, countOf))).OfType<JobBalance>(),
    ];

    private static JobBalance? OfList(EventGraph graph, int list, Func<int, int> countOf)
    {
        List<int> pushes = [], pops = [];
        var isObserved = false;
        bool IsPop(Term term) => term is Pop pop && pop.Subject == list;
        foreach (var (index, graphEvent) in graph.Events.Index())
        {
            var parts = graphEvent.Formulas.OfType<Formula>().SelectMany(formula => formula.Term.Parts()).ToList();
            var conditional = parts.Where(part => part is Operation { Operator: Operator.If or Operator.And or Operator.Or })
                .Concat(graphEvent.Schedule.Where(edge => edge.If is not null)
                    .SelectMany(edge => edge.Formulas.OfType<Formula>().Select(formula => formula.Term)));
            if (conditional.Any(term => term.Parts().Any(IsPop)))
            {
                return null;
            }

            pushes.AddRange(parts.Where(part => part is ListEnd end && end.Subject == list).Select(_ => countOf(index)));
            pops.AddRange(parts.Where(IsPop).Select(_ => countOf(index)));
            isObserved |= parts.Any(IsPop) && (graphEvent.Observe.Count > 0 || graphEvent.Schedule.Any(edge => edge.With.Count > 0));
        }

        return isObserved && pushes.Count > 0 ? new JobBalance($"in the list '{graph.Lists[list]}'", pushes, pops, Mend) : null;
    }

    private static JobBalance? OfPending(EventGraph graph, int target, Func<int, int> countOf)
    {
        var finish = graph.Events[target];
        if (!finish.Observe.Any(seen => seen.Value.Term.Parts().Any(part => part is Argument))
            || graph.Start.Any(edge => edge.Event == target)
            || graph.Edges.Any(edge => edge.Event == target && edge.If is not null)
            || graph.Events.Any(graphEvent => graphEvent.Cancel.Any(cancellation => cancellation.Event == target)))
        {
            return null;
        }

        var schedulers = graph.Events.SelectMany((from, index) => from.Schedule.Where(edge => edge.Event == target).Select(_ => index));
        return new JobBalance($"on their way to '{finish.Name}'", [.. schedulers.Select(countOf)], [countOf(target)], Mend);
    }
}
