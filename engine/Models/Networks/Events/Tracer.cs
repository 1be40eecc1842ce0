using System.Globalization;
using System.Runtime.CompilerServices;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Scheduling;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Events;

/// <summary>Writes the event list. The pool uses job numbers again, so each new job gets a lasting one here.</summary>
internal sealed class Tracer(ITraceSink sink, Network network, EventCalendar calendar, JobPool jobs)
{
    private readonly Dictionary<int, long> lastingNumbers = [];
    private long created;

    public void Reset() => created = 0;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Created(string what, string place, int job, int parent = Job.None)
    {
        lastingNumbers[job] = ++created;
        var detail = parent == Job.None
            ? null
            : string.Create(CultureInfo.InvariantCulture, $"of={lastingNumbers.GetValueOrDefault(parent)}");
        OfJob(what, place, job, detail);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Exited(int job, Fate fate) => OfJob("exit", "system", job, fate.ToString().ToLowerInvariant());

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void AtStation(string what, StationNode station, in Job job) =>
        OfJob(what, station.Name, job.Number, FormattableString.Invariant($"present={station.Present} waiting={station.Waiting}"));

    public void OfJob(string what, string place, int job, string? detail = null) =>
        sink.Record(
            new TraceEntry(
                calendar.Now, what, place, lastingNumbers.GetValueOrDefault(job), network.Classes[jobs[job].Class].Name, detail));

    public void OfPlace(string what, string place, string name, double value) =>
        sink.Record(new TraceEntry(calendar.Now, what, place, Detail: string.Create(CultureInfo.InvariantCulture, $"{name}={value}")));

    public void OfClass(string what, string place, int jobClass) =>
        sink.Record(new TraceEntry(calendar.Now, what, place, Class: network.Classes[jobClass].Name));
}
