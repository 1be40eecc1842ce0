using System.Runtime.InteropServices;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Live;
using Simulazione.Models.Networks.Measurement;
using Simulazione.Models.Networks.Pools;
using Simulazione.Models.Networks.Structure;
using Simulazione.Models.Scheduling;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Parts;

/// <summary>A time by class that a server spends on something other than service.</summary>
internal abstract record Chore(ByClass<Value> Times, string Input) : StationFeature
{
    public override bool NeedsService => true;

    protected override IEnumerable<Feature> Within => Times.Values;

    public override IEnumerable<RandomInput> InputsIn(Network network) =>
        Times.Own.Select(own => (Name: $"{network.Classes[own.Key].Name}.{Input}", own.Value.Law))
            .Prepend((Name: Input, Times.Default?.Law))
            .Where(time => time.Law is not null).Select(time => NetworkInputs.Drawn(time.Name, time.Law!));
}

/// <summary>Times a chore on each server. It counts as the server's use. Only a failure of that server holds it up.</summary>
internal abstract class ChorePart : StationPart
{
    private readonly ValueReader?[] times;
    private readonly TimeIntegral?[] uses;
    private readonly List<ChoreEnd> ends = [];

    protected ChorePart(Chore chore, World world, StationNode station)
    {
        (World, Station) = (world, station);
        (times, uses) = (new ValueReader?[world.Network.Classes.Count], new TimeIntegral?[world.Network.Classes.Count]);
        foreach (var jobClass in world.Flow.ClassesAt(station.Index))
        {
            var stream = world.Streams.ForClass(world.Network, station.Description, chore.Times, jobClass, chore.Input);
            times[jobClass] = chore.Times[jobClass] is { } time ? new ValueReader(time, stream, world.Machine) : null;
            uses[jobClass] = world.Ledger.Visits(station.Index, jobClass).OtherUse ??= new TimeIntegral();
        }
    }

    protected World World { get; }

    protected StationNode Station { get; }

    public override void Reset() => ends.ForEach(end => end.Use = null);

    public override void OnServersChanged()
    {
        foreach (var end in Station.Description.Failures is null ? [] : CollectionsMarshal.AsSpan(ends))
        {
            if (end.Use is not null)
            {
                RunOrPause(end);
            }
        }
    }

    /// <summary>The time of the chore for this job, which is 0 for a class that has none.</summary>
    protected double TimeFor(in Job job) => times[job.Class]?.Next(job.Number) ?? 0;

    protected void Begin(in Job job, double time)
    {
        while (ends.Count <= job.Server)
        {
            ends.Add(new ChoreEnd(World.Calendar, this, ends.Count));
        }

        var end = ends[job.Server];
        (end.Job, end.Use, end.Left, end.IsRunning) = (job.Number, uses[job.Class], time, false);
        RunOrPause(end);
    }

    /// <param name="job">The job that it was for, which has left if this is a clean-up.</param>
    protected abstract void End(int server, int job);

    private void RunOrPause(ChoreEnd end)
    {
        var (now, runs) =
            (World.Calendar.Now, (Station.Service!.Pool as NumberedUnits)?.Is(end.Server, NumberedUnits.Absence.Down) != true);
        if (runs == end.IsRunning)
        {
            return;
        }

        end.IsRunning = runs;
        end.Use!.Change(now, runs ? 1 : -1);
        if (runs)
        {
            end.Ends = World.Calendar.Set(end, now + end.Left);
        }
        else
        {
            World.Calendar.Cancel(end);
            end.Left = end.Ends - now;
        }
    }

    private sealed class ChoreEnd(EventCalendar calendar, ChorePart owner, int server) : EventNotice(calendar, EventRank.Completion)
    {
        public int Server => server;

        /// <summary>Where its time is counted; null when the server has no chore.</summary>
        public TimeIntegral? Use { get; set; }

        public double Left { get; set; }

        public double Ends { get; set; }

        public bool IsRunning { get; set; }

        public override void Fire()
        {
            Use!.Change(Ends, -1);
            Use = null;
            owner.End(server, Job);
        }
    }
}
