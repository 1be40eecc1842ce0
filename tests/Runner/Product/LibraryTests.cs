using System.Reflection;

namespace Simulazione.Runner.Tests.Product;

public sealed class LibraryTests
{
    [Fact]
    public void The_library_gives_the_programs_results()
    {
        using var folder = new TempFolder();
        var program = Tool.Run("run", folder.Write("scenario.yaml", Samples.Clinic), "--json", "--set", "doctors=4").Exits(0);

        var results = Simulation.Run(Samples.Clinic, new SimulationOptions { Overrides = ["doctors=4"] });

        var point = Assert.Single(results.Points);
        Assert.Equal(program.Out, results.ToJson());
        Assert.Equal("ok", point.Status);
        Assert.Equal(40.0 / 23, point.Metrics["test.wait"].Mean!.Value, 4.5 * point.Metrics["test.wait"].StandardError!.Value);
        Assert.Equal(80.0 / 9, Simulation.Solve(Samples.Clinic).Points[0].Metrics["test.wait"].Exact!.Value, 1e-9);
    }

    [Fact]
    public void Files_are_read_only_through_the_caller()
    {
        var scenario = Samples.Clinic.Replace("{exponential: {mean: 20 min}}", "{empirical: {values: {file: times.csv}}}");
        var options = new SimulationOptions { OpenFile = _ => new MemoryStream("10\n20\n"u8.ToArray()) };

        Assert.Matches("^scenario.yaml:8:.*OpenFile", Assert.Throws<ScenarioException>(() => Simulation.Run(scenario)).Message);
        Assert.Equal(0.5, Simulation.Run(scenario, options).Points[0].Metrics["test.utilization"].Mean!.Value, 0.02);
    }

    [Fact]
    public void A_cancelled_run_throws() =>
        Assert.Throws<OperationCanceledException>(() => Simulation.Run(Samples.Clinic, null, new CancellationToken(canceled: true)));

    [Fact]
    public void The_public_surface_is_what_was_promised()
    {
        string[] assemblies = ["Engine", "Probability", "Models", "Experiments", "Loader", "Reports"];
        var surface = assemblies.Select(name => $"Simulazione.{name}").Append("simulazione")
            .SelectMany(name => Assembly.Load(name).GetExportedTypes())
            .SelectMany(
                type => type.GetMembers(BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly)
                .Where(member => member is not PropertyInfo)
                .Select(member => $"{type.FullName}: {member}")
                .Append($"{type.FullName} : {type.BaseType}"))
            .Order(StringComparer.Ordinal);

        var promised = File.ReadAllLines(Repository.PathOf("engine", "Library", "PublicSurface.txt"));
        Assert.True(promised.SequenceEqual(surface), $"The public surface has changed. It is now:\n{string.Join('\n', surface)}");
    }
}
