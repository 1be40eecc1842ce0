using Simulazione.Experiments.Comparing;
using Simulazione.Experiments.Work;

namespace Simulazione.Experiments.Control;

/// <summary>Runs as many points side by side as memory allows, so that each round has many units.</summary>
internal sealed class Wave(IReadOnlyList<PointRun> runs, Rounds rounds, int threads)
{
    /// <summary>Common random numbers cancel only between runs made alike, which is worth this many times a point's own work.</summary>
    private const double MostForSynchrony = 3;

    public void Run(Selector? selector)
    {
        RunPilots();
        Begin();
        while (NextJobs(selector) is { Count: > 0 } jobs)
        {
            rounds.Run(jobs);
            Workers.For(runs.Count, threads, (index, _) => runs[index].Review());
            RunPilots();
        }
    }

    // From the largest down, each group takes in all that are within the factor of its first.
    private static IEnumerable<List<T>> Clusters<T>(IEnumerable<T> items, Func<T, double> size)
    {
        List<T> cluster = [];
        foreach (var item in items.OrderByDescending(size))
        {
            if (cluster.Count > 0 && MostForSynchrony * size(item) < size(cluster[0]))
            {
                yield return cluster;
                cluster = [];
            }

            cluster.Add(item);
        }

        if (cluster.Count > 0)
        {
            yield return cluster;
        }
    }

    private static object KinOf(PointRun run) => (run.Study.Family, run.Approach, run.IsUnsettled, run.Study.Run.Warmup, run.Effort?.Plan);

    private void RunPilots()
    {
        var jobs = new Job?[runs.Count];
        while (true)
        {
            var isPiloting = runs.Any(run => run.Pilot is { Finding: PilotFinding.Running });
            Workers.For(runs.Count, isPiloting ? threads : 1, (index, _) => jobs[index] = runs[index].NextPilotJob());
            if (jobs.All(job => job is null))
            {
                return;
            }

            rounds.Run([.. jobs.OfType<Job>()]);
        }
    }

    private void Begin()
    {
        var spans = new RunSpan?[runs.Count];
        Workers.For(runs.Count, threads, (index, _) => spans[index] = runs[index].ChooseSpan());
        var planned = runs.Zip(spans, (run, span) => span is null ? null : new PlannedRun(run, span)).OfType<PlannedRun>();
        foreach (var kin in planned.GroupBy(point => KinOf(point.Run)))
        {
            foreach (var cluster in Clusters(kin, point => point.Span.Warmup + point.Span.Length))
            {
                var shared = new RunSpan(cluster.Max(point => point.Span.Warmup), cluster.Max(point => point.Span.Length));
                cluster.ForEach(point => point.Run.Begin(shared));
            }
        }
    }

    private List<Job> NextJobs(Selector? selector)
    {
        var jobs = JobsForNeeds();
        if (jobs.Count == 0 && selector is not null)
        {
            selector.Review(runs);
            jobs = JobsForNeeds();
        }

        return jobs;
    }

    private List<Job> JobsForNeeds()
    {
        PointRun[] living = [.. runs.Where(run => run.Failure is null)];
        if (living.Select(run => run.RefocusJob()).OfType<Job>().ToList() is { Count: > 0 } repeats)
        {
            return repeats;
        }

        var amounts = living.ToDictionary(run => run, run => run.Need);
        var flexible = living.Where(run => run.Effort!.Amount > 0 && run.CanGrow);
        foreach (var cluster in flexible.GroupBy(KinOf).SelectMany(kin => Clusters(kin, run => run.Need)))
        {
            cluster.ForEach(run => amounts[run] = Math.Max(run.Need, run.Affordable(cluster[0].Need)));
        }

        return [.. living.Where(run => amounts[run] > run.Effort!.Amount).Select(run => run.Effort!.GrowTo(amounts[run]))];
    }

    // A class, since a query over tuples must be compiled at every start.
    private sealed record PlannedRun(PointRun Run, RunSpan Span);
}
