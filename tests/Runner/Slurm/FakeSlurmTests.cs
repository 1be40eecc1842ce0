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

    [Theory]
    [InlineData(1001, "MaxArraySize            = 1001", "SchedulerParameters     = (null)")]
    [InlineData(50, "MaxArraySize = 100001", "SchedulerParameters = bf_continue,max_array_tasks=50,defer")]
    [InlineData(0, "MaxArraySize = 0", "MaxJobCount = 10000")]
    public void The_array_limit_is_the_lower_of_slurms_two(int limit, string first, string second) =>
        Assert.Equal(limit, SlurmClient.ArrayLimit([first, second]));

    private ChildProcess Start(string scenario, params string[] options) =>
        ChildProcess.Simulazione(["run", scenario, "--cluster", "slurm", .. options], ("PATH", folder.PathOf("bin")));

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
