using Simulazione.Experiments.Recording;
using Simulazione.Models.Expressions;
using Simulazione.Models.Seam;
using Simulazione.Runner.Files;

namespace Simulazione.Runner.Running;

/// <summary>The files of <c>--jobs</c> and <c>--runs</c>.</summary>
internal sealed class RowFiles : IRecorder, IDisposable
{
    private static readonly string[] Keys = ["point", "replication"];
    private static readonly string[] OfVisit =
        ["job", "class", "station", "arrival", "start", "end", "wait", "outcome", "resources", "warmup"];
    private static readonly string[] Outcomes = Array.ConvertAll(Enum.GetNames<VisitOutcome>(), name => name.ToLowerInvariant());

    private readonly RunRequest request;
    private readonly WallClock? clock;
    private readonly Action<string> say;
    private AtomicFile? jobs;
    private AtomicFile? runs;
    private IReadOnlyList<string> attributes = [];
    private long visitsWritten;
    private long runsWritten;

    /// <param name="say">Takes a few words on how far the writing is.</param>
    private RowFiles(RunRequest request, WallClock? clock, Action<string> say) =>
        (this.request, this.clock, this.say) = (request, clock, say);

    public bool TakesVisits => request.JobsFile is not null;

    public bool TakesRuns => request.RunsFile is not null;

    public string Summary => "Wrote " + Words.List(
    [
        .. TakesVisits ? [$"{Words.Count(visitsWritten, "visit")} to {request.JobsFile}"] : (string[])[],
        .. TakesRuns ? [$"{Words.Count(runsWritten, "replication")} to {request.RunsFile}"] : (string[])[],
    ]);

    /// <summary>Null if neither file is wanted.</summary>
    public static RowFiles? Of(RunRequest request, ScenarioFile scenario, Action<string> say)
    {
        foreach (var (name, path) in ((string, string?)[])[("jobs", request.JobsFile), ("runs", request.RunsFile)])
        {
            if (path is not null)
            {
                scenario.Guard.Claim($"--{name}", path, $"{name}.csv");
            }
        }

        var clock = WallClock.Of(scenario.Scenario.Clock, scenario.Scenario.TimeUnit);
        return (request.JobsFile ?? request.RunsFile) is null ? null : new RowFiles(request, clock, say);
    }

    public void Begin(IReadOnlyList<string> metrics, IReadOnlyList<string> attributes)
    {
        this.attributes = attributes;
        if (request.JobsFile is { } jobsFile)
        {
            string[] ofClock = clock is null ? [] : ["arrival_clock"];
            new CsvRows(jobs = AtomicFile.Begin(jobsFile))
                .Header([.. Keys, .. OfVisit, .. ofClock, .. attributes.Select(name => $"job.{name}")]);
        }

        if (request.RunsFile is { } runsFile)
        {
            var headings = metrics.Select(name => Keys.Contains(name) ? $"metrics.{name}" : name);
            new CsvRows(runs = AtomicFile.Begin(runsFile)).Header([.. Keys, .. headings]);
        }
    }

    public IRowBuffer NewBuffer(string point, double warmup) => new Buffer(this, point, warmup);

    public void Commit()
    {
        jobs?.Commit();
        runs?.Commit();
    }

    public void Dispose()
    {
        jobs?.Dispose();
        runs?.Dispose();
    }

    private sealed class Buffer(RowFiles files, string point, double warmup) : IRowBuffer
    {
        private readonly CsvRows? visits = files.jobs is null ? null : new CsvRows(files.jobs);
        private readonly CsvRows? runs = files.runs is null ? null : new CsvRows(files.runs);
        private long visitsAdded;
        private long runsAdded;

        public bool IsFull => visits?.IsFull == true || runs?.IsFull == true;

        public void AddVisit(long replication, in JobVisit visit)
        {
            var resources = visit.Resources.Count == 0
                ? null
                : string.Join(';', visit.Resources.Select(one => one.Units == 1 ? one.Resource : $"{one.Resource}*{one.Units}"));
            visits!.Name(point).Number(replication).Number(visit.Job).Name(visit.Class).Name(visit.Station)
                .Number(visit.Arrival).Number(visit.Start).Number(visit.End).Number(visit.Wait)
                .Name(Outcomes[(int)visit.Outcome]).Text(resources).Name(warmup > 0 && visit.End <= warmup ? "TRUE" : "FALSE");
            if (files.clock is { } clock)
            {
                visits.Text(clock.Show(visit.Arrival, withSeconds: true));
            }

            for (var index = 0; index < files.attributes.Count; index++)
            {
                visits.Number(visit.Attributes?.ValueOf(files.attributes[index]));
            }

            visits.EndRow();
            visitsAdded++;
        }

        public void AddRun(long replication, ReadOnlySpan<double> values)
        {
            runs!.Name(point).Number(replication);
            foreach (var value in values)
            {
                runs.Number(value);
            }

            runs.EndRow();
            runsAdded++;
        }

        public void Flush()
        {
            visits?.Flush();
            runs?.Flush();
            (files.visitsWritten, files.runsWritten) = (files.visitsWritten + visitsAdded, files.runsWritten + runsAdded);
            (visitsAdded, runsAdded) = (0, 0);
            files.say($"{Words.Count(files.visitsWritten + files.runsWritten, "row")} written");
        }
    }
}
