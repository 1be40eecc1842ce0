namespace Simulazione.Runner.Tests.Slurm;

/// <summary>Against the two-node cluster of .ci/with-slurm, and never against a cluster that just happens to be on the PATH.</summary>
public sealed class RealSlurmTests : IDisposable
{
    private static readonly string? Clients = Environment.GetEnvironmentVariable("SIMULAZIONE_TEST_SLURM");

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public void With_one_task_killed_the_results_are_those_of_a_local_run()
    {
        NeedsCluster();
        const string Awkward = "it's %j a \"folder\"; $(touch pasted) `touch pasted`";
        var scenario = folder.Write($"{Awkward}/long.yaml", Samples.Long);
        using var run = Start(scenario, "--partition", "main", "--time-limit", "5", "--array-size", "3");

        // Two nodes run two tasks at a time, so the third starts late, and is caught as it starts.
        string? victim = null;
        run.AwaitWhileRunning(() => (victim = Array.Find(Running(), task => task is [.., '_', '2'])) is not null);
        Client("scancel", "--signal=KILL", "--full", victim!);

        var finished = run.Finish().Exits(0);
        Assert.Contains("1 task of job", finished.Error);
        Assert.Equal(Samples.LongResults, folder.Read($"{Awkward}/results/long/results.json"));
        Assert.Equal(["one", "two"], Queue("--states=completed", "--format=%N").Distinct().Order());
        Assert.DoesNotContain(folder.Contents().Keys, name => name.Contains(".simulazione") || Path.GetFileName(name) == "pasted");
    }

    [SkippableFact]
    public void Ctrl_c_cancels_the_jobs_and_arrays_keep_within_the_clusters_limit()
    {
        NeedsCluster();
        using var run = Start(folder.Write("long.yaml", Samples.Long), "--set", "run.length=1e9", "--array-size", "50");
        run.AwaitWhileRunning(() => Running().Length > 0);
        Assert.Equal(6, Queue("--states=running,pending", "--format=%i").Length);

        run.PressCtrlC();

        Assert.Contains("Cancelled the Slurm jobs", run.Finish().Exits(130).Error);
        Assert.Empty(Queue("--states=running,pending", "--format=%i"));
    }

    [SkippableFact]
    public void A_job_that_slurm_refuses_is_explained()
    {
        NeedsCluster();
        using var run = Start(folder.Write("clinic.yaml", Samples.Clinic), "--partition", "nowhere");

        Assert.Matches("(?i)Slurm refused the job: .*invalid partition", run.Finish().Exits(2).Error);
        Assert.Equal(["clinic.yaml"], folder.Contents().Keys);
    }

    private static void NeedsCluster() => Needs.That(Clients is not null, "the test cluster: as root, run the tests under .ci/with-slurm");

    private static ChildProcess Start(string scenario, params string[] options) =>
        ChildProcess.Simulazione(["run", scenario, "--cluster", "slurm", .. options], ("PATH", Clients!));

    private static string Client(string name, params string[] words) => ChildProcess.Run(Path.Combine(Clients!, name), words).Exits(0).Out;

    private static string[] Running() => Queue("--states=running", "--format=%i");

    private static string[] Queue(params string[] options) =>
        Client("squeue", ["--noheader", "--array", .. options]).Split('\n', StringSplitOptions.RemoveEmptyEntries);
}
