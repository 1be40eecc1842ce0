using System.Globalization;

namespace Simulazione.Runner.Tests.Commands;

public sealed class RowFileTests : IDisposable
{
    private const string Queue =
        "network: {sources: {jobs: {rate: 0.5, to: desk}}, stations: {desk: {service: {exponential: {mean: 1}}}}}\n";
    private const string Pairs = "\nvariance_reduction: {antithetic: true}";

    private const string Busy = """
        parameters: {servers: 1}
        network:
          classes: {urgent: {priority: 1}}
          sources: {urgent: {rate: 0.3, to: desk}, routine: {rate: 0.6, to: desk}}
          stations:
            desk: {servers: servers, discipline: priority, preemption: resume, capacity: 6, patience: 4, service: {exponential: {mean: 1}}}
        measures: {late: "tail(desk.wait, 1)"}
        experiment: {sweep: {servers: [1, 2]}}
        run: {length: 60, warmup: 10, replications: 300}
        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_visits_are_those_of_a_hand_trace()
    {
        Run("""
            time_unit: min
            clock: "08:00"
            network:
              resources: {nurse: 2}
              sources: {"=calls": {times: [1, 2, 2.5, 6, 9, 9.5], attributes: {size: t * 2}, to: desk}}
              stations: {desk: {service: 3, capacity: 2, patience: 1.5, uses: {nurse: 2}, on_start: {do: job.seen = 1}}}
            run: {length: 10, replications: 1}
            """,
            "--jobs", folder.PathOf("jobs.csv"), "--trace", folder.PathOf("events.csv"));

        Assert.Equal(
            """
            point,replication,job,class,station,arrival,start,end,wait,outcome,resources,warmup,arrival_clock,job.size,job.seen
            base,1,3,'=calls,desk,2.5,,2.5,,refused,,FALSE,08:02:30,5,0
            base,1,2,'=calls,desk,2,,3.5,1.5,abandoned,,FALSE,08:02:00,4,0
            base,1,1,'=calls,desk,1,1,4,0,served,nurse*2,FALSE,08:01:00,2,1
            base,1,4,'=calls,desk,6,6,9,0,served,nurse*2,FALSE,08:06:00,12,1
            base,1,5,'=calls,desk,9,9,,,unfinished,nurse*2,FALSE,08:09:00,18,1
            base,1,6,'=calls,desk,9.5,,,,unfinished,,FALSE,08:09:30,19,0

            """,
            folder.Read("jobs.csv"));
        Assert.Contains("4,leave,desk,1,'=calls,present=0 waiting=0,08:04:00,2,1\n", folder.Read("events.csv"));
    }

    [Fact]
    public void The_rows_give_the_estimates_again_on_any_number_of_threads()
    {
        string[] files = ["--jobs", folder.PathOf("jobs.csv"), "--runs", folder.PathOf("runs.csv")];
        Run(Busy, [.. files, "--threads", "1"]);
        var onOne = (folder.Read("jobs.csv"), folder.Read("runs.csv"));
        var results = Run(Busy, [.. files, "--threads", "3"]).Json;

        Assert.Equal(onOne, (folder.Read("jobs.csv"), folder.Read("runs.csv")));
        foreach (var point in results["points"]!.AsArray())
        {
            var (label, metrics) = ((string)point!["label"]!, point["metrics"]!);
            var served = Rows("jobs.csv", label).FindAll(row => row["outcome"] == "served" && row["warmup"] == "FALSE");
            var runs = Rows("runs.csv", label);
            Assert.Equal((long)point["replications"]!, runs.Count);
            Assert.Equal((double)metrics["desk.wait"]!["mean"]!, Mean(served, "wait"), 1e-9);
            Assert.Equal((double)metrics["desk.number"]!["mean"]!, Mean(runs, "desk.number"), 1e-9);
            var second = served.FindAll(row => row["replication"] == "2");
            Assert.Equal(second.Average(row => Mean([row], "wait") > 1 ? 1 : 0), Mean([runs[1]], "late"), 1e-9);
        }
    }

    [Theory]
    [InlineData("monte_carlo: {variables: {u: {uniform: {min: 0, max: 1}}}, outputs: {y: u * u}}\nrun: {precision: {relative: 2%}}", "y")]
    [InlineData("monte_carlo: {variables: {u: {uniform: {min: 0, max: 1}}}, outputs: {y: u * u}}\nrun: {replications: 1234}" + Pairs, "y")]
    [InlineData(
        "markov: {time: continuous, start: a, transitions: {a: {b: 1}, b: {a: 2}}}\nrun: {length: 9, replications: 6}" + Pairs,
        "a.probability")]
    [InlineData("fluid: {input: {exponential: {mean: 1}}, load: 0.7}\nrun: {length: 50, replications: 5}", "buffer.level")]
    [InlineData(Queue + "run: {length: 400, method: batch_means, batches: 10}", "desk.number")]
    [InlineData(Queue + "run: {precision: {relative: 20%}}", "desk.number")]
    public void The_replications_of_every_kind_of_run_average_to_its_estimate(string scenario, string metric)
    {
        var point = Run(scenario, "--runs", folder.PathOf("runs.csv")).Json["points"]![0]!;
        var runs = Rows("runs.csv", "base");
        Assert.Equal(
            Enumerable.Range(1, (int)point["replications"]!).Select(number => $"{number}"), runs.Select(row => row["replication"]));
        Assert.Equal((double)point["metrics"]![metric]!["mean"]!, Mean(runs, metric), 1e-9);
    }

    [Theory]
    [InlineData(Queue, "--jobs", "4", "--threads 4")]
    [InlineData(Queue, "--runs", "s.yaml", "would write over")]
    [InlineData(Queue + "run: {method: regenerative}", "--runs", "rows.csv", "no replications")]
    [InlineData(
        Queue + "variance_reduction: {importance_sampling: {desk.service: {exponential: {mean: 2}}}}", "--jobs", "rows.csv", "mislead")]
    [InlineData("markov: {time: continuous, transitions: {a: {b: 1}, b: {a: 2}}}", "--jobs", "rows.csv", "only a 'network'")]
    public void What_cannot_be_written_is_refused_before_any_work(string scenario, string flag, string file, string words)
    {
        var run = Tool.Run("run", folder.Write("s.yaml", scenario), "--json", flag, file == "4" ? file : folder.PathOf(file));
        Assert.Contains(words, run.Exits(2).Error);
        Assert.Equal(["s.yaml"], folder.Contents().Keys);
    }

    private static double Mean(List<Dictionary<string, string>> rows, string column) =>
        rows.Average(row => double.Parse(row[column], CultureInfo.InvariantCulture));

    private ToolResult Run(string scenario, params string[] options) =>
        Tool.Run(["run", folder.Write("s.yaml", scenario), "--json", .. options]).Exits(0);

    private List<Dictionary<string, string>> Rows(string file, string point)
    {
        var lines = Array.ConvertAll(File.ReadAllLines(folder.PathOf(file)), line => line.Split(','));
        return [.. lines.Where(cells => cells[0] == point).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }
}
