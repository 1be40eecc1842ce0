using System.Globalization;
using System.Text.RegularExpressions;
using Simulazione.Experiments.Findings.Json;
using Simulazione.Models.Expressions;
using Simulazione.Reports.Charts;
using Simulazione.Reports.Tests.Fixtures;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Tests;

public class DayReportTests
{
    // A call comes every 10 minutes from 08:05 and takes 15. Two agents keep up with that, and one does not.
    private const string Day = """
        time_unit: min
        clock: "08:00"
        parameters: {cover: 1}
        network:
          sources: {calls: {interarrival: 10, first: "08:05", to: desk}}
          stations:
            desk:
              service: 15
              servers:
                shifts: [{from: 08:00, to: 09:00, count: 3}, {from: 09:00, to: 10:00, count: cover}, {from: 10:00, to: inf, count: 4}]
        measures: {level: "served_within(desk, 1)", cost: cover + 0 * desk.wait}
        run: {length: 3 h, periods: 1 h, drain: true, replications: 2}

        """;

    [Fact]
    public void The_failing_period_is_named_and_marked_by_the_clock()
    {
        var results = Runs.From(Day + "expect: each(level) >= 80%");
        var files = results.Files();
        var rows = Plain(files["report.md"]).Split('\n').Where(line => line.Contains(":00–") && line.StartsWith("| ")).ToList();

        Assert.Contains("The expectation each(level) >= 80% failed in 1 of 3 periods: 09:00–10:00.", Headline.Of(results));
        Assert.Matches(@"^\| 08:00–09:00 \| [^✗|]+ \| 6 \| 3 \|", rows[^3]);
        Assert.Matches(@"^\| \*\*09:00–10:00\*\* \| \*\*✗ [^|]+ \| 6 \| 1 \|", rows[^2]);
        Assert.Matches(@"One server can handle about (4|3\.[89]) in 1 h", files["report.md"]);
        Assert.Contains(">target ≥ 80%<", files["charts/period-level.svg"]);
        Assert.Contains(">09:00<", files["charts/demand-desk.svg"]);
    }

    [Fact]
    public void A_selection_says_why_each_point_lost_and_draws_the_winner()
    {
        const string Select = "experiment: {sweep: {cover: [1, 2, 5]}, select: {minimize: cost, subject_to: each(level) >= 80%}}";
        var results = Runs.From(Day + Select);
        results = results with { Points = [results.Points[0] with { Warnings = ["Only of a loser."] }, .. results.Points.Skip(1)] };
        var report = Plain(results.Markdown());

        Assert.Contains("The best choice is cover=2: of the points that meet each(level) >= 80%, it has the lowest cost", report);
        Assert.Contains("| cover=1 | 1 | It breaks each(level) >= 80% in 1 of 3 periods: 09:00–10:00. |", report);
        Assert.Contains("| cover=5 | 5 | Its cost is 3 higher. |", report);
        Assert.Contains("Diagram for cover=2", report);
        Assert.Equal([false, true], report.Split("## The best choice").Select(part => part.Contains("Only of a loser.")));
    }

    [Fact]
    public void The_spread_between_days_is_that_of_the_law_of_a_day()
    {
        // Each day has one job, whose response is uniform between 10 and 20.
        var results = Runs.From("""
            time_unit: min
            clock: "08:00"
            network: {sources: {job: {times: [1], to: desk}}, stations: {desk: {service: {uniform: {min: 10, max: 20}}}}}
            measures: {took: desk.response}
            run: {length: 1 h, periods: 30 min, replications: 2000}
            """);
        var said = Regex.Match(
            Plain(results.Markdown()), @"In (\d+)% of the days, 'took' was between ([\d.]+) min and ([\d.]+) min");
        double Part(int group) => double.Parse(said.Groups[group].Value, CultureInfo.InvariantCulture);

        // The share has a standard error of 0.9 points.
        Assert.Equal(10 * (Part(3) - Part(2)), Part(1), 3.5);
        Assert.InRange(Part(1), 80, 92);
    }

    [Fact]
    public void A_week_shows_its_worst_periods_and_folds_the_rest_day_by_day()
    {
        var results = Runs.From("""
            time_unit: h
            clock: Mon 00:00
            network:
              sources: {calls: {times: [Wed 10:05, Wed 10:05, Fri 09:00], to: desk}}
              stations: {desk: {service: 1}}
            expect: each(desk.wait) < 10 min
            run: {length: 1 week, periods: 15 min, replications: 2}
            """);
        var report = Plain(results.Markdown());

        Assert.Contains("missed in 1 of 672 periods: Wed 10:00–10:15.", report);
        Assert.Contains("<summary>Wed 00:00–Thu 00:00: 1 failing</summary>", report);
        Assert.Equal(7, report.Split("<summary>").Count(fold => fold.Contains("23:45–00:00")));
    }

    [Theory]
    [InlineData("08:10", 0, 3, "09:00 10:00 11:00")]
    [InlineData("Sat 12:00", 0, 72, "Sun Mon Tue")]
    [InlineData("22:00", 0, 80, "day 2 day 3 day 4 day 5")]
    public void Ticks_fall_on_round_times_of_the_clock(string start, double low, double high, string labels) => Assert.Equal(
        labels, string.Join(' ', ClockTicks.Between(WallClock.Of(start, "h")!, low, high, 4).Select(tick => tick.Label)));

    [Fact]
    public void Stored_results_give_the_same_report()
    {
        var results = Runs.From(Day + "experiment: {sweep: {cover: [1, 2]}, select: {minimize: cost, subject_to: level > 70%}}");
        using var stream = new MemoryStream();
        ResultsJson.Write(results, stream);
        Assert.Equal(results.Files(), ResultsJson.Read(stream.ToArray()).Files());
    }

    private static string Plain(string markdown) => markdown.Replace("\\", "").Replace("&gt;", ">").Replace("&lt;", "<");
}
