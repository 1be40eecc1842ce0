using System.Text;
using Simulazione.Experiments.Scenarios;
using Simulazione.Models;
using Simulazione.Models.Networks.Description;
using static Simulazione.Loader.Tests.Sample;

namespace Simulazione.Loader.Tests.Points;

public class PointTests
{
    internal const string Clinic = """
        time_unit: min
        parameters: {doctors: 3, flow: 6/h, places: 2 * doctors}
        x-visit: &visit {exponential: {mean: 20}}
        network:
          sources:
            jobs: {rate: flow, to: a}
          stations:
            a: {servers: doctors, capacity: places, service: *visit, to: b}
            b: {speeds: [1, 2], service: *visit}

        """;

    [Fact]
    public void A_sweep_is_a_full_factorial_and_derived_parameters_follow()
    {
        var scenario = Load("sweep: {doctors: [3, 4], flow: [6/h, 12/h]}, baseline: \"flow=6/h, doctors=4\"");
        Assert.Equal(["doctors=3,flow=6/h", "doctors=3,flow=12/h", "doctors=4,flow=6/h", "doctors=4,flow=12/h"], Labels(scenario));
        Assert.Equal([new Setting("doctors", 4), new Setting("flow", 0.2), new Setting("places", 8)], scenario.Points[3].Parameters);
        Assert.Equal([6, 6, 8, 8], scenario.Points.Select(point => NetworkOf(point.Build()).Stations[0].Capacity!.Value));
        Assert.Equal((2, "doctors flow"), (scenario.Baseline, string.Join(' ', scenario.Factors)));
    }

    [Theory]
    [InlineData("{from: 0.1, to: 0.7, step: 0.1}", "0.1 0.2 0.3 0.4 0.5 0.6 0.7")]
    [InlineData("{from: 0.3, to: -0.1, step: -0.1}", "0.3 0.2 0.1 0 -0.1")]
    [InlineData("{from: 1, to: doctors}", "1 2 3")]
    [InlineData("{from: 1, to: 2, step: 0.4}", "1 1.4 1.8")]
    [InlineData("{from: 1e-9, to: 3e-9, step: 1e-9}", "1e-09 2e-09 3e-09")]
    [InlineData("{from: 6/h, to: 8/h, step: 1/h}", "6/h 7/h 8/h")]
    [InlineData("{from: 0, to: 1 min, step: 30 s}", "0 s 30 s 60 s")]
    public void A_range_does_not_drift(string range, string values)
    {
        var scenario = ScenarioLoader.Load(Clinic.Replace("{doctors", "{x: 0, doctors") + $"experiment: {{sweep: {{x: {range}}}}}")
            .Require();
        Assert.Equal(values, string.Join(' ', Labels(scenario).Select(label => label[2..])));
    }

    [Fact]
    public void Alternatives_set_paths_to_words_and_mappings_and_parameters_in_terms_of_the_file()
    {
        var scenario = Load("""
            alternatives: {today: {}, other: {flow: flow * 2, network.stations.a.discipline: lifo,
              network.stations.a.service: {uniform: {min: 0, max: 4}}}}
            """);
        var network = NetworkOf(scenario.Points[1].Build());
        Assert.Equal(["today", "other"], Labels(scenario));
        Assert.Equal((new Lifo(), 2), (network.Stations[0].Discipline, network.Stations[0].Service[0]!.Law!.Mean));
        Assert.Equal(0.2, ((PoissonArrivals)network.Sources[0].Arrivals).Rate.Values[0]);
        Assert.Contains(new Setting("network.stations.a.discipline", null, "lifo"), scenario.Points[1].Parameters);
    }

    [Fact]
    public void Alternatives_are_crossed_with_a_sweep() =>
        Assert.Equal(
            ["a,doctors=3", "a,doctors=4", "b,doctors=3", "b,doctors=4"],
            Labels(Load("sweep: {doctors: [3, 4]}, alternatives: {a: {}, b: {flow: 3/h}}")));

    [Fact]
    public void An_override_through_an_alias_leaves_its_other_users_alone()
    {
        var stations = NetworkOf(Clinic, "network.stations.a.service.exponential.mean=30 s", "network.stations.b.speeds[1]=5").Stations;
        Assert.Equal((0.5, 20, 5), (stations[0].Service[0]!.Law!.Mean, stations[1].Service[0]!.Law!.Mean, stations[1].Speeds![1]));
    }

    [Fact]
    public void Set_makes_missing_sections_and_the_last_one_wins() =>
        Assert.Equal(8UL, DesignOf(Clinic, "run.seed=7", "run.seed=8").Run.Seed);

    [Fact]
    public void Set_pins_a_swept_name()
    {
        var scenario = Load("sweep: {doctors: [3, 4], flow: [6/h, 9/h]}, baseline: \"doctors=4,flow=9/h\"", "doctors=doctors+4");
        Assert.Equal(["doctors=doctors+4,flow=6/h", "doctors=doctors+4,flow=9/h"], Labels(scenario));
        Assert.Equal((1, 14), (scenario.Baseline, NetworkOf(scenario.Points[0].Build()).Stations[0].Capacity));
    }

    [Theory]
    [InlineData("doctor=4", 1, "did you mean 'doctors'?")]
    [InlineData("parameters.doctor=4", 1, "did you mean 'doctors'?")]
    [InlineData("seed=4", 1, "did you mean 'run.seed'?")]
    [InlineData("a.servers=4", 1, "did you mean 'network.stations.a.servers'?")]
    [InlineData("network.stations.c.servers=4", 1, "there is no 'c'")]
    [InlineData("network.stations.a.server=4", 1, "did you mean 'servers'?")]
    [InlineData("network.stations.a.servers.values=4", 1, "set the whole value")]
    [InlineData("network.stations.b.speeds.2=4", 1, "numbered from 0")]
    [InlineData("x-visit.exponential.mean=4", 1, "matches nothing")]
    [InlineData("doctors", 1, "name=value")]
    [InlineData("flow=0,5", 6, "0.5")]
    [InlineData("flow={a: 1", 6, "never closed")]
    [InlineData("flow=7", 6, "write the unit, as in 7/h")]
    public void A_wrong_set_is_shown_as_a_line_of_its_own(string pair, int column, string words)
    {
        var message = OnlyMessage(ScenarioLoader.Load(Clinic, "run.seed=1", pair));
        Assert.Equal(new SourcePlace("--set", 2, column), message.Place);
        Assert.Contains(words, message.Message);
        Assert.Contains($"| {pair}\n", message.Render());
    }

    [Theory]
    [InlineData("sweep: {§docters: [1, 2, 3]}", "did you mean 'doctors'?")]
    [InlineData("sweep: {doctors: §{to: 3 min, step: 1 min}}", "from")]
    [InlineData("sweep: {doctors: §4}", "[3, 4, 5]")]
    [InlineData("sweep: {doctors: [3, §3]}", "twice")]
    [InlineData("sweep: {doctors: {from: 5, to: 1, step: §1}}", "never lead")]
    [InlineData("sweep: {doctors: {from: 1, to: 5, step: §0}}", "never lead")]
    [InlineData("sweep: {flow: §{from: 1/h, to: 5 min, step: 1}}", "all be rates")]
    [InlineData("alternatives: {a: {§parameters: {doctors: 4}}}", "parameters themselves")]
    [InlineData("sweep: {§time_unit: [s, min]}", "same for all points")]
    [InlineData("sweep: {doctors: [3, 4]}, baseline: §4", "\"doctors=4\"")]
    [InlineData("sweep: {doctors: [3]}, alternatives: {a: {§doctors: 5}}", "not in both")]
    [InlineData("alternatives: {a: {}, b: {network.stations.b.capacity: §-1}}", "(at the point b)")]
    public void A_wrong_experiment_gets_one_message(string marked, string words) => Refuses(Clinic + $"experiment: {{{marked}}}", words);

    [Fact]
    public void A_mistake_at_many_points_is_reported_at_the_first() =>
        Refuses(
            Station("service: §5 - x", "parameters: {x: 0}\nexperiment: {sweep: {x: {from: 1, to: 30}}}"),
            "is -1, but must be at least 0 (at the point x=6)");

    [Fact]
    public void A_swept_parameter_that_nothing_uses_gets_a_warning_unless_it_repeats_the_run()
    {
        const string Trials = Queue + "parameters: {trial: 1}\nexperiment: {sweep: {§trial: [1, 2]}}\n";
        Warns(Trials, "no effect");
        Assert.Empty(ScenarioLoader.Load(Trials.Replace("§", "") + "variance_reduction: {common_random_numbers: false}").Diagnostics);
    }

    [Fact]
    public void A_data_file_is_opened_once_and_points_are_built_rightly_on_any_thread()
    {
        var text = Station(
            "service: {empirical: {values: {file: d.csv, column: 1}}, shift: x}, patience: {empirical: {values: {file: d.csv, column: 2}}}",
            "parameters: {x: 0}\nexperiment: {sweep: {x: {from: 0, to: 199}}}");
        var opened = new List<string>();
        var points = ScenarioLoader.Load(Encoding.UTF8.GetBytes(text), Path.Combine("work", "s.yaml"), [], Open).Require().Points;
        Parallel.For(0, points.Count, i => Assert.Equal(2.0 + i, NetworkOf(points[i].Build()).Stations[0].Service[0]!.Law!.Mean));
        Assert.Equal([Path.Combine("work", "d.csv")], opened);

        Stream Open(string path)
        {
            opened.Add(path);
            return new MemoryStream("a,b\n1,5\n3,7\n"u8.ToArray());
        }
    }

    private static Scenario Load(string experiment, params string[] overrides) =>
        ScenarioLoader.Load(Clinic + $"experiment: {{{experiment}}}", overrides).Require();

    private static IEnumerable<string> Labels(Scenario scenario) => scenario.Points.Select(point => point.Label);
}
