using System.Globalization;

namespace Simulazione.Runner.Tests.Commands;

public class RngVerbTests
{
    [Fact]
    public void A_small_lcg_shows_its_numbers_period_and_broken_condition()
    {
        var json = Tool.Run("rng", "{lcg: {a: 7, c: 7, m: 10}}", "--seed", "7", "--show", "4", "--count", "100", "--json").Exits(0).Json;
        Assert.Equal("[6,9,0,7]", json["first"]!.ToJsonString());
        Assert.Equal((4, "fail"), ((int)json["period"]!, (string?)json["verdict"]));
        Assert.Equal([true, false, true], json["conditions"]!.AsArray().Select(rule => (bool)rule!["holds"]!));
    }

    [Fact]
    public void The_minimal_standard_gives_its_check_value_at_step_ten_thousand() => Assert.Equal(
        1043618065, (int)Tool.Run("rng", "minstd", "--show", "10000", "--count", "100", "--json").Exits(0).Json["first"]![9999]!);

    [Theory]
    [InlineData("xoshiro256++")]
    [InlineData("mrg32k3a")]
    public void Our_generators_pass(string name) =>
        Assert.Equal("pass", (string?)Tool.Run("rng", name, "--json").Exits(0).Json["verdict"]);

    [Fact]
    public void Randu_fails_and_its_report_shows_the_planes()
    {
        using var folder = new TempFolder();
        var place = folder.PathOf("report");
        var output = Tool.Run("rng", "randu", "--count", "3000", "--out", place).Exits(0).Out;
        Assert.Contains("Fails: the spectral test finds too few planes in 3,", output);
        var charts = Directory.GetFiles(Path.Combine(place, "charts")).Select(Path.GetFileName).Order();
        Assert.Equal(["lattice.svg", "pairs.svg", "planes.svg"], charts);
    }

    [Fact]
    public void A_file_of_draws_passes_until_it_is_sorted()
    {
        using var folder = new TempFolder();
        var lines = Tool.Run("sample", "{uniform: {min: 0, max: 1}}", "--count", "2000").Exits(0).Out.Split('\n')[..^1];
        Assert.Equal("pass", Verdict(lines));
        Assert.Equal("fail", Verdict(lines.OrderBy(line => double.Parse(line, CultureInfo.InvariantCulture))));

        string? Verdict(IEnumerable<string> numbers) =>
            (string?)Tool.Run("rng", folder.Write("u.txt", string.Join('\n', numbers)), "--json").Exits(0).Json["verdict"];
    }

    [Fact]
    public void A_number_out_of_range_is_shown_at_its_line()
    {
        using var folder = new TempFolder();
        var path = folder.Write("u.txt", string.Concat(Enumerable.Repeat("0.25\n0.5\n", 15)) + "1.5\n");
        Assert.Contains("u.txt:31:1: 1.5 is not from 0 to 1", Tool.Run("rng", path).Exits(2).Error);
    }

    [Theory]
    [InlineData("did you mean 'randu'", "randy")]
    [InlineData("missing.csv", "missing.csv")]
    [InlineData("choose a below m", "{lcg: {a: 11, m: 10}}")]
    [InlineData("needs 'm'", "{fibonacci: {}}")]
    [InlineData("even number of digits", "{middle_square: {digits: 3}}")]
    [InlineData("from 0 to 9", "{lcg: {a: 3, m: 10}}", "--seed", "10")]
    [InlineData("--min is for a file", "randu", "--min", "0")]
    public void A_mistake_says_how_to_mend_it(string mend, params string[] words) =>
        Assert.Contains(mend, Tool.Run(["rng", .. words]).Exits(2).Error);
}
