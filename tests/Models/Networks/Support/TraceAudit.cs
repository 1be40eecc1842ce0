using System.Globalization;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Parts;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Tests.Networks.Support;

/// <summary>Keeps its own books from the event list alone, and checks them against the description at the end of every instant.</summary>
internal sealed class TraceAudit(Network network) : ITraceSink
{
    private readonly Dictionary<string, StationBooks> stations =
        network.Stations.ToDictionary(station => station.Name, station => new StationBooks(station));
    private readonly Dictionary<string, int> freeUnits =
        network.Resources.ToDictionary(resource => resource.Name, resource => resource.Pool.Size.IsConstant ? (int)resource.Pool.Size.Highest : 0);
    private readonly Dictionary<long, long> parents = [];
    private readonly HashSet<long> inNetwork = [];
    private readonly Dictionary<long, string> whereabouts = [];
    private double now = double.NegativeInfinity;

    public IReadOnlyDictionary<string, StationBooks> Stations => stations;

    public IReadOnlyCollection<long> InNetwork => inNetwork;

    public double SystemArea { get; private set; }

    public void Record(in TraceEntry entry)
    {
        Assert.True(entry.Time >= now, "time went back");
        if (entry.Time > now)
        {
            MoveTo(entry.Time);
        }

        var job = entry.Job ?? 0;
        switch (entry.Event)
        {
            case "enter":
                Assert.True(inNetwork.Add(job));
                break;
            case "fork":
                parents[job] = (long)Figure(entry);
                break;
            case "exit" or "join":
                Assert.False(whereabouts.ContainsKey(job), "a job ended while at a station");
                Assert.True(inNetwork.Remove(job) || parents.Remove(job), "a job ended twice");
                break;
            case var _ when entry.Place == "":
                break;
            case "shift" when freeUnits.ContainsKey(entry.Place):
                // The units held are not known here, so until the next seize or release none is counted as free.
                freeUnits[entry.Place] = 0;
                break;
            case "seize" or "release":
                Assert.InRange(
                    freeUnits[entry.Place] = (int)Figure(entry),
                    entry.Event == "seize" ? 0 : int.MinValue,
                    network.Resources.Single(Named(entry.Place)).Pool.Size.Highest);
                break;
            default:
                Track(entry, job);
                stations[entry.Place].Record(entry, job);
                break;
        }
    }

    public void MoveTo(double time)
    {
        foreach (var books in stations.Values)
        {
            var hasUnits = books.Station.Seize.CountBy(index => network.Resources[index].Name)
                .All(need => freeUnits[need.Key] >= need.Value);
            books.CheckAtRest(mayBegin: hasUnits && now >= 0);
        }

        // A whole job is at a station, or has a sibling that is: nothing is mislaid between instants.
        Assert.All(
            inNetwork.Concat(parents.Keys),
            job => Assert.True(whereabouts.ContainsKey(job) || parents.ContainsValue(job), "a job is nowhere"));
        SystemArea += inNetwork.Count * (Math.Max(0, time) - Math.Max(0, now));
        now = time;
    }

    public static double Figure(in TraceEntry entry) => double.Parse(entry.Detail!.Split('=')[1], CultureInfo.InvariantCulture);

    private static Func<Resource, bool> Named(string name) => resource => resource.Name == name;

    private void Track(in TraceEntry entry, long job)
    {
        if (entry.Event == "arrive")
        {
            Assert.True(inNetwork.Contains(job) || parents.ContainsKey(job), "a job came from nowhere");
            Assert.True(whereabouts.TryAdd(job, entry.Place), "a job is in two places");
        }
        else if (entry.Event is "leave" or "abandon")
        {
            Assert.True(whereabouts.Remove(job, out var place) && place == entry.Place, "a job left a station that it was not at");
        }
    }
}

internal sealed class StationBooks(Station station)
{
    private readonly Dictionary<long, double> arrivals = [];
    private readonly HashSet<long> waiting = [];
    private readonly HashSet<long> serving = [];
    private readonly HashSet<long> blocked = [];
    private readonly HashSet<double> failed = [];
    private double onDuty = station.Servers.Followed is null ? station.Servers.Values[0] : 0;
    private bool isSwitching;

    public Station Station => station;

    public int Completed { get; private set; }

    public double TimeOfCompleted { get; private set; }

    public double TimeOfAbandoned { get; private set; }

    /// <summary>Spent here by a backlog. It is part of its visits, but of no time average.</summary>
    public double TimeBeforeZero { get; private set; }

    public int Offered { get; private set; }

    public int Refused { get; private set; }

    public double TimeOfPresent(double now) => arrivals.Values.Sum(arrival => now - arrival) - TimeBeforeZero;

    public void Record(in TraceEntry entry, long job)
    {
        switch (entry.Event)
        {
            case "arrive":
                Offered++;
                arrivals.Add(job, entry.Time);
                TimeBeforeZero += Math.Max(0, -entry.Time);
                waiting.Add(job);
                Assert.True(arrivals.Count <= (station.Capacity ?? int.MaxValue), "over capacity");
                break;
            case "refuse":
                (Offered, Refused) = (Offered + 1, Refused + 1);
                break;
            case "start":
                Move(job, waiting, serving);
                var taken = station.Discipline is ProcessorSharing ? 1 : serving.Count + blocked.Count;
                Assert.True(
                    onDuty > 0 && taken <= (station.Failures is null ? onDuty : station.Servers.Highest),
                    "a job began with no server");
                break;
            case "interrupt":
                Move(job, serving, waiting);
                break;
            case "block":
                Move(job, serving, blocked);
                break;
            case "leave":
                Assert.True(serving.Remove(job) || blocked.Remove(job), "a job left unserved");
                arrivals.Remove(job, out var came);
                (Completed, TimeOfCompleted) = (Completed + 1, TimeOfCompleted + entry.Time - came);
                break;
            case "abandon":
                Assert.True(waiting.Remove(job), "a job gave up in service");
                arrivals.Remove(job, out var began);
                TimeOfAbandoned += entry.Time - began;
                TimeBeforeZero -= Math.Max(0, -entry.Time);
                break;
            case "shift":
                onDuty = TraceAudit.Figure(entry);
                break;
            case "fail" or "repair":
                Assert.True(entry.Event == "fail" ? failed.Add(TraceAudit.Figure(entry)) : failed.Remove(TraceAudit.Figure(entry)));
                break;
            default:
                isSwitching = entry.Event == "switch";
                break;
        }
    }

    public void CheckAtRest(bool mayBegin)
    {
        var working = onDuty - failed.Count(server => server <= onDuty);
        var isShared = station.Discipline is ProcessorSharing;
        var hasIdleServer = isShared ? working > 0 : serving.Count + blocked.Count < working;
        mayBegin &= !isSwitching && station.Part<StartCondition>() is null;
        Assert.False(waiting.Count > 0 && hasIdleServer && mayBegin, $"a server idles at {station.Name} while a job waits");
        if (!isShared && (station.ShiftEnd != Interruption.None || station.Servers.IsConstant))
        {
            Assert.True(serving.Count <= working, $"a job is served at {station.Name} by a server that is off duty or down");
        }
    }

    private static void Move(long job, HashSet<long> from, HashSet<long> to) =>
        Assert.True(from.Remove(job) && to.Add(job), "a job skipped a stage");
}
