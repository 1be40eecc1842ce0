namespace Simulazione.Runner.Tests.Commands;

public sealed class CheckAndSolveTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Check_gives_every_mistake_with_its_place_and_line()
    {
        var good = folder.Write("good.yaml", Samples.Clinic);
        var bad = folder.Write("bad.yaml", Samples.Clinic.Replace("servers:", "server:").Replace("to: test", "to: tset"));

        var check = Tool.Run("check", bad, good).Exits(2);

        Assert.Equal($"{good}: ok\n", check.Out);
        Assert.Matches(@"(?s)bad\.yaml:6:31: .*'test'.*bad\.yaml:8:12: .*'servers'.*test: \{server: doctors", check.Error);
    }

    [Fact]
    public void Check_as_json_has_the_places()
    {
        var json = Tool.Run("check", folder.Write("bad.yaml", Samples.Clinic.Replace("servers:", "server:")), "--json").Exits(2).Json;

        Assert.False((bool)json["valid"]!);
        Assert.Equal((8, 12), ((int)json["messages"]![0]!["line"]!, (int)json["messages"]![0]!["column"]!));
    }

    [Fact]
    public void Solve_gives_exact_values_and_writes_nothing()
    {
        var scenario = folder.Write("clinic.yaml", Samples.Clinic);

        Assert.Matches(@"test\.wait +8\.88889 min", Tool.Run("solve", scenario).Exits(0).Out);
        Assert.Equal(
            80.0 / 9, (double)Tool.Run("solve", scenario, "--json").Exits(0).Json["points"]![0]!["metrics"]!["test.wait"]!["exact"]!, 1e-9);
        Assert.Single(folder.Contents());
    }

    [Fact]
    public void Solve_has_no_answer_for_an_unstable_model() =>
        Tool.Run("solve", folder.Write("clinic.yaml", Samples.Clinic), "--set", "doctors=1").Exits(3);
}
