using Simulazione.Experiments;
using Simulazione.Experiments.Findings;
using Simulazione.Loader;
using Simulazione.Models.Seam;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Tests;

/// <summary>One replication of a scenario's model, driven by hand through the seam.</summary>
internal sealed class SeamRun : ITraceSink
{
    public SeamRun(string yaml, bool traced = false, Func<Series, ISeriesObserver?>? observe = null)
    {
        Model = ScenarioLoader.Load(yaml).Require().Points[0].Build().Model;
        List<VariateStream> streams = [.. Model.Catalog.Inputs.Select(input =>
        {
            var stream = new VariateStream(input.Distribution.CreateSampler(Generator.Default.CreateUniforms()));
            stream.Restart(new StreamKey(1, StreamKey.Hash(input.Name), 0, 0));
            return stream;
        })];
        var observers = Model.Catalog.Series.Select(series => observe?.Invoke(series)).ToList();
        Simulator = Model.CreateSimulator(new SimulatorSetup(streams, observers) { Trace = traced ? this : null });
        Simulator.Start(double.PositiveInfinity);
    }

    public IModel Model { get; }

    public ISimulator Simulator { get; }

    public List<TraceEntry> Trace { get; } = [];

    /// <summary>The events so far, as "name@time name@time".</summary>
    public string History => string.Join(' ', Trace.Select(entry => FormattableString.Invariant($"{entry.Event}@{entry.Time}")));

    /// <summary>Runs a whole scenario, as the command does.</summary>
    public static IReadOnlyList<PointResult> Points(string yaml, params string[] overrides) =>
        Experiment.Run(ScenarioLoader.Load(yaml, overrides).Require(), new RunOptions { Threads = 1 }).Points;

    public static string Gallery(string topic, string name) => File.ReadAllText(Repository.PathOf("scenarios", topic, name + ".yaml"));

    /// <summary>The estimate is within 4 standard errors of the value, and is precise enough for that to mean something.</summary>
    public static void AssertAgrees(double value, Estimate estimate)
    {
        Assert.InRange(estimate.StandardError!.Value, 0, 0.03 * Math.Abs(value));
        Assert.Equal(value, estimate.Mean!.Value, 4 * estimate.StandardError.Value);
    }

    public SeamRun Until(double time)
    {
        Simulator.Advance(new Goal(time));
        return this;
    }

    /// <summary>The metrics of the span since they were last collected.</summary>
    public Dictionary<string, double> Collect()
    {
        var totals = new double[Model.Catalog.Totals.Count];
        Simulator.Collect(totals);
        return Model.Catalog.Metrics.ToDictionary(
            metric => metric.Name, metric => totals[metric.Numerator] / (metric.Denominator is { } denominator ? totals[denominator] : 1));
    }

    public void Record(in TraceEntry entry) => Trace.Add(entry);
}
