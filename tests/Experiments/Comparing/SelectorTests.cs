using Simulazione.Experiments.Comparing;
using Simulazione.Experiments.Control;
using Simulazione.Experiments.Work;

namespace Simulazione.Experiments.Tests.Comparing;

public sealed class SelectorTests
{
    // A large model's points are run a few at a time, and only the leader goes on to meet the next ones.
    [Fact]
    public void A_finalist_that_was_too_close_to_call_is_still_named_after_later_points_have_run()
    {
        var mean = Trial.Run(WithLimits("1")).Points[0].Metrics["u"].Mean!.Value;
        var (scenario, options) = (Trial.Load(WithLimits(FormattableString.Invariant($"{mean + 1e-4}, 2, 3"))), new RunOptions());
        var runs = Enumerable.Range(0, 3).Select(index => new PointRun(scenario, index, options)).ToArray();
        var rounds = new Rounds(new LocalExecutor(scenario, 1), options, runs.Length);
        var rules = new FinalRules(MostEvents: 0, new Dictionary<string, ExactMerit>(), Outsider: null);
        var selector = new Selector(runs[0].Setup.Design.Selection!, runs.Length, 0.95, rules);

        new PointScheduler(runs[..2], rounds, 1).Run(selector);
        new PointScheduler(runs[1..], rounds, 1).Run(selector);

        var selection = selector.Result([]);
        Assert.Equal("limit=2", selection.Selected);
        Assert.Equal([runs[0].Point.Label], selection.Infeasible);
    }

    private static string WithLimits(string limits) => $$$"""
        parameters: {limit: 1}
        monte_carlo: {variables: {x: {uniform: {min: 0, max: 1} } }, outputs: {u: x}}
        measures: {cost: limit}
        experiment: {sweep: {limit: [{{{limits}}}]}, select: {minimize: cost, subject_to: [u < limit]}}
        run: {replications: 1000}
        """;
}
