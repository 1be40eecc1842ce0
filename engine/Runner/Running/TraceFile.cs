using System.Text;
using Simulazione.Models.Seam;
using Simulazione.Reports.Templates;
using Simulazione.Runner.Files;

namespace Simulazione.Runner.Running;

/// <summary>The event list as CSV.</summary>
internal sealed class TraceFile : ITraceSink, IDisposable
{
    private const int BlockLength = 1 << 15;

    private readonly AtomicFile file;
    private readonly StringBuilder block = new("time,event,place,job,class,detail\n");

    public TraceFile(string path, ScenarioFile scenario)
    {
        scenario.Guard.Claim("--trace", path, "events.csv");
        file = AtomicFile.Begin(path);
    }

    public void Record(in TraceEntry entry)
    {
        block.Append(Figures.Lossless(entry.Time)).Append(',')
            .Append(Escaping.Csv(entry.Event)).Append(',')
            .Append(Escaping.Csv(entry.Place)).Append(',')
            .Append(entry.Job).Append(',')
            .Append(Escaping.Csv(entry.Class ?? "")).Append(',')
            .Append(Escaping.Csv(entry.Detail ?? "")).Append('\n');
        if (block.Length >= BlockLength)
        {
            Flush();
        }
    }

    public void Commit()
    {
        Flush();
        file.Commit();
    }

    public void Dispose() => file.Dispose();

    private void Flush()
    {
        file.Append(Encoding.UTF8.GetBytes(block.ToString()));
        block.Clear();
    }
}
