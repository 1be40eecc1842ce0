using Simulazione.Models.Expressions;
using Simulazione.Models.Seam;
using Simulazione.Runner.Files;

namespace Simulazione.Runner.Running;

/// <summary>The event list as CSV. Any clock and attributes of jobs follow the columns that every trace has.</summary>
internal sealed class TraceFile : ITraceSink, IDisposable
{
    private readonly WallClock? clock;
    private readonly IReadOnlyList<string> attributes;
    private readonly AtomicFile file;
    private readonly CsvRows rows;
    private bool hasHeader;

    public TraceFile(string path, ScenarioFile scenario)
    {
        scenario.Guard.Claim("--trace", path, "events.csv");
        clock = WallClock.Of(scenario.Scenario.Clock, scenario.Scenario.TimeUnit);
        attributes = scenario.Use(loaded => loaded.Points[0].Build().Model.JobAttributes) ?? [];
        file = AtomicFile.Begin(path);
        rows = new CsvRows(file);
    }

    public void Record(in TraceEntry entry) => Record(entry, null);

    public void Record(in VisitRecord visit) => Record(visit.ToEntry(), visit.Attributes);

    public void Commit()
    {
        WriteHeader();
        rows.Flush();
        file.Commit();
    }

    public void Dispose() => file.Dispose();

    private void WriteHeader()
    {
        if (!hasHeader)
        {
            string[] ofClock = clock is null ? [] : ["clock"];
            rows.Header(["time", "event", "place", "job", "class", "detail", .. ofClock, .. attributes.Select(name => $"job.{name}")]);
            hasHeader = true;
        }
    }

    private void Record(in TraceEntry entry, JobAttributes? values)
    {
        WriteHeader();
        rows.Number(entry.Time).Name(entry.Event).Name(entry.Place).Number(entry.Job).Name(entry.Class ?? "").Text(entry.Detail);
        if (clock is not null)
        {
            rows.Text(clock.Show(entry.Time, withSeconds: true));
        }

        foreach (var name in attributes)
        {
            rows.Number(values?.ValueOf(name));
        }

        rows.EndRow();
        if (rows.IsFull)
        {
            rows.Flush();
        }
    }
}
