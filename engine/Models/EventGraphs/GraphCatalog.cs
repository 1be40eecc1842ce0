using Simulazione.Models.EventGraphs.Analysis;
using Simulazione.Models.EventGraphs.Description;
using Simulazione.Models.EventGraphs.Running;
using Simulazione.Models.Seam;

namespace Simulazione.Models.EventGraphs;

/// <summary>An event graph's metrics. The main ones are its observations, or else its state variables, or else its events.</summary>
internal sealed class GraphCatalog(EventGraph graph, GraphLayout layout, GraphAnalysis analysis)
{
    public ModelCatalog Build()
    {
        var totals = new TotalKind[layout.TotalCount];
        for (var level = 0; level < layout.Levels.Count; level++)
        {
            (totals[GraphLayout.LevelTotals(level) + 1], totals[GraphLayout.LevelTotals(level) + 2]) = (TotalKind.Maximum, TotalKind.Last);
        }

        List<Metric> metrics = [.. graph.Observations.Select(OfObservation), .. layout.Levels.SelectMany(OfLevel)];
        var eventsLead = !metrics.Any(metric => metric is { IsMain: true, Denominator: not null, GrowsWithTime: false });
        metrics.AddRange(
            graph.Events.SelectMany((graphEvent, index) => graphEvent.IsForJob ? [] : OfEvent(graphEvent.Name, index, eventsLead)));
        return new ModelCatalog(
            ModelClock.Continuous,
            GraphScales.InputsOf(graph),
            totals,
            metrics,
            [.. layout.Levels.Select(SeriesOf), .. graph.Observations.Select(SeriesOf)])
        {
            JobNoun = "observations",
            Balances = GraphBalances.Of(graph, layout.EventTotal),
        };
    }

    private bool Grows(Level level) => analysis.IsCounter(level.State) || analysis.HoldsStamp(level.State);

    private bool Varies(Level level) => level.Element is null && analysis.Changes(level.State) && !Grows(level);

    private Dimension DimensionOf(Level level) => analysis.HoldsStamp(level.State) ? Dimension.Time : Dimension.Number;

    private Series SeriesOf(Level level) =>
        new(level.Name, DimensionOf(level), true) { IsMain = Varies(level) && graph.Observations.Count == 0 };

    private Series SeriesOf(string observation, int index) =>
        new(observation, analysis.DimensionOf(index), false) { IsMain = analysis.DimensionOf(index) != Dimension.Share };

    private Metric OfObservation(string name, int index)
    {
        var (sum, dimension) = (layout.ObservationTotals(index), analysis.DimensionOf(index));
        return new Metric(
            $"{name}.mean", dimension == Dimension.Share ? $"share of observations with {name}" : $"mean {name}", dimension, sum, sum + 1)
        {
            IsMain = true,
            IsPerJob = true,
            CanBeNegative = !analysis.IsNeverNegative(index),
            GrowsWithTime = analysis.ObservesClock(index),
            ShowsCongestion = dimension != Dimension.Share && !analysis.ObservesClock(index),
        };
    }

    private IEnumerable<Metric> OfLevel(Level level, int index)
    {
        var (state, area) = (graph.States[level.State], GraphLayout.LevelTotals(index));
        var what = state.IsArray && level.Element is null ? $"the sum of {level.Name}" : level.Name;
        var leads = graph.Observations.Count == 0 && level.Element is null;
        var isCounter = analysis.IsCounter(level.State);
        var signed = !isCounter || state.IsDrawn || state.Initial.Any(value => value < 0);
        yield return new Metric($"{level.Name}.mean", $"time average of {what}", DimensionOf(level), area, GraphLayout.TimeTotal)
        {
            IsMain = leads && Varies(level),
            CanBeNegative = signed,
            GrowsWithTime = Grows(level),
            ShowsCongestion = Varies(level),
        };
        yield return new Metric($"{level.Name}.max", $"highest value of {what}", DimensionOf(level), area + 1, null)
        {
            CanBeNegative = signed,
        };
        yield return new Metric($"{level.Name}.final", $"final value of {what}", DimensionOf(level), area + 2, null)
        {
            IsMain = leads && isCounter,
            CanBeNegative = signed,
        };
    }

    private IEnumerable<Metric> OfEvent(string name, int index, bool isMain) =>
    [
        new($"{name}.count", $"number of {name} events", Dimension.Number, layout.EventTotal(index), null),
        new($"{name}.rate", $"rate of {name} events", Dimension.Rate, layout.EventTotal(index), GraphLayout.TimeTotal) { IsMain = isMain },
    ];
}
