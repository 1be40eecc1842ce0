using Simulazione.Probability.Distributions;
using Simulazione.Probability.Processes;
using Simulazione.Probability.Streams;

namespace Simulazione.Runner.Tests.Commands;

public sealed class DataVerbTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Fit_ends_with_a_line_that_gives_the_datas_mean_in_any_unit()
    {
        var seconds = Draw(new Lognormal(5, 0.5), 200).Select(value => Math.Round(value)).ToList();
        var data = folder.Write(
            "calls.csv",
            "operatore;durata\n" + string.Concat(seconds.Select(value => $"Anna;{TimeSpan.FromSeconds(value)}\n")));

        var line = LastLine(Tool.Run("fit", data, "--family", "lognormal", "--family", "normal").Exits(0));

        Assert.StartsWith("{lognormal: {mean: 2.", line);
        Assert.Equal(seconds.Average(), MeanService(line), 0.01 * seconds.Average());
        var report = File.ReadAllText(Path.Combine(Path.GetDirectoryName(data)!, "results", "calls-fit", "report.html"));
        Assert.All(["Histogram", "Q-Q plot: lognormal", "<svg"], words => Assert.Contains(words, report));
    }

    [Fact]
    public void Every_fit_in_the_json_is_a_distribution_that_loads()
    {
        var law = new Mixture([0.7, 0.3], [new Lognormal(0, 0.3), new Lognormal(3, 0.3)]);
        var data = folder.Write("a.txt", string.Join('\n', Draw(law, 60)));

        var fits = Tool.Run("fit", data, "--json").Exits(0).Json["fits"]!.AsArray();

        Assert.NotNull(fits[0]!["distribution"]!["mixture"]);
        Assert.Equal(fits.Select(fit => (double)fit!["aic"]!).Order(), fits.Select(fit => (double)fit!["aic"]!));
        Assert.All(fits, fit => Assert.NotNull(Loader.ScenarioLoader.LoadDistribution(fit!["distribution"]!.ToJsonString()).Distribution));
        Assert.Single(Directory.GetFileSystemEntries(Path.GetDirectoryName(data)!));
    }

    [Theory]
    [InlineData("x\n", "1\n1\n1\n2\n50\n", 11)]
    [InlineData("minutes,frequency\n", "0-2,300\n2-4,10\n4-6,300\n6-8,10\n", 3.0645)]
    [InlineData("size,frequency\n", "1,300\n2,10\n3,300\n4,10\n", 2.0323)]
    public void When_nothing_fits_the_data_itself_is_offered(string header, string rows, double mean)
    {
        var data = folder.Write("my data.csv", header + string.Concat(Enumerable.Repeat(rows, header.Length > 2 ? 1 : 20)));

        var json = Tool.Run("fit", data, "--json", "--family", "exponential").Exits(0).Json;

        Assert.StartsWith("Nothing fits", (string)json["verdict"]!);
        Assert.Equal(mean, MeanService((string)json["paste"]!), 1e-4);
    }

    [Fact]
    public void Time_stamps_give_a_daily_schedule_that_a_source_takes()
    {
        var monday = new DateTime(2026, 3, 16);
        var stamps = Enumerable
            .Range(0, 5 * 24 * 60)
            .Where(minute => minute % (minute / 60 % 24 is >= 8 and < 12 ? 2 : 30) == 0)
            .Select(minute => monday.AddMinutes(minute));
        var data = folder.Write("log.csv", "arrivo\n" + string.Concat(stamps.Select(stamp => $"{stamp:dd/MM/yyyy HH:mm}\n")));

        var line = LastLine(Tool.Run("fit", data, "--every", "4h").Exits(0));

        Assert.Matches(@"^rate: \{values: \[1.95/h, 2/h, 30/h, 2/h, 2/h, 2.05\d/h\], every: 4 h, period: 1 d\}$", line);
        Tool.Run(
                "check",
                folder.Write(
                    "a.yaml",
                    $"time_unit: min\nnetwork:\n  sources:\n    calls:\n      {line}\n      to: desk\n  stations: "
                        + $"{{desk: {{service: 1}}}}"))
            .Exits(0);
    }

    [Fact]
    public void Steady_arrivals_give_a_distribution_of_gaps()
    {
        var now = 0.0;
        var data = folder.Write("a.txt", string.Join('\n', Draw(new Erlang(4, 2), 300).Select(gap => now += gap)));

        Assert.StartsWith(
            "interarrival: {erlang: {k: 4, mean: ",
            (string)Tool.Run("fit", data, "--arrivals", "--family", "erlang,exponential", "--json").Exits(0).Json["paste"]!);
    }

    [Theory]
    [InlineData("fit", "x\n1,234\n2,500\n", "a.csv:2:1", "--decimal comma")]
    [InlineData("fit", "x\n1\n2\n", "a.csv:2:1", "too few values")]
    [InlineData("hurst", "a,b\n1,2\n", "a.csv:1:1", "--column b")]
    [InlineData("hurst", "1\n3\n2\n", "a.csv:1:1", "at least 100")]
    public void Bad_data_is_refused_with_its_place(string verb, string text, string place, string words)
    {
        var error = Tool.Run(verb, folder.Write("a.csv", text)).Exits(2).Error;

        Assert.Contains(place, error);
        Assert.Contains(words, error);
    }

    [Fact]
    public void Hurst_gives_three_estimates_their_plots_and_an_input_that_loads()
    {
        var noise = INoise.Create(new ScalingLaw(0.8), NoiseMethod.Exact, Stream(new Normal(0, 1)));
        noise.Start(2000);
        var data = folder.Write("a.txt", "n/a\n" + string.Join('\n', Enumerable.Range(0, 2000).Select(_ => 10 + noise.Next())));
        var output = Path.Combine(Path.GetDirectoryName(data)!, "out");

        var result = Tool.Run("hurst", data, "--json", "--out", output).Exits(0);

        Assert.All(["whittle", "variance_time", "rescaled_range"], name => Assert.Equal(0.8, (double)result.Json[name]!["hurst"]!, 0.12));
        Assert.Contains("skipped 1 cell", result.Error);
        Assert.Equal(5, Directory.GetFiles(Path.Combine(output, "charts")).Length);
        Tool.Run("check", folder.Write("a.yaml", $"fluid:\n  {result.Json["paste"]}\n  load: 0.5")).Exits(0);
    }

    private static string LastLine(ToolResult result) => result.Out.TrimEnd().Split('\n')[^1];

    private static VariateStream Stream(Distribution law)
    {
        var stream = new VariateStream(law.CreateSampler(Generator.Default.CreateUniforms()));
        stream.Restart(new StreamKey(3, 0, 0, 0));
        return stream;
    }

    private static double[] Draw(Distribution law, int count)
    {
        var values = new double[count];
        Stream(law).Read(values);
        return values;
    }

    // With a server for everyone, the exact response time is the mean service time.
    private double MeanService(string law)
    {
        var path = folder.Write(
            "a.yaml",
            $"time_unit: s\nnetwork:\n  sources: {{jobs: {{rate: 1, to: desk}}}}\n  stations: {{desk: {{servers: inf, service: {law}}}}}");
        return (double)Tool.Run("solve", path, "--json").Exits(0).Json["points"]![0]!["metrics"]!["desk.response"]!["exact"]!;
    }
}
