using Simulazione.Models;
using Simulazione.Models.Expressions;
using Simulazione.Models.Networks.Description;
using static Simulazione.Loader.Tests.Sample;

namespace Simulazione.Loader.Tests.Binding;

public class ClockTests
{
    private const string Morning = "time_unit: h\nclock: \"08:00\"";
    private const string Monday = "time_unit: h\nclock: Mon 08:00";

    [Theory]
    [InlineData(Morning, "08:00", 0)]
    [InlineData(Morning, "8:30", 0.5)]
    [InlineData(Morning, "08:00:36", 0.01)]
    [InlineData(Morning, "07:30", 23.5)]
    [InlineData(Morning, "07:30 - 1 d", -0.5)]
    [InlineData(Morning, "24:00", 16)]
    [InlineData("time_unit: min\nclock: 00:00", "24:00", 1440)]
    [InlineData(Morning + "\nparameters: {starts: [09:00,10:00]}", "'starts[1] + 1 d'", 26)]
    [InlineData(Monday, "Tue 09:00", 25)]
    [InlineData(Monday, "sunday 24:00", 160)]
    [InlineData(Monday, "Mon 07:00", 167)]
    [InlineData(Monday, "07:00", 23)]
    public void A_clock_time_is_the_first_time_that_the_clock_shows_it(string top, string written, double time) =>
        Assert.Equal(time, ((TraceArrivals)NetworkOf(Source($"times: [{written}]", top)).Sources[0].Arrivals).Times[0], 12);

    [Theory]
    [InlineData("times: [§08:30]", "time_unit: h", "clock: \"08:00\"")]
    [InlineData("times: [§Tue 08:30]", Morning, "clock: Mon 08:00")]
    [InlineData("times: [§25:00]", Morning, "00:00 to 24:00")]
    [InlineData("times: [§8:5]", Morning, "00:00 to 24:00")]
    [InlineData("times: [5:30 §pm]", Morning, "24 hours")]
    [InlineData("times: [1:30 §h]", Morning, "no unit")]
    [InlineData("times: [Lun §09:00]", Monday, "no weekday")]
    [InlineData("times: [07:30, §09:00]", Morning, "07:30 - 1 d")]
    [InlineData("interarrival: §00:05", Morning, "a duration belongs here")]
    [InlineData("interarrival: {exponential: {mean: §open + 1}}", Morning + "\nparameters: {open: 09:00}", "a duration belongs here")]
    [InlineData("interarrival: {empirical: {values: §gaps}}", Morning + "\nparameters: {gaps: [00:05]}", "a duration belongs here")]
    [InlineData("rate: {values: [1, 2], every: §01:00}", Morning, "a duration belongs here")]
    [InlineData("rate: {values: [1, 2], at: §[07:00, 09:00]}", Morning, "beginning with 08:00")]
    [InlineData("rate: {values: [1, 2, 3], at: §[07:00, 10:00, 09:00], period: 1 d}", Morning, "must rise")]
    [InlineData("rate: 1", "clock: §08:00", "time_unit")]
    [InlineData("rate: 1", "time_unit: h\nclock: §8", "time of day")]
    [InlineData("rate: 1", Morning + "\nrun: {length: §08:00}", "write a duration")]
    [InlineData("rate: {shifts: [{from: 5, to: §2}]}", "", "before it begins")]
    [InlineData("rate: {shifts: [{from: §Tue 09:00, to: 17:00}], period: 1 d}", Monday, "outside the period")]
    [InlineData("rate: {shifts: §[]}", "", "shifts")]
    [InlineData("rate: {shifts: [{from: 0, to: 2, count: §-1}]}", "", "at least 0")]
    public void A_wrong_time_gets_one_message(string keys, string top, string words) => Refuses(Source(keys, top), words);

    [Fact]
    public void Only_the_start_can_schedule_by_the_clock_alone()
    {
        const string Graph =
            Morning + "\nevent_graph:\n  state: {n: 0}\n  start: {event: a, after: 09:00}\n  events:\n    b: {do: n = 1}\n";
        Refuses(Graph + "    a: {schedule: {event: b, after: §17:00}}", "write 17:00 - t");
        Assert.Empty(ScenarioLoader.Load(Graph + "    a: {schedule: {event: b, after: 17:00 - t}}").Diagnostics);
    }

    [Fact]
    public void A_run_may_end_by_the_clock_and_a_difference_is_a_duration()
    {
        var design = DesignOf(Station("service: 17:00 - 16:30", Morning + "\nrun: {warmup: 09:00, length: 17:00}"));
        Assert.Equal((1, 8, 0.5), (design.Run.Warmup, design.Run.Length, NetworkOf(design).Stations[0].Service[0]!.Law!.Mean));
    }

    [Theory]
    [InlineData("values: [1, 2, 3], at: [06:00, 14:00, 22:00], period: 1 d", "0:1 6:2 14:3 22:1")]
    [InlineData("values: [1, 2], at: [00:00, 08:00], period: 1 d", "0:2 16:1")]
    [InlineData("shifts: [{from: 08:00, to: 16:00, count: 2}, {from: 09:00, to: 17:00}]", "0:2 1:3 8:1 9:0")]
    [InlineData("shifts: [{from: 22:00, to: 09:00, count: 2}], period: 1 d", "0:2 1:0 14:2")]
    [InlineData("shifts: [{from: 07:00, to: 15:00}]", "0:1 7:0 23:1 31:0")]
    [InlineData("shifts: [{from: 09:00, to: inf}]", "0:0 1:1")]
    [InlineData("shifts: [{from: 09:00, to: 17:00 + 2 d}]", "0:0 1:1 57:0")]
    [InlineData("shifts: [{from: 07:00, to: 07:00 + 8 h}]", "0:1 7:0 23:1 31:0")]
    [InlineData("shifts: [{from: 09:00, to: 09:00}], period: 1 d", "0:1 1:1")]
    [InlineData("shifts: [{from: 09:00, to: 09:00 + 0 h}], period: 1 d", "0:0 1:0")]
    [InlineData("shifts: [{from: 22, to: 6}, {from: -1, to: 2}], period: 24", "0:2 2:1 6:0 22:1 23:2")]
    [InlineData("shifts: [{from: 20, to: 50}], period: 24", "0:2 2:1 20:2")]
    [InlineData("shifts: [{from: 00:20, to: 08:20}, {from: 08:20, to: 00:20}], period: 1 d", "0:1 0.333:1 16.3:1")]
    public void A_schedule_has_the_steps_worked_out_by_hand(string keys, string steps)
    {
        var rate = RateOf($"rate: {{{keys}}}", Morning);
        Assert.Equal(steps, string.Join(' ', rate.Starts.Zip(rate.Values, (at, value) => FormattableString.Invariant($"{at:G3}:{value}"))));
    }

    [Fact]
    public void Random_rosters_agree_with_a_count_of_the_shifts_at_each_hour()
    {
        var random = new Random(1);
        for (var roster = 0; roster < 30; roster++)
        {
            var shifts = Enumerable.Range(0, 5)
                .Select(_ => (From: random.Next(24), Hours: random.Next(1, 25), Count: random.Next(4))).ToList();
            var written = shifts.Select(one => $"{{from: {one.From}:00, to: {(one.From + one.Hours) % 24}:00, count: {one.Count}}}");
            var rate = RateOf($"rate: {{shifts: [{string.Join(", ", written)}], period: 1 d}}", Morning);
            Assert.All(Enumerable.Range(0, 24), hour => Assert.Equal(
                shifts.Where(one => (hour + 8 - one.From + 24) % 24 < one.Hours).Sum(one => one.Count),
                rate.Values[rate.Starts.Count(start => start <= hour) - 1]));
        }
    }

    [Fact]
    public void Live_counts_add_up_in_each_step()
    {
        const string Servers = "service: 1, servers: {shifts: [{from: 0, to: 2, count: a.number}, {from: 1, to: 3, count: 2}]}";
        var steps = NetworkOf(Station(Servers)).Stations[0].Pool.Size.Followed!;
        Assert.Equal(["a.number", "a.number + 2", "2", "0"], steps.Select(step => $"{step.Term.Source}"));
    }

    [Theory]
    [InlineData(Morning, 0.5)]
    [InlineData(Monday, 24.5)]
    public void Time_stamps_keep_their_place_on_the_clock(string top, double first)
    {
        var file = WithFiles(Source("times: {file: t.csv}", top), ("t.csv", "2026-03-03 08:30\n2026-03-03 09:30\n"));
        Assert.Equal([first, first + 1], ((TraceArrivals)NetworkOf(file.Require().Points[0].Build()).Sources[0].Arrivals).Times);
    }

    [Theory]
    [InlineData("08:00", 0.5, "08:30")]
    [InlineData("08:00", 25, "day 2 09:00")]
    [InlineData("Sun 23:00", 1.01, "Mon 00:00:36")]
    [InlineData("Mon 08:00", 169, "week 2 Mon 09:00")]
    public void A_time_is_shown_by_the_clock(string start, double hours, string shown) =>
        Assert.Equal(shown, WallClock.Of(start, "h")!.Show(hours));

    [Fact]
    public void A_range_of_clock_times_keeps_them_in_its_labels()
    {
        const string Sweep = "\nparameters: {opens: 09:00}\nexperiment: {sweep: {opens: {from: 09:00, to: 09:40, step: 20 min}}}";
        var points = ScenarioLoader.Load(Source("times: [opens]", Monday + Sweep)).Require().Points;
        Assert.Equal(["opens=09:00", "opens=09:20", "opens=09:40"], points.Select(point => point.Label));
    }

    private static Schedule RateOf(string keys, string top) => ((PoissonArrivals)NetworkOf(Source(keys, top)).Sources[0].Arrivals).Rate;
}
