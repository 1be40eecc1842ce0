using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Scenarios;
using Simulazione.Experiments.Work;
using Simulazione.Models;
using Simulazione.Models.Seam;
using static Simulazione.Experiments.Tests.Trial;

namespace Simulazione.Experiments.Tests.Work;

public class ExecutionTests
{
    private const string Sweep = """
        parameters: {load: 0.3}
        measures: {slow: 'quantile(desk.response, 0.9)', spread: variance(desk.wait)}
        experiment: {sweep: {load: [0.3, 0.5, 1.2]}, select: {minimize: slow}}
        """;

    public static TheoryData<string> Scenarios =>
    [
        $"{Queue("load")}{Sweep}\nrun: {{precision: {{of: [desk.wait], relative: 5%}}}}",
        $"{Queue("load")}{Sweep}\nrun: {{method: regenerative, precision: {{of: [desk.wait], relative: 8%}}}}",
        $"{Queue(0.5)}run: {{length: 5, replications: 5000}}\nvariance_reduction: {{antithetic: true, control_variates: auto}}",
        $"{Queue("load")}{Sweep}\nrun: {{length: 5, periods: 2, replications: 150}}\nexpect: ['each(tail(runs(slow), 2)) < 1']",
        $"{Normal("{x: exp(z)}")}variance_reduction: {{sampling: sobol}}",
    ];

    [Theory]
    [MemberData(nameof(Scenarios))]
    public void The_bytes_do_not_depend_on_threads_or_on_where_and_when_units_run(string text)
    {
        var alone = Json(Experiment.Run(Load(text), new RunOptions { Threads = 1 }));
        Assert.Equal(alone, Json(Experiment.Run(Load(text), new RunOptions { Threads = 5 })));
        Assert.Equal(alone, Json(Experiment.Run(Load(text), new RunOptions { Executor = new Elsewhere(Load(text)) })));
    }

    [Fact]
    public void Cancelling_gives_the_estimates_so_far()
    {
        using var stop = new CancellationTokenSource();
        var options = new RunOptions { Threads = 1, Cancellation = stop.Token, Progress = progress => CancelAt(progress, stop) };
        var results = Experiment.Run(Load(Queue(0.5), "run: {length: 100, replications: 100}"), options);
        var seven = Point(Queue(0.5), "run: {length: 100, replications: 7}");
        Assert.Equal((true, Status.PrecisionNotReached, 7), (results.IsPartial, results.Points[0].Status, results.Points[0].Replications));
        Assert.Equal(seven.Metrics["desk.wait"], results.Points[0].Metrics["desk.wait"]);
    }

    [Fact]
    public void Cancelling_before_any_estimate_still_gives_results()
    {
        var results = Experiment.Run(Load(Queue(0.5)), new RunOptions { Cancellation = new CancellationToken(canceled: true) });
        Assert.Null(Assert.Single(results.Points).Metrics["desk.wait"].Mean);
    }

    [Fact]
    public void The_first_fault_is_reported_at_any_thread_count()
    {
        const string Faulty = """
            event_graph:
              state: {n: 0}
              inputs: {gap: {normal: {mean: 3, sd: 1}}}
              start: [{event: tick}]
              events:
                tick: {do: ["n = draw(gap)"], schedule: [{event: tick, after: n}]}
            run: {length: 200, replications: 200}
            """;
        string Fault(int threads) =>
            Assert.Throws<ModelFaultException>(() => Experiment.Run(Load(Faulty), new RunOptions { Threads = threads })).Message;
        Assert.Equal(Fault(1), Fault(6));
    }

    [Fact]
    public void The_trace_is_that_of_the_first_replication()
    {
        var trace = new Arrivals();
        Experiment.Run(Load(Queue(0.5), "run: {length: 300, replications: 9}"), new RunOptions { Trace = trace });
        Assert.Equal(Point(Queue(0.5), "run: {length: 300, replications: 1}").Metrics["desk.arrivals"].Mean, trace.Jobs.Count);
    }

    private static void CancelAt(RunProgress progress, CancellationTokenSource stop)
    {
        if (progress.UnitsDone == 7)
        {
            stop.Cancel();
        }
    }

    /// <summary>Runs the units backwards, from their bytes alone, on a scenario loaded apart.</summary>
    private sealed class Elsewhere(Scenario scenario) : IWorkExecutor
    {
        public void Execute(IReadOnlyList<WorkUnit> units, Action<int, UnitResult> finished, CancellationToken cancellation)
        {
            foreach (var (index, unit) in units.Index().Reverse())
            {
                new LocalExecutor(scenario, 1)
                    .Execute([WorkUnit.FromBytes(unit.ToBytes())], (_, result) => finished(index, result), cancellation);
            }
        }
    }

    private sealed class Arrivals : ITraceSink
    {
        public HashSet<long> Jobs { get; } = [];

        public void Record(in TraceEntry entry) => Jobs.UnionWith(entry.Job is { } job ? [job] : []);
    }
}
