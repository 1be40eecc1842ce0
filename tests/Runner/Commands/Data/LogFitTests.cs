using System.Globalization;

namespace Simulazione.Runner.Tests.Commands;

public sealed class LogFitTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("2026-03-27", "2026-03-29T01:00Z", 1, 2)]
    [InlineData("2026-10-23", "2026-10-25T01:00Z", 2, 1)]
    public void A_daily_profile_keeps_to_the_wall_clock_across_a_change_of_summer_time(string first, string change, int before, int after)
    {
        // Somebody comes every half hour, and every five minutes from 09:00 to 10:00 on the wall clock.
        var start = DateTimeOffset.Parse(first + "T10:01Z", CultureInfo.InvariantCulture);
        var changeAt = DateTimeOffset.Parse(change, CultureInfo.InvariantCulture);
        var stamps = Enumerable.Range(0, 4 * 24 * 12).Select(step => start.AddMinutes(5 * step))
            .Select(moment => moment.ToOffset(TimeSpan.FromHours(moment < changeAt ? before : after)))
            .Where(moment => moment.Hour == 9 || moment.Minute % 30 == 1);
        var data = folder.Write("log.csv", "at\n" + string.Concat(stamps.Select(stamp => $"{stamp:yyyy-MM-ddTHH:mm:sszzz}\n")));

        var rates = Tool.Run("fit", data, "--every", "1h", "--unit", "h", "--json").Exits(0).Json["schedule"]!["values"]!.AsArray();

        Assert.Equal([2, 2, 2, 2, 2, 2, 2, 2, 2, 12], rates.Take(10).Select(rate => Math.Round((double)rate!, 9)));
    }

    [Fact]
    public void Each_group_is_fitted_apart_and_the_line_to_paste_runs()
    {
        var rows = Enumerable.Range(1, 60)
            .Select(i => $"{(i % 2 == 0 ? "very urgent" : "routine")},10,{(i % 2 == 0 ? 10 + i : 11 + (i % 4 * 9))}");
        var data = folder.Write("log.csv", $"type,start,end\n{string.Join('\n', rows)}\nrare,1,2\n");

        var run = Tool.Run("fit", data, "--column", "end - start", "--by", "type", "--family", "uniform", "--json").Exits(0);

        var groups = run.Json["groups"]!.AsArray().Select(group => ((string)group!["group"]!, (double)group["summary"]!["mean"]!));
        Assert.Equal([("routine", 19), ("very urgent", 31)], groups);
        Assert.Contains("left out the rows where type is 'rare'", run.Error);
        Assert.Contains("where: {type: routine}", (string)run.Json["paste"]!);
        var scenario = folder.Write("s.yaml", $$"""
            network:
              classes: {routine: {}, very_urgent: {} }
              sources: {a: {rate: 0.01, class: routine, to: desk}, b: {rate: 0.01, class: very_urgent, to: desk} }
              stations: {desk: {servers: inf, service: {{run.Json["paste"]}} } }
            """);
        var exact = Tool.Run("solve", scenario, "--json").Exits(0).Json["points"]![0]!["metrics"]!["desk.response"]!["exact"]!;
        Assert.Equal(25, (double)exact, 1e-3);
    }

    [Fact]
    public void Patience_is_the_time_waited_over_the_number_who_left()
    {
        var waits = Enumerable.Range(1, 40).Select(i => Math.Round(-30 * Math.Log(i * 0.618034 % 1), 3)).ToList();
        var rows = waits.Select((wait, index) => FormattableString.Invariant($"{wait},{(index % 4 == 0 ? "left" : "answered")}"));
        var data = folder.Write("calls.csv", $"wait,outcome\n{string.Join('\n', rows)}");
        string[] words = ["fit", data, "--censored", "outcome=answered", "--json"];

        var json = Tool.Run([.. words, "--family", "exponential"]).Exits(0).Json;

        Assert.Equal(waits.Sum() / 10, (double)json["fits"]![0]!["distribution"]!["exponential"]!["mean"]!, 1e-3);
        Assert.Equal(30, (int)json["censored"]!["count"]!);
        Assert.Contains("cannot be fitted", Tool.Run([.. words, "--family", "uniform"]).Exits(2).Error);
    }

    [Fact]
    public void When_nothing_fits_censored_values_their_kaplan_meier_curve_is_offered()
    {
        // Half end at about 10 and a quarter at about 20. The rest are last seen at 30.
        var rows = Enumerable.Range(0, 80)
            .Select(i => i % 4 == 3 ? "30,1" : FormattableString.Invariant($"{(i % 4 == 2 ? 20 : 10) + (i / 1e3)},0"));
        var data = folder.Write("stays.csv", $"stay,open\n{string.Join('\n', rows)}");

        var line = (string)Tool.Run("fit", data, "--censored", "open", "--family", "exponential", "--json").Exits(0).Json["paste"]!;

        var law = Loader.ScenarioLoader.LoadDistribution(line).Distribution!;
        Assert.Equal(0.5, law.Survival(15), 0.03);
        Assert.Equal(0.25, law.Survival(29), 1e-4);
        Assert.Equal(0.25 * 0.25, law.Survival(60), 1e-4);
    }
}
