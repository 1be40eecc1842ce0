using Simulazione.Loader;
using Simulazione.Models.Networks;
using Simulazione.Models.Seam;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Tests.Networks.Support;

/// <summary>Drives one network simulator directly, with no experiment around it.</summary>
internal sealed class Bench
{
    private readonly VariateStream[] streams;

    public Bench(NetworkModel model, bool eventByEvent = true, ITraceSink? trace = null, Func<Series, ISeriesObserver?>? observe = null)
    {
        Model = model;
        var samplers = model.Catalog.Inputs.Select(input => input.Distribution.CreateSampler(Generator.Default.CreateUniforms()));
        streams = [.. samplers.Select(sampler => new VariateStream(sampler))];
        ISeriesObserver?[] observers = [.. model.Catalog.Series.Select(series => observe?.Invoke(series))];
        Simulator = model.CreateSimulator(new SimulatorSetup(streams, observers) { EventByEvent = eventByEvent, Trace = trace });
    }

    public NetworkModel Model { get; }

    public ISimulator Simulator { get; }

    /// <summary>A network from its two main parts, each the inside of a YAML flow mapping.</summary>
    public static NetworkModel Network(string sources, string stations, string more = "") =>
        (NetworkModel)Load(sources, stations, more).Require().Points[0].Build().Model;

    public static LoadResult Load(string sources, string stations, string more = "") =>
        ScenarioLoader.Load(
            $"network:\n  sources: {{{sources}}}\n  stations: {{{stations}}}\n  {more}\nrun: {{length: 1, replications: 1}}\n");

    /// <summary>The metrics of one replication.</summary>
    public static Dictionary<string, double> Run(string sources, string stations, string more = "", double length = 100)
    {
        var bench = new Bench(Network(sources, stations, more));
        bench.Start(horizon: length);
        Assert.Equal(Outcome.Reached, bench.Simulator.Advance(new Goal(length, MaxEvents: 10_000_000)));
        return bench.CollectMetrics();
    }

    public void Start(long replication = 0, double horizon = double.PositiveInfinity)
    {
        for (var input = 0; input < streams.Length; input++)
        {
            streams[input].Restart(new StreamKey(1, StreamKey.Hash(Model.Catalog.Inputs[input].Name), 0, replication));
        }

        Simulator.Start(horizon);
    }

    public double[] Collect()
    {
        var totals = new double[Model.Catalog.Totals.Count];
        Simulator.Collect(totals);
        return totals;
    }

    public Dictionary<string, double> CollectMetrics()
    {
        var totals = Collect();
        return Model.Catalog.Metrics.ToDictionary(
            metric => metric.Name, metric => totals[metric.Numerator] / (metric.Denominator is { } denominator ? totals[denominator] : 1));
    }
}

internal sealed class EventList : List<TraceEntry>, ITraceSink
{
    public void Record(in TraceEntry entry) => Add(entry);
}
