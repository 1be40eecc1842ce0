using System.Globalization;
using Simulazione.Experiments;
using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Scenarios;
using Simulazione.Experiments.Work;
using Simulazione.Loader;
using Simulazione.Models;
using Simulazione.Runner.Cli;
using Simulazione.Runner.Journals;
using Simulazione.Runner.Running;
using Simulazione.Runner.Slurm;
using Simulazione.Runner.Terminals;

namespace Simulazione.Runner.Tests.Slurm;

/// <summary>A work unit carries its point's overrides, so it can be run and resumed for a point that the file does not list.</summary>
public sealed class UnlistedPointTests : IDisposable
{
    private const string Sweep = Samples.Clinic + "experiment: {sweep: {doctors: [3, 4]}}";

    private readonly TempFolder folder = new();
    private readonly CommandContext context =
        new(new Terminal(TextWriter.Null), new Terminal(TextWriter.Null), new RunLog(), new Interrupt(), true);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void An_unlisted_point_runs_in_cluster_tasks_and_is_then_found_in_the_journal()
    {
        var file = ScenarioFile.Read(folder.Write("clinic.yaml", Sweep), []);
        ScenarioSnapshot.Write(file, TaskFiles.Snapshot(Path.GetDirectoryName(file.Path)!));
        var tasks = new ClusterTasks(folder);
        var faster = Run(file.Scenario, "network.sources.patients.rate=9/h\nrun.seed=5", tasks);
        Assert.Equal(1, tasks.Arrays);

        var written = Samples.Clinic.Replace("6/h", "9/h", StringComparison.Ordinal);
        var expected = Experiment.Run(ScenarioLoader.Load(written, "doctors=4", "run.seed=5").Require(), new()).Points[0];
        Assert.Equal("doctors=4,network.sources.patients.rate=9/h,run.seed=5", faster.Label);
        Assert.Equal(expected.Metrics, faster.Metrics);

        var resumed = Run(ScenarioLoader.Load(Sweep).Require(), "network.sources.patients.rate=9/h\nrun.seed=5", tasks);
        Assert.Equal(1, tasks.Arrays);
        Assert.Equal(expected.Metrics, resumed.Metrics);

        Assert.NotEqual(expected.Metrics, Run(file.Scenario, "network.sources.patients.rate=8/h\nrun.seed=5", tasks).Metrics);
        Assert.Equal(2, tasks.Arrays);
    }

    [Theory]
    [InlineData("doctor=5", "did you mean 'doctors'")]
    [InlineData("doctors", "expected name=value")]
    public void A_wrong_override_is_a_fault(string overrides, string words)
    {
        var scenario = ScenarioLoader.Load(Sweep).Require();
        Assert.Contains(words, Assert.Throws<ModelFaultException>(() => scenario.PointAt(new PointKey(1, overrides)).Build()).Message);
    }

    private PointResult Run(Scenario scenario, string overrides, IWorkExecutor executor)
    {
        using var journal = new Journal(folder.PathOf("journal"), "run", context);
        var unlisted = scenario with { Points = [scenario.PointAt(new PointKey(1, overrides))] };
        var results = Experiment.Run(unlisted, new() { Executor = new JournalledExecutor(journal, executor) });
        journal.Keep();
        return Assert.Single(results.Points);
    }

    /// <summary>Runs the command that Slurm would, which loads the scenario afresh and knows a point only from the unit.</summary>
    private sealed class ClusterTasks(TempFolder folder) : IWorkExecutor
    {
        public int Arrays { get; private set; }

        public void Execute(IReadOnlyList<WorkUnit> units, Action<int, UnitResult> finished, CancellationToken cancellation)
        {
            var array = new JobArray(folder.PathOf($"{++Arrays}"), units, [.. Enumerable.Range(0, units.Count)], mostTasks: 2);
            for (var task = 0; task < array.Tasks; task++)
            {
                Tool.Run(TaskVerb.Word, array.Folder, task.ToString(CultureInfo.InvariantCulture)).Exits(0);
            }

            array.Collect(finished);
            Assert.Empty(array.Missing);
        }
    }
}
