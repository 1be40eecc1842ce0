namespace Simulazione.Loader.Tests.MonteCarlo;

public class MonteCarloBinderTests
{
    [Theory]
    [InlineData("{normal: {mean: n, sd: 1}}", "'n' is a variable; draw a standard value and transform it")]
    [InlineData("{normal: {mean: 0, sd: 1}, count: n}", "sum(v * (index(v) < n))")]
    [InlineData("{normal: {mean: 0, sd: 1}, count: 2.5}", "a whole number")]
    [InlineData("{normal: {mean: 0, sd: 1}, count: 1e7}", "at most 1,000,000")]
    [InlineData("{normal: {mean: 0, sd: 1}, size: 3}", "did you mean 'count'?")]
    [InlineData("normal(0, 1)", "a distribution is a mapping")]
    [InlineData("{sequence: {values: [1, 2, 3]}}", "'empirical' or 'discrete'")]
    [InlineData("{sequence: {values: [1, 2, 3]}, count: 2}", "a plain list for a fixed array")]
    [InlineData("later + 1", "move 'later' up")]
    [InlineData("x + three", "'x' has 2 elements but 'three' has 3")]
    [InlineData("sum(n)", "needs an array")]
    [InlineData("x[-1]", "from 0 to 1")]
    public void A_mistake_in_a_variable_has_one_message(string variable, string mend)
    {
        var message = Assert.Single(Load(variable, "v").Diagnostics).Render();
        Assert.Contains(":6:", message);
        Assert.Contains(mend, message);
    }

    [Fact]
    public void An_output_is_one_number() => Assert.Contains("write sum(2 * x)", Assert.Single(Load("1", "2 * x").Diagnostics).Render());

    [Fact]
    public void Outputs_take_their_units_from_the_distributions()
    {
        var model = ScenarioLoader.Load("""
            time_unit: min
            monte_carlo:
              variables:
                gaps: {exponential: {rate: 6/h}, count: 3}
                task: {gamma: {shape: 2, scale: 1 h}, method: inversion}
                demand: {uniform: {min: 1/h, max: 2/h}}
              outputs: {total: sum(gaps) + task, flow: demand, jobs: demand * task, late: task > 2 h}
            """).Require().Points[0].Build().Model;
        Assert.Equal("Time Rate Number Share", string.Join(' ', model.Catalog.Metrics.Select(metric => metric.Dimension)));
    }

    [Fact]
    public void A_density_has_its_own_x() => Assert.Empty(Load("{density: {pdf: 2 * x, min: 0, max: 1}}", "v").Diagnostics);

    private static LoadResult Load(string variable, string output) => ScenarioLoader.Load($$$"""
        monte_carlo:
          variables:
            n: {poisson: {mean: 3}}
            x: {uniform: {min: 0, max: 1}, count: 2}
            three: [1, 2, 3]
            v: {{{variable}}}
            later: 1
          outputs:
            y: {{{output}}}
        """);
}
