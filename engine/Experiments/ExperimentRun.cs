using Simulazione.Experiments.Analysis;
using Simulazione.Experiments.Charting;
using Simulazione.Experiments.Comparing;
using Simulazione.Experiments.Control;
using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Scenarios;
using Simulazione.Experiments.Simulation;
using Simulazione.Experiments.Work;
using Simulazione.Models;
using Simulazione.Probability.Estimation;

namespace Simulazione.Experiments;

/// <summary>One run of a scenario: its points in waves that fit in memory, each summed up as soon as it is done.</summary>
internal sealed class ExperimentRun
{
    private const long WaveBytes = 48 << 20;
    private const int MostPointsInWave = 1024;
    private const int ModelBytes = 96 << 10;
    private const int MetricBytes = 400;
    private const int SketchBytes = 64 * QuantileSketch.MostBins;
    private const int MostPointsAllCharted = 4;
    private const int TracedCycles = 100;

    private readonly Scenario scenario;
    private readonly RunOptions options;
    private readonly Study baseline;
    private readonly Rounds rounds;
    private readonly ResultsBuilder results;
    private readonly Selector? selector;
    private List<PointRun> wave = [];
    private PointRun? first;

    public ExperimentRun(Scenario scenario, RunOptions options)
    {
        (this.scenario, this.options, baseline) = (scenario, options, Study.Of(scenario.Points[scenario.Baseline]));
        rounds = new Rounds(options.Executor ?? new LocalExecutor(scenario, options.Threads), options, scenario.Points.Count);
        results = new ResultsBuilder(scenario, baseline.Design, isSolution: false);
        selector = baseline.Design.Selection is { } goal ? new Selector(goal, scenario.Points.Count, baseline.Run.Confidence) : null;
    }

    public Results Run()
    {
        try
        {
            RunWaves();
            Trace();
            return results.Build(selector?.Result(results.Warnings));
        }
        catch (OperationCanceledException) when (options.Cancellation.IsCancellationRequested)
        {
            wave = wave.Count == 0 && first is null ? [new PointRun(scenario, 0, options with { Cancellation = default })] : wave;
            wave.ForEach(run => run.Analyse());
            Summarise(wave, isPartial: true);
            return results.Build(selection: null) with { IsPartial = true };
        }
        catch (ModelFaultException)
        {
            // The events that led to a fault are the best help in mending it.
            Trace();
            throw;
        }
    }

    private void RunWaves()
    {
        var (points, size) = (scenario.Points.Count, WaveSize());
        for (var start = 0; start < points; start += size)
        {
            var fresh = new PointRun[Math.Min(size, points - start)];
            Workers.For(fresh.Length, options.Threads, (index, _) => fresh[index] = new PointRun(scenario, start + index, options));
            first ??= fresh[0];
            wave.AddRange(fresh);

            // The summary needs the verdict on stability, and the first one is slow, with all the code that it loads.
            Workers.Both(
                options.Threads, () => new Wave(wave, rounds, options.Threads).Run(selector), () => _ = baseline.Model.LongRun.Stability);

            // The best point so far stays on, to meet those of the next wave.
            var carried = start + size < points ? selector?.Leader : null;
            Summarise([.. wave.Where(run => run != carried)], isPartial: false);
            wave = carried is null ? [] : [carried];
            rounds.PointsDone = start + fresh.Length;
        }
    }

    private int WaveSize()
    {
        var groups = new Workbench(baseline, 0, scenario.Points.Count, false).NewPlan.Groups;
        groups = (int)Math.Min(groups, baseline.Run.Replications ?? groups);
        var sketches = baseline.Layout.Observed.Count(observed => observed.HasSketch) * (
            Math.Min(groups, Tally.SummaryGroups) + Pilot.Runs);
        var pilot = baseline.Run.HasLength || baseline.IsMonteCarlo
            ? 0
            : 2 * Pilot.Runs * Pilot.Windows * baseline.Watched.Length * 2 * sizeof(double);
        var bytes = ModelBytes + pilot + ((long)sketches * SketchBytes)
            + ((long)baseline.Layout.Ratios.Length * (MetricBytes + (groups * 2 * sizeof(double))));
        return (int)Math.Clamp(WaveBytes / bytes, 2, MostPointsInWave);
    }

    private void Summarise(List<PointRun> runs, bool isPartial) => Workers.For(
        runs.Count, options.Threads, (index, _) => Summarise(runs[index], isPartial, Math.Max(1, options.Threads / runs.Count)));

    private void Summarise(PointRun run, bool isPartial, int threads)
    {
        var isCharted = scenario.Points.Count <= MostPointsAllCharted || run.Bench.Point == scenario.Baseline || run == selector?.Leader;
        var charts = isCharted && !isPartial && run.Analyst is { } analyst ? new ChartRun(run, analyst.Tally, threads) : null;
        var descriptions = MetricDescriptions.Of(run.Study);
        PointFindings? findings = null;
        Workers.Both(
            charts is null ? 1 : threads,
            () => findings = new PointSummary(run, descriptions, isPartial).Make(),
            () => charts?.Gather(options.Cancellation));
        results.Add(run.Bench.Point, findings! with { Result = charts?.AddTo(findings.Result) ?? findings.Result }, descriptions);
    }

    private void Trace()
    {
        if (options.Trace is null || first is null)
        {
            return;
        }

        var onlookers = new Onlookers { Trace = options.Trace };
        var pilot = first.Pilot?.Tally is { } tally ? new WorkUnit(0, 0, 1, tally.Plan) : null;
        if ((first.Effort?.FirstUnit ?? pilot) is { } unit)
        {
            var plan = unit.Plan with { ChunkSize = first.Study.IsMonteCarlo ? 1 : TracedCycles, LargerBefore = 0 };
            new UnitRunner(onlookers).Run(first.Study, unit with { Plan = plan }, options.Cancellation);
        }
        else
        {
            Pilot.Probe(first.Bench, onlookers, options.Cancellation);
        }
    }
}
