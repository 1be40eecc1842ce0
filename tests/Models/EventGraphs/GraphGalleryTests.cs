using Simulazione.Experiments.Findings;

namespace Simulazione.Models.Tests.EventGraphs;

public class GraphGalleryTests
{
    [Theory]
    [InlineData("single-server", "wait.mean", 4)]
    [InlineData("several-servers", "wait.mean", 80.0 / 9)]
    [InlineData("finite-waiting-room", "turned_away.mean", 0.059049 / (1 - 0.531441))]
    [InlineData("rework", "in_shop.mean", 3 / 0.6)]
    [InlineData("faster-server", "busy[0].mean", 23.0 / 34)]
    [InlineData("closing-time", "arrive.count", 96)]
    [InlineData("preemption-by-cancelling", "routine_response.mean", (0.3 + 0.3 + (0.4 * 2 / 3)) / (0.7 * 0.3))]

    // These two are the stationary solutions of the models' Markov chains.
    [InlineData("assembly", "bicycle.rate", 3.86080687)]
    [InlineData("workshop-events", "running.mean", 4.61137539)]
    public void The_gallery_agrees_with_theory(string file, string metric, double value) =>
        SeamRun.AssertAgrees(value, Run(file)[0].Metrics[metric]);

    [Theory]
    [InlineData("preemption-by-cancelling", "preemption-by-tickets", "routine_response.mean")]
    [InlineData("workshop-events", "workshop-three-phase", "running.mean")]
    public void Two_forms_of_a_model_give_the_same_path(string one, string other, string metric) =>
        Assert.Equal(Path(one)[metric], Path(other)[metric]);

    [Fact]
    public void A_fixed_step_is_biased_unless_it_is_fine()
    {
        var points = Run("workshop-fixed-step");
        SeamRun.AssertAgrees(4.61137539, points[0].Metrics["running.mean"]);
        Assert.InRange(points[^1].Metrics["running.mean"].High!.Value, 0, 4.5);
    }

    private static Dictionary<string, double> Path(string file) =>
        new SeamRun(SeamRun.Gallery("event-graphs", file)).Until(20_000).Collect();

    private static IReadOnlyList<PointResult> Run(string file) => SeamRun.Points(SeamRun.Gallery("event-graphs", file));
}
