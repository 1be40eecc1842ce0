using Simulazione.Models.Seam;
using Simulazione.Models.Tests.Networks.Support;

namespace Simulazione.Models.Tests.Networks;

/// <summary>Whole numbers add up exactly, so a model in whole minutes is the reference for the same model in other units.</summary>
public class FractionalTimeTests
{
    private const double Minutes = 60_000;

    [Theory]
    [InlineData("x: {interarrival: 10*U, to: a}", "a: {servers: 3, capacity: 3, service: 30*U}")]
    [InlineData("x: {interarrival: 1*U, to: a}", "a: {servers: 3, service: 3*U, to: b}, b: {service: 1*U}")]
    [InlineData("x: {interarrival: 7*U, to: a}, y: {interarrival: 3*U, to: a}", "a: {service: 2*U, capacity: 2}")]
    [InlineData("x: {interarrival: 60*U, batch: 4, to: a}", "a: {service: 10*U, patience: 30*U}")]
    [InlineData("x: {rate: 0.001/U, batch: 4, to: a}", "a: {service: 10*U, patience: 30*U}")]
    [InlineData("x: {population: 9, to: a}", "a: {service: 10*U, servers: {values: [1, 0], at: [0, 60*U], period: 70*U}, to: a}")]
    [InlineData("x: {interarrival: 9*U, to: a}", "a: {service: 7*U, capacity: 2, failures: {uptime: 11*U, repair: 4*U}}")]
    public void Counts_and_shares_do_not_depend_on_the_unit_of_time(string sources, string stations)
    {
        var expected = Run(sources, stations, 1);
        foreach (var perMinute in new[] { 10, 60, 1440 })
        {
            Assert.All(Run(sources, stations, perMinute).Zip(expected), pair => Assert.Equal(pair.Second, pair.First, 1e-9));
        }
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(1 / 60.0)]
    [InlineData(1 / 86_400.0)]
    public void Steps_on_the_grid_never_drift(double step)
    {
        var (grid, time) = (TimeGrid.For([step]), 0.0);
        for (var steps = 0; steps < 1_000_000; steps++)
        {
            Assert.True(time == steps / Math.Round(1 / step));
            time = grid.Snap(time + step);
        }
    }

    private static double[] Run(string sources, string stations, int perMinute)
    {
        string InUnits(string text) => text.Replace("*U", $"/{perMinute}").Replace("/U", $"*{perMinute}");
        var bench = new Bench(Bench.Network(InUnits(sources), InUnits(stations)), eventByEvent: false);
        bench.Start();
        bench.Simulator.Advance(new Goal(Minutes / perMinute));
        var metrics = bench.CollectMetrics();
        return [.. bench.Model.Catalog.Metrics.Where(IsFreeOfTime).Select(metric => metrics[metric.Name])];
    }

    private static bool IsFreeOfTime(Metric metric) => metric.Dimension is Dimension.Number or Dimension.Share;
}
