using Simulazione.Models.Seam;

namespace Simulazione.Models.Tests.Markov;

public class ChainSimulatorTests
{
    private const string Timetable =
        "markov: {transitions: {a: {b: 1}, b: {c: 1}, c: {b: 1}}, holding: {a: 1, b: 2, c: 3}, rewards: {cost: {c: 10}}}";

    [Theory]
    [InlineData(
        "time: discrete, transitions: {a: {b: 0.2, c: 0.1}, b: {a: 0.3, c: 0.3}, c: {a: 0.2, b: 0.4}}, rewards: {gain: {a: 2, c: -1}}")]
    [InlineData("time: continuous, transitions: {s: {a: 1}, a: {b: 2, c: 0.1}, b: {a: 0.3, c: 3}, c: {a: 0.5}}")]
    [InlineData("transitions: {a: {a: 0.3, b: 0.7}, b: {a: 1}}, holding: {a: {uniform: {min: 0, max: 1}}, b: {erlang: {k: 3, mean: 2}}}")]
    [InlineData("birth_death: {birth: 1 + n / 4, death: n, max: 4}, rewards: {square: n ^ 2}")]
    [InlineData("time: discrete, birth_death: {birth: 0.3, death: 0.4, max: 5}")]
    public void A_long_run_agrees_with_the_solution(string chain)
    {
        Assert.NotEmpty(ExactCheck.Solve($"markov: {{{chain}}}").LongRun);
        Assert.Empty(ExactCheck.Disagreements($"markov: {{{chain}}}", batchLength: 5000));
    }

    [Fact]
    public void A_timetable_is_followed_step_by_step()
    {
        var run = new SeamRun(Timetable, traced: true).Until(8);

        var metrics = run.Collect();

        Assert.Equal("start@0 step@1 step@3 step@6 step@8", run.History);
        Assert.Equal((0.5, 30.0 / 8, 1, 0), (metrics["b.probability"], metrics["cost.mean"], metrics["c.final"], metrics["b.final"]));
        Assert.Equal(1, run.Until(10).Collect()["c.probability"]);
    }

    [Fact]
    public void Running_out_of_events_changes_no_path()
    {
        const string Queue = "markov: {birth_death: {birth: 0.9, death: 1}}";
        var sliced = new SeamRun(Queue);
        while (sliced.Simulator.Advance(new Goal(500, MaxEvents: sliced.Simulator.Events + 7)) == Outcome.OutOfEvents)
        {
            Assert.InRange(sliced.Simulator.Now, 0, 500);
        }

        Assert.Equal(new SeamRun(Queue).Until(500).Collect(), sliced.Collect());
    }

    [Fact]
    public void An_absorbed_chain_stays_put_and_remembers_when()
    {
        var run = new SeamRun("markov: {transitions: {a: {end: 1}}, holding: {a: 2}}");
        run.Until(5).Collect();

        var metrics = run.Until(1e15).Collect();

        Assert.Equal((2, 1, 1L), (metrics["absorption.time"], metrics["end.probability"], run.Simulator.Events));
        Assert.Equal(Outcome.Ended, run.Simulator.Advance(new Goal(double.PositiveInfinity, Departures: 1)));
    }

    [Fact]
    public void A_cycle_runs_from_the_start_state_back_to_it()
    {
        var run = new SeamRun(Timetable.Replace("{transitions", "{start: c, transitions", StringComparison.Ordinal));

        Assert.Equal(Outcome.Reached, run.Simulator.RunCycle(100));
        Assert.Equal((5, 5), (run.Simulator.Now, run.Collect()["b.return_time"]));
        Assert.Null(run.Model.LongRun.NoRegeneration);
        Assert.Contains("'a'", ExactCheck.ModelOf(Timetable).LongRun.NoRegeneration);
    }
}
