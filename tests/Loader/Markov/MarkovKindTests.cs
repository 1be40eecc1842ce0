namespace Simulazione.Loader.Tests.Markov;

public class MarkovKindTests
{
    private const string Pair = "time: discrete, transitions: {up: {down: 0.1}, down: {up: 0.5}}";

    [Theory]
    [InlineData("transitions: {a: {b: 1}}", "time: discrete")]
    [InlineData("time: discrete", "one of transitions, matrix or birth_death")]
    [InlineData("time: discrete, transitions: {}", "needs a move")]
    [InlineData("time: discrete, transitions: {a: b}", "{state: probability}")]
    [InlineData("time: discrete, transitions: {a: {b: 0.7, c: 0.6}}", "add up to 1.3")]
    [InlineData("time: continuous, transitions: {a: {b: -1}}", "at least 0")]
    [InlineData("time: continuous, states: [up, down], transitions: {up: {dwon: 1}}", "did you mean 'down'")]
    [InlineData(Pair + ", start: upp", "did you mean 'up'")]
    [InlineData(Pair + ", start: {up: 0.5}", "add up to 0.5")]
    [InlineData(Pair + ", rewards: {cost: {broken: 1}}", "unknown state 'broken'")]
    [InlineData(Pair + ", holding: {up: 1}", "no time for down")]
    [InlineData(Pair + ", holding: {up: 0, down: 0}", "without taking any simulated time")]
    [InlineData("transitions: {a: {b: 0.5}}, holding: {a: 1}", "these are probabilities")]
    [InlineData("time: discrete, matrix: [[1]]", "needs 'states'")]
    [InlineData("time: discrete, states: [a, a], matrix: [[1]]", "listed twice")]
    [InlineData("time: discrete, states: [a, b], matrix: [[1]]", "one row for each")]
    [InlineData("time: discrete, states: [a, b], matrix: [[0.33, 0.66], [0, 1]]", "adds up to 0.99")]
    [InlineData("time: continuous, states: [a, b], matrix: [[0.9, 0.1], [1, 0]]", "make entry 1 of this one -0.1")]
    [InlineData("birth_death: {birth: 3.5 - n, death: 1}", "at n = 4 'birth' is -0.5")]
    [InlineData("time: discrete, birth_death: {birth: 0.5, death: n / 4, max: 9}", "at n = 3")]
    [InlineData("birth_death: {birth: 1, death: 2, max: 5}, start: 6", "at most 5")]
    [InlineData("birth_death: {birth: 1, death: 2}, rewards: {n: 1}", "cannot be called 'n'")]
    [InlineData("birth_death: {birth: 1, death: 2}, holding: {0: 1}", "goes only with")]
    public void A_mistake_is_refused_with_its_mend(string chain, string message)
    {
        var loaded = ScenarioLoader.Load($"markov: {{{chain}}}");

        Assert.Null(loaded.Scenario);
        Assert.Contains(message, Assert.Single(loaded.Diagnostics).Message);
    }

    [Theory]
    [InlineData("time: discrete, transitions: {working: {broken: 0.1}, broken: {workng: 0.5}}", "did you mean 'working'")]
    [InlineData("time: continuous, transitions: {a: {a: 0.9, b: 0.1}, b: {a: 1}}", "changes nothing")]
    public void A_likely_slip_is_warned_of(string chain, string message)
    {
        var loaded = ScenarioLoader.Load($"markov: {{{chain}}}");

        Assert.NotNull(loaded.Scenario);
        Assert.Contains(message, Assert.Single(loaded.Diagnostics).Message);
    }

    [Fact]
    public void Each_point_gets_its_own_rates_in_the_unit_of_time()
    {
        var scenario = ScenarioLoader.Load("""
            time_unit: min
            parameters: {pace: 1}
            markov: {birth_death: {birth: pace * 6/h, death: 1 / (5 min), max: 1}}
            experiment: {sweep: {pace: [1, 2]}}
            """).Require();

        Assert.Equal(
            [1.0 / 3, 0.5],
            scenario.Points.Select(point => point.Build().Model.Solve(default).LongRun["n.mean"]),
            (left, right) => Math.Abs(left - right) < 1e-12);
    }
}
