namespace Simulazione.Runner.Tests.Commands;

public class FluidScenarioTests
{
    [Theory]
    [InlineData("input: {fbm: {mean: 1, variance_coefficient: 1, hurst: 1}}, load: 0.5", "below 1")]
    [InlineData("input: {fbm: {mean: 1, variance_coefficient: 1, hurst: [0.9, 0.7]}}, load: 0.5", "need 'crossover'")]
    [InlineData("input: {fbm: {mean: 1, variance_coefficient: 1, hurst: 0.9, crossover: 9}}, load: 0.5", "two Hurst parameters")]
    [InlineData("input: {fbm: {mean: 1, variance_coefficient: 1}}, load: 0.5", "needs 'hurst'")]
    [InlineData(
        "input: {fbm: {mean: 1, variance_coefficient: 1, hurst: [0.9, 0.7], crossover: 9, method: mandelbrot}}, load: 0.5",
        "single Hurst")]
    [InlineData("input: {on_off: {rate: 1, on: {pareto: {shape: 1, scale: 1}}, off: 3}}, load: 0.5", "finite mean")]
    [InlineData("input: {stable: {alpha: 0.8}}, load: 0.5", "give 'capacity'")]
    [InlineData("input: [1, 2], capacity: 1", "under 'trace'")]
    [InlineData("input: 1, capacity: 1, load: 0.5", "do not go together")]
    [InlineData("input: 1, capacity: 1, cells: {payload: 48, size: 40}", "at least 48")]
    public void Mistakes_say_how_to_mend_them(string fluid, string words)
    {
        using var folder = new TempFolder();

        Assert.Contains(words, Tool.Run("check", folder.Write("a.yaml", $"fluid: {{{fluid}}}\nrun: {{length: 10}}")).Exits(2).Error);
    }

    [Fact]
    public void Load_counts_every_copy_in_cells()
    {
        using var folder = new TempFolder();
        var path = folder.Write(
            "a.yaml",
            "fluid: {input: 49, cells: {payload: 48, size: 53}, copies: 3, load: 2, buffer: 6}\nrun: {length: 4, replications: 1}");

        var metrics = Tool.Run("run", path, "--json").Exits(0).Json["points"]![0]!["metrics"]!;

        // Six cells come and three go, so the levels are 3, 6, 6, 6.
        Assert.Equal(5.25, (double)metrics["buffer.level"]!["mean"]!, 1e-9);
        Assert.Equal(0.25, (double)metrics["buffer.loss_ratio"]!["mean"]!, 1e-9);
    }

    [Fact]
    public void A_level_without_a_mean_needs_a_length()
    {
        using var folder = new TempFolder();
        var path = folder.Write("a.yaml", "fluid: {input: {stable: {alpha: 1.5, beta: 1, location: 1}}, capacity: 2}");

        Assert.Contains("no finite mean level", Tool.Run("run", path, "--json").Exits(2).Error);
    }

    [Fact]
    public void Batch_means_are_refused_under_long_range_dependence()
    {
        using var folder = new TempFolder();
        var path = folder.Write(
            "a.yaml",
            "fluid: {input: {fbm: {mean: 1, variance_coefficient: 1, hurst: 0.8}}, load: 0.5}\nrun: {length: 1000, method: batch_means}");

        Assert.Contains("long-range dependent", Tool.Run("run", path, "--json").Exits(2).Error);
    }
}
