using Simulazione.Runner.Slurm;

namespace Simulazione.Runner.Tests.Slurm;

/// <summary>What a real cluster is slow to bring about, with shell scripts in place of Slurm's clients.</summary>
public sealed class FakeSlurmTests : IDisposable
{
    // Runs each task there and then. Options come first, then the script and its arguments.
    private const string RunsTasks = """
        while case $1 in --array=0-*) last=${1#*0-} ;; --*) ;; *) false ;; esac; do shift; done
        task=0
        while [ $task -le $last ]; do SLURM_ARRAY_TASK_ID=$task /bin/sh "$@"; task=$((task + 1)); done
        echo "7;cluster"
        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Without_slurm_it_says_so()
    {
        using var run = Start(folder.Write("clinic.yaml", Samples.Clinic));

        Assert.Contains("Slurm is not available here: 'sbatch' is not on the PATH", run.Finish().Exits(2).Error);
    }

    [SkippableFact]
    public void A_search_keeps_its_small_rounds_here_and_sends_its_finalists()
    {
        var scenario = folder.Write("search.yaml", """
            parameters: {x: 0}
            monte_carlo: {variables: {z: {normal: {mean: 3, sd: 1}}}, outputs: {miss: (x - z)^2}}
            experiment: {optimize: {minimize: miss, over: {x: {from: 0, to: 9}}, budget: {events: 1e5}}}
            run: {replications: 1000}
            """);
        Fake(sbatch: RunsTasks);

        using var run = Start(scenario, "--json", "--array-size", "1");

        Assert.Equal(Tool.Run("run", scenario, "--json").Exits(0).Out, run.Finish().Exits(0).Out);
        Assert.Single(Calls("sbatch"));
    }

    [SkippableFact]
    public void Sequential_stopping_goes_in_rounds_on_a_snapshot_of_the_files()
    {
        var scenario = folder.Write("data.yaml", """
            network:
              sources: {jobs: {rate: 0.3, to: desk}}
              stations: {desk: {service: {empirical: {values: {file: times.csv}}}}}
            run: {length: 20000, precision: {of: [desk.wait], relative: 1%}}
            """);
        var data = folder.Write("times.csv", "1\n2\n3\n");
        var local = Tool.Run("run", scenario, "--json").Exits(0).Out;
        Fake(sbatch: $"echo 9 > '{data}'\n{RunsTasks}");

        using var run = Start(scenario, "--json", "--array-size", "1", "--account", "a b", "--time-limit", "1-2:00");

        Assert.Equal(local, run.Finish().Exits(0).Out);
        Assert.True(Calls("sbatch").Length > 1);
        Assert.All(Calls("sbatch"), call => Assert.Contains("[--account=a b][--time=1-2:00]", call));
    }

    [SkippableFact]
    public void A_live_network_gives_the_same_bytes_as_on_one_machine()
    {
        var scenario = folder.Write("live.yaml", Samples.Live);
        Fake(sbatch: RunsTasks);

        using var run = Start(scenario, "--json", "--array-size", "2");

        Assert.Equal(Tool.Run("run", scenario, "--json").Exits(0).Out, run.Finish().Exits(0).Out);
        Assert.NotEmpty(Calls("sbatch"));
    }

    [SkippableFact]
    public void Tasks_that_always_fail_are_sent_a_bounded_number_of_times()
    {
        Fake(sbatch: "echo 7", squeue: "echo '7|0|TIMEOUT|TimeLimit'");

        using var run = Start(folder.Write("clinic.yaml", Samples.Clinic));

        Assert.Contains("Raise --time-limit", run.Finish().Exits(3).Error);
        Assert.Equal(SlurmExecutor.MostAttempts, Calls("sbatch").Length);
    }

    [SkippableFact]
    public void After_a_kill_the_jobs_left_behind_are_cancelled_and_their_work_is_kept()
    {
        var scenario = folder.Write("clinic.yaml", Samples.Clinic);
        Fake(sbatch: $"{RunsTasks}\nkill -KILL $PPID");
        using (var killed = Start(scenario, "--json", "--array-size", "1"))
        {
            killed.Finish().Exits(137);
        }

        Fake(sbatch: RunsTasks);
        using var run = Start(scenario, "--json", "--array-size", "1");

        Assert.Equal(Tool.Run("run", scenario, "--json").Out, run.Finish().Exits(0).Out);
        Assert.Contains(Assert.Single(Calls("scancel")).Split("--name=")[1], Assert.Single(Calls("sbatch")));
    }

    [SkippableFact]
    public void Jobs_on_another_cluster_are_watched_explained_and_cancelled_there()
    {
        Fake(sbatch: "echo '7;far'", squeue: "case $* in *--clusters=far*) echo '7|0|PENDING|AccountNotAllowed' ;; esac");
        var log = folder.PathOf("run.log");
        using var run = ChildProcess.Simulazione(
            ["run", folder.Write("clinic.yaml", Samples.Clinic), "--cluster", "slurm", "--log", log],
            ("PATH", folder.PathOf("bin")),
            ("SBATCH_CLUSTERS", "near,far"));

        run.AwaitWhileRunning(() => File.Exists(log) && InputText(log).Contains("will not start"));
        run.PressCtrlC();

        Assert.Contains("job 7 on far as things stand (AccountNotAllowed)", run.Finish().Exits(130).Error);
        Assert.Single(Calls("sbatch"));
        Assert.StartsWith("[--clusters=far]", Assert.Single(Calls("scancel")));
        Assert.Equal(["[--clusters=near][show][config]", "[--clusters=far][show][config]"], Calls("scontrol"));
    }

    [SkippableFact]
    public void An_array_is_halved_until_it_is_within_the_limit_and_its_late_results_are_awaited()
    {
        var scenario = folder.Write("clinic.yaml", Samples.Clinic + "experiment: {sweep: {doctors: [3, 4, 5, 6]}}");
        var late = folder.Write("late.sh", RunsTasks);

        // The results appear only after squeue has said that the task completed.
        Fake(
            sbatch: $"""
                case $* in *--array=0-0*) ;; *) echo 'sbatch: error: QOSMaxSubmitJobPerUserLimit' >&2; exit 1 ;; esac
                (until [ -e "$0.seen" ]; do /bin/sleep 0.1; done; /bin/sleep 0.5; /bin/sh '{late}' "$@") > /dev/null 2>&1 &
                echo 7
                """,
            squeue: $"echo '7|0|COMPLETED|None'; : > '{folder.PathOf("bin/sbatch.seen")}'");
        using var run = Start(scenario, "--json", "--array-size", "4");

        var finished = run.Finish().Exits(0);
        Assert.Equal(Tool.Run("run", scenario, "--json").Out, finished.Out);
        Assert.DoesNotContain("again", finished.Error);
        Assert.Equal(["3", "1", "0"], Calls("sbatch").Take(3).Select(call => call.Split("--array=0-")[1][..1]));
    }

    [SkippableFact]
    public void A_task_that_runs_out_of_time_after_some_work_uses_up_no_attempt()
    {
        var scenario = folder.Write("clinic.yaml", Samples.Clinic + "experiment: {sweep: {doctors: [3, 4, 5, 6]}}");

        // The first array is stopped before it has written its last unit in full, and the next three do nothing.
        Fake(
            sbatch: $"""
                calls=$(/usr/bin/wc -l < "$0.calls")
                if [ $calls = 1 ] || [ $calls -gt 4 ]; then {RunsTasks}; else echo 7; fi
                if [ $calls = 1 ]; then /usr/bin/truncate -s -1 "$2/0.results"; fi
                """,
            squeue: "echo '7|0|TIMEOUT|TimeLimit'");
        using var run = Start(scenario, "--json", "--array-size", "1");

        var finished = run.Finish().Exits(0);
        Assert.Equal(Tool.Run("run", scenario, "--json").Out, finished.Out);
        Assert.Equal(SlurmExecutor.MostAttempts, finished.Error.Split("Sending 1 work unit again").Length - 1);
    }

    [Theory]
    [InlineData(true, "AccountNotAllowed QOSNotAllowed QOSMinCpuNotSatisfied QOSMinGRES AssocGrpCPUMinutesLimit PartitionTimeLimit")]
    [InlineData(true, "QOSMaxWallDurationPerJobLimit AssocMaxMemPerNode JobHeldAdmin InvalidQOS Job's_QOS_not_permitted_to_use_this")]
    [InlineData(false, "None Priority Resources JobArrayTaskLimit QOSMaxJobsPerUserLimit AssocGrpCPURunMinutesLimit AssocGrpCpuLimit")]
    public void Only_a_reason_that_needs_somebody_to_act_has_a_mend(bool needsAction, string reasons) =>
        Assert.All(reasons.Split(' '), reason => Assert.Equal(needsAction, new TaskState("0", "PENDING", reason).Mend is not null));

    [Theory]
    [InlineData(1001, "MaxArraySize            = 1001", "SchedulerParameters     = (null)")]
    [InlineData(50, "MaxArraySize = 100001", "SchedulerParameters = bf_continue,max_array_tasks=50,defer")]
    [InlineData(0, "MaxArraySize = 0", "MaxJobCount = 10000")]
    public void The_array_limit_is_the_lower_of_slurms_two(int limit, string first, string second) =>
        Assert.Equal(limit, SlurmClient.ArrayLimit([first, second]));

    private ChildProcess Start(string scenario, params string[] options) =>
        ChildProcess.Simulazione(["run", scenario, "--cluster", "slurm", .. options], ("PATH", folder.PathOf("bin")));

    private static string InputText(string path) => System.Text.Encoding.UTF8.GetString(Files.InputFile.ReadBytes(path));

    private string[] Calls(string client) => File.ReadAllLines(folder.PathOf($"bin/{client}.calls"));

    private void Fake(string sbatch, string squeue = "")
    {
        Needs.Linux();
        (string, string)[] clients = [("sbatch", sbatch), ("squeue", squeue), ("scancel", ""), ("scontrol", "echo MaxArraySize = 1001")];
        foreach (var (name, body) in clients)
        {
            var path = folder.Write($"bin/{name}", $"#!/bin/sh\n{{ printf '[%s]' \"$@\"; echo; }} >> \"$0.calls\"\n{body}\n");
            ChildProcess.Run("chmod", "+x", path).Exits(0);
        }
    }
}
