using static Simulazione.Experiments.Tests.Trial;

namespace Simulazione.Experiments.Tests.Charting;

public class ChartTests
{
    [Fact]
    public void Distributions_are_those_of_the_queue_without_its_warm_up()
    {
        var charts = Point(Queue(0.5, "initial: 500"), "run: {length: 50000, warmup: 5000, replications: 2}").Distributions;
        var (wait, queue) = (
            charts.Single(chart => chart.Series == "desk.wait"), charts.Single(chart => chart.Series == "desk.queue_length"));
        Assert.Equal(0.5, wait.ZeroShare, 0.02);
        Assert.InRange(wait.ZeroShare + wait.Shares.Sum(), 0.99, 1.001);
        Assert.All(wait.Tail.X.Zip(wait.Tail.Y), point => Assert.Equal(0.5 * Math.Exp(-point.First / 2), point.Second, 0.02));
        Assert.Equal((false, true, 1), (wait.IsDiscrete, queue.IsDiscrete, queue.Edges[1]));
        Assert.Equal(0.75, queue.Shares[0], 0.02);
    }

    [Fact]
    public void A_timeline_follows_the_filling_of_an_infinite_server_queue()
    {
        var line = Point(Queue(10, "servers: inf"), "run: {length: 4, replications: 500}").Timelines.Single(
            line => line.Metric == "desk.number");
        Assert.All(
            line.Times.Zip(line.Mean),
            point => Assert.Equal(10 * (1 - Math.Exp(-point.First)), point.Second!.Value, 4 * Math.Sqrt(10.0 / 500)));
    }

    // A buffer's tail is charted from a tenth of the work, which here makes three pieces.
    [Fact]
    public void A_chart_made_in_pieces_agrees_with_the_estimate_and_is_the_same_on_any_number_of_threads()
    {
        var scenario = Load(
            "fluid: {input: {fbm: {mean: 3, variance_coefficient: 1, hurst: 0.5}}, load: 0.75}",
            "run: {warmup: 0, length: 4096, replications: 7500}");
        var (alone, shared) = (Experiment.Run(scenario, new() { Threads = 1 }), Experiment.Run(scenario, new() { Threads = 3 }));
        Assert.Equal(Json(alone), Json(shared));

        var (point, level) = (shared.Points[0], shared.Points[0].Distributions.Single());
        Assert.InRange(level.ZeroShare + level.Shares.Sum(), 0.99, 1.001);
        var (xs, ys) = (level.Tail.X.Zip(level.Tail.X.Skip(1)), level.Tail.Y.Zip(level.Tail.Y.Skip(1)));
        var steps = xs.Zip(ys, (x, y) => (Least: (x.Second - x.First) * y.Second, Most: (x.Second - x.First) * y.First)).ToList();

        // The mean is the area under the tail, which lies between its lower and upper sums.
        Assert.InRange(point.Metrics["buffer.level"].Mean!.Value, steps.Sum(step => step.Least), steps.Sum(step => step.Most));
    }

    [Fact]
    public void A_large_sweep_keeps_charts_for_its_baseline_alone()
    {
        const string Sweep = "parameters: {r: 1}\nexperiment: {sweep: {r: [0.1, 0.2, 0.3, 0.4, 0.5]}}";
        var points = Run(Queue("r"), Sweep, "run: {length: 99, replications: 3}").Points;
        Assert.Equal([true, false, false, false, false], points.Select(point => point.Distributions.Count > 0));
    }
}
