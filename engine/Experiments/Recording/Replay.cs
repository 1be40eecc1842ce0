using Simulazione.Experiments.Control;
using Simulazione.Models;

namespace Simulazione.Experiments.Recording;

/// <summary>
/// Makes the runs behind a point's estimates once more, on the same random numbers, and hands their rows to a recorder. Only then is it
/// known which runs those are: a run to a precision may lengthen them, and a resumed run has not made them in this process.
/// </summary>
internal sealed class Replay
{
    private const double EventsInBlock = 50_000;
    private const int MostRunsInBlock = 256;

    private readonly IRecorder recorder;
    private readonly RunOptions options;
    private readonly string[] metrics;

    /// <exception cref="ModelFaultException">Some point has no such rows to give.</exception>
    public Replay(Scenario scenario, IRecorder recorder, RunOptions options)
    {
        (this.recorder, this.options) = (recorder, options);
        var (names, attributes) = (new OrderedDictionary<string, bool>(), new OrderedDictionary<string, bool>());
        foreach (var setup in scenario.Points.Select(PointSetup.Of))
        {
            RequireRows(setup);
            foreach (var name in setup.Catalog.Metrics.Select(metric => metric.Name).Concat(setup.Design.Measures.Select(one => one.Name)))
            {
                names.TryAdd(name, true);
            }

            foreach (var name in setup.Model.JobAttributes ?? [])
            {
                attributes.TryAdd(name, true);
            }
        }

        metrics = [.. names.Keys];
        recorder.Begin(metrics, [.. attributes.Keys]);
    }

    /// <summary>A point without estimates has no rows.</summary>
    public void Record(PointRun run)
    {
        if (run is not { Analyst.Output: { } measured, SampleSize: { } size })
        {
            return;
        }

        var runs = size.Steps.Sum(step => step.Count);
        var perBlock = (long)Math.Clamp(EventsInBlock * runs / Math.Max(1, measured.Events), 1, MostRunsInBlock);
        var players = new Player?[Math.Max(1, options.Threads)];
        var samplesBefore = 0L;
        foreach (var (plan, first, count) in size.Steps)
        {
            var (turns, step) = (new Turns(), new Step(plan, first, samplesBefore));
            Workers.For((int)((count + perBlock - 1) / perBlock), players.Length, (block, thread) => turns.Take(block, () =>
            {
                var player = players[thread] ??= new Player(this, run, plan.Warmup);
                var start = block * perBlock;
                player.Play(step, first + start, Math.Min(perBlock, count - start), () => turns.Await(block));
            }));
            samplesBefore = step.SamplesBefore(first + count);
        }
    }

    private void RequireRows(PointSetup setup)
    {
        var flag = recorder.TakesVisits ? "--jobs" : "--runs";
        var objection = setup switch
        {
            { Model.JobAttributes: null } when recorder.TakesVisits =>
                "--jobs lists the visits of jobs to stations, which only a 'network' has; use --runs, or --trace for the events",
            { IsTilted: true } =>
                $"under importance sampling the runs follow other laws than the model's, so the rows of {flag} would mislead; "
                + $"remove 'importance_sampling', or leave out {flag}",
            { Run.Method: RunMethod.Regenerative } =>
                $"the regenerative method has no replications for {flag} to list; remove 'method', or leave out {flag}",
            _ => null,
        };
        if (objection is not null)
        {
            throw new ModelFaultException(setup.Design.Place, objection);
        }
    }

    /// <summary>The runs that one round added. For Monte Carlo a run is a chunk of samples.</summary>
    private sealed record Step(Plan Plan, long First, long EarlierSamples)
    {
        public long SamplesBefore(long chunk) =>
            EarlierSamples + ((chunk - First) * Plan.ChunkSize) + Math.Max(0, Math.Min(chunk, Plan.LargerBefore) - First);
    }

    /// <summary>One thread's part of the work on one point.</summary>
    private sealed class Player
    {
        private readonly Replay replay;
        private readonly PointRun run;
        private readonly IRowBuffer buffer;
        private readonly VisitLog? visits;
        private readonly UnitRunner runner;
        private readonly SingleValues values;
        private readonly bool readsPeriods;
        private Action awaitTurn = () => { };
        private long replication;

        public Player(Replay replay, PointRun run, double warmup)
        {
            (this.replay, this.run, buffer) = (replay, run, replay.recorder.NewBuffer(run.Point.Label, warmup));
            visits = replay.recorder.TakesVisits ? new VisitLog(AddVisit) : null;
            runner = new UnitRunner(visits is null ? null : new Onlookers { Trace = visits });
            values = new SingleValues(run.Setup, replay.metrics);
            readsPeriods = run.Setup.Design.Measures.Select(measure => measure.Formula)
                .Concat(run.Setup.Design.RunSeries().Select(runs => runs.Formula))
                .Any(formula => formula.Readings.Any(reading => reading is PeriodReading));
        }

        private CancellationToken Cancellation => replay.options.Cancellation;

        public void Play(Step step, long first, long count, Action waitForTurn)
        {
            awaitTurn = waitForTurn;
            for (var index = first; index < first + count; index++)
            {
                Cancellation.ThrowIfCancellationRequested();
                if (run.Setup.IsMonteCarlo)
                {
                    PlaySamples(step, index);
                }
                else
                {
                    PlayReplication(step.Plan, index);
                }
            }

            Flush();
        }

        private void PlayReplication(Plan plan, long index)
        {
            replication = index + 1;
            plan = plan with { Groups = 2, Periods = readsPeriods ? plan.Periods : PeriodUse.None };
            var output = runner.Run(run.Setup, new WorkUnit(run.Point.Key, index, 1, plan), Cancellation);
            if (output.Halt is not null)
            {
                throw run.Fault(default, $"replication {replication} could not be made again; run with --kernel events");
            }

            visits?.Close();
            if (replay.recorder.TakesRuns)
            {
                AddRun(values.OfReplication(output));
            }
        }

        private void PlaySamples(Step step, long chunk)
        {
            var (before, row) = (step.SamplesBefore(chunk), new double[run.Setup.Layout.Kinds.Length]);
            var size = step.SamplesBefore(chunk + 1) - before;
            var sampler = new InstrumentedSimulator(run.Setup, SimulatorKind.For(run.Setup, step.Plan), isTilted: false);
            sampler.Start(chunk, step.Plan, size);
            for (replication = before + 1; replication <= before + size; replication++)
            {
                sampler.Simulator.RunCycle(long.MaxValue);
                sampler.Collect(row);
                AddRun(values.OfSample(row));
            }
        }

        private void AddVisit(JobVisit visit)
        {
            buffer.AddVisit(replication, visit);
            FlushIfFull();
        }

        private void AddRun(double[] row)
        {
            buffer.AddRun(replication, row);
            FlushIfFull();
        }

        // A thread that is ahead of its turn waits with a full buffer, so memory is bounded however long a replication is.
        private void FlushIfFull()
        {
            if (buffer.IsFull)
            {
                Flush();
            }
        }

        private void Flush()
        {
            Cancellation.ThrowIfCancellationRequested();
            awaitTurn();
            buffer.Flush();
        }
    }
}
