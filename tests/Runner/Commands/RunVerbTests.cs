using System.Globalization;

namespace Simulazione.Runner.Tests.Commands;

public sealed class RunVerbTests : IDisposable
{
    private const string Sweep = "experiment: {sweep: {doctors: [1, 3, 4]}}\n";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_run_answers_first_and_writes_its_files_beside_the_scenario()
    {
        var run = Tool.RunOnScreen(80, "run", Clinic()).Exits(0);

        Assert.Matches(@"^Clinic\n[^\n]*wait", run.Out);
        Assert.Matches(@"\ntest\.wait +[\d.]+ min +[\d.]+ to [\d.]+ +8\.889 min\n", run.Out);
        Assert.All(run.Out.Split('\n'), line => Assert.True(line.Length <= 80, line));
        Assert.Equal(
            ["report.html", "report.md", "results.csv", "results.json"],
            folder.Contents("results/clinic").Keys.Where(name => !name.StartsWith("charts/", StringComparison.Ordinal)));
    }

    [Fact]
    public void Json_writes_no_file_unless_a_folder_is_given()
    {
        var printed = Tool.Run("run", Clinic(), "--json").Exits(0).Out;
        Assert.Equal([folder.PathOf("clinic.yaml")], Directory.GetFileSystemEntries(folder.Root));

        Tool.Run("run", Clinic(), "--json", "--out", folder.PathOf("out")).Exits(0);
        Assert.Equal(printed, folder.Read("out/results.json"));
    }

    [Fact]
    public void Set_and_seed_change_the_run()
    {
        double Wait(string field, params string[] options) =>
            (double)Tool.Run(["run", Clinic(), "--json", .. options]).Exits(0).Json["points"]![0]!["metrics"]!["test.wait"]![field]!;

        // Erlang C for four servers and an offered load of 2 is 4/23, and the wait is that over 4/20 − 1/10 a minute.
        Assert.Equal(40.0 / 23, Wait("exact", "--set", "doctors=4"), 1e-9);
        Assert.Equal(Wait("mean"), Wait("mean", "--seed", "1"));
        Assert.NotEqual(Wait("mean"), Wait("mean", "--seed", "2"));
    }

    [Theory]
    [InlineData("expect: [test.wait < 60 min]", 0)]
    [InlineData("expect: [test.wait < 1 min]", 1)]
    [InlineData("expect: [test.wiat < 1 min]", 2)]
    public void The_exit_code_follows_the_expectations(string extra, int code) => Tool.Run("run", Clinic(extra), "--json").Exits(code);

    [Fact]
    public void An_unstable_model_is_a_failure_alone_and_a_finding_in_a_sweep()
    {
        var steady = Samples.Clinic[..Samples.Clinic.IndexOf("run:", StringComparison.Ordinal)] + "run: {precision: {relative: 20%}}\n";

        var alone = Tool.Run("run", folder.Write("alone.yaml", steady), "--set", "doctors=1").Exits(3);
        var sweep = Tool.Run("run", folder.Write("sweep.yaml", steady + Sweep)).Exits(0);

        Assert.Contains("unstable", alone.Out);
        Assert.StartsWith("warning: ", alone.Error);
        Assert.Matches(@"\ndoctors=1 +unstable\n", sweep.Out);
    }

    [Fact]
    public void A_large_sweep_stays_compact_unless_all_is_asked_for()
    {
        var scenario = Clinic("experiment: {sweep: {doctors: {from: 3, to: 102, step: 1}}}");
        var lines = Tool.RunOnScreen(80, "run", scenario, "--set", "run.length=1 d").Exits(0).Out.Split('\n');

        Assert.InRange(lines.Length, 20, 45);
        Assert.All(lines, line => Assert.True(line.Length <= 80, line));
        Assert.Contains(lines, line => line.StartsWith("doctors=102 ", StringComparison.Ordinal));
        Assert.True(Tool.Run("report", scenario, "--all").Exits(0).Out.Split('\n').Length > 500);
    }

    [Fact]
    public void Names_stay_text_in_the_terminal()
    {
        var run = Tool.Run("solve", folder.Write("a.yaml", Samples.Clinic.Replace("name: Clinic", "name: \"[red]x\\e[2J\"")));

        Assert.DoesNotContain('\e', run.Out + run.Error);
        Assert.Contains("[red]x", run.Out + run.Error);
    }

    [Fact]
    public void Results_are_the_same_bytes_at_any_thread_count_and_in_any_locale()
    {
        var scenario = Clinic("measures: {late: 'quantile(test.wait, 0.9)'}\nexperiment: {sweep: {doctors: [3, 4]}}");
        Tool.Run("run", scenario, "--threads", "1", "--out", folder.PathOf("one")).Exits(0);
        Tool.Run("run", scenario, "--threads", "7", "--out", folder.PathOf("seven")).Exits(0);
        using var abroad = ChildProcess.Simulazione(
            ["run", scenario, "--threads", "3", "--out", folder.PathOf("abroad")],
            ("LC_ALL", "tr_TR.ISO-8859-9"),
            ("LANG", "de_DE.UTF-8"),
            ("TZ", "Asia/Kathmandu"));
        abroad.Finish().Exits(0);

        Assert.Equal(folder.Contents("one"), folder.Contents("seven"));
        Assert.Equal(folder.Contents("one"), folder.Contents("abroad"));
        Assert.DoesNotContain(Path.GetFileName(folder.Root), string.Concat(folder.Contents("one").Values));
    }

    [Fact]
    public void The_trace_lists_the_events_in_order()
    {
        var scenario = folder.Write("two.yaml", """
            network:
              sources: {jobs: {times: [1, 2.5], to: desk}}
              stations: {desk: {service: 2}}
            run: {length: 10, replications: 2}
            """);

        Tool.Run("run", scenario, "--json", "--trace", folder.PathOf("events.csv")).Exits(0);

        var lines = File.ReadAllLines(folder.PathOf("events.csv"));
        var times = lines[1..].Select(line => double.Parse(line.Split(',')[0], CultureInfo.InvariantCulture));
        Assert.Equal("time,event,place,job,class,detail", lines[0]);
        Assert.Equal([1, 2.5, 3, 5], times.Distinct());
        Assert.Contains("would write over", Tool.Run("run", scenario, "--trace", scenario).Exits(2).Error);
    }

    [Fact]
    public void A_folder_is_run_file_by_file_past_a_broken_one()
    {
        folder.Write("all/a.yaml", "network: 3");
        folder.Write("all/deep/b.yml", Samples.Clinic);
        folder.Write("all/c.yaml", Samples.Clinic);
        folder.Write("all/.hidden/d.yaml", "not a scenario");

        var run = Tool.Run("run", folder.PathOf("all"), "--json", "--out", folder.PathOf("out")).Exits(2);

        Assert.Equal(2, run.Json.AsArray().Count);
        Assert.Contains("a.yaml:1:", run.Error);
        Assert.Contains("1 of 3 scenarios", run.Error);
        Assert.Equal(["c/results.json", "deep/b/results.json"], folder.Contents("out").Keys.Where(name => name.Contains(".json")));
    }

    [Fact]
    public void A_folder_that_cannot_be_written_is_found_before_the_work()
    {
        var run = Tool.Run("run", Clinic(), "--out", Path.Combine(folder.Write("file", ""), "out")).Exits(2);

        Assert.Contains("is a file, not a folder", run.Error);
        Assert.Empty(run.Out);
    }

    [SkippableFact]
    public void Results_are_saved_even_when_nothing_can_be_printed()
    {
        Needs.Linux();

        ChildProcess.Run("/bin/sh", "-c", "\"$0\" run \"$1\" > /dev/full 2>&1", ChildProcess.Program, Clinic()).Exits(2);

        Tool.Run("verify", Clinic()).Exits(0);
    }

    [Fact]
    public void Watch_runs_again_at_each_save_and_outlives_a_mistake()
    {
        var scenario = folder.Write("clinic.yaml", Samples.Clinic.Replace("6/h", "{values: {file: rates.csv}, every: 1 h}"));
        folder.Write("rates.csv", "0.1\n");
        var saves = new Queue<(string Name, string Text)>(
            [("rates.csv", "0.05\n"), ("clinic.yaml", "nework: {}"), ("clinic.yaml", Samples.Clinic)]);

        var run = Tool.Run(
            (text, interrupt) =>
            {
                if (text.StartsWith("Watching", StringComparison.Ordinal))
                {
                    Action next = saves.TryDequeue(out var save) ? () => folder.Write(save.Name, save.Text) : interrupt.Raise;
                    next();
                }
            },
            "run",
            scenario,
            "--watch").Exits(0);

        Assert.Equal(3, run.Out.Split('\n').Count(line => line == "Clinic"));
        Assert.Contains("did you mean 'network'", run.Error);
        Tool.Run("verify", scenario).Exits(0);
    }

    private string Clinic(string extra = "") => folder.Write("clinic.yaml", Samples.Clinic + extra);
}
