using System.Runtime.CompilerServices;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Lines;
using Simulazione.Models.Networks.Parts;
using Simulazione.Models.Networks.Pools;
using Simulazione.Models.Scheduling;

namespace Simulazione.Models.Networks.Serving;

/// <summary>Each job has a server to itself, until it is done, interrupted, or its time slice ends.</summary>
internal sealed class DedicatedService : Service
{
    private readonly JobPool jobs;
    private readonly WaitingLine line;
    private readonly double quantum;
    private readonly bool preempts;
    private readonly bool wears;

    // A set-up takes the server before the service begins.
    private readonly bool takesServers;

    // The jobs in service, the first to lose its server first; kept only where that can happen.
    private readonly RankedJobs? exposed;
    private Server[] servers = new Server[4];
    private double workRate;

    public DedicatedService(World world, StationNode station, WaitingLine line)
        : base(world, station)
    {
        var description = station.Description;
        (jobs, this.line, preempts) = (world.Jobs, line, description.IsPreemptive);
        (wears, takesServers) = (description.Failures is { ByUse: true }, description.Part<Setup>() is null);
        quantum = (description.Discipline as RoundRobin)?.Quantum ?? double.PositiveInfinity;
        exposed = preempts || (description.LosesServers && Pool is CountedUnits) ? new RankedJobs(jobs) : null;
        Hire(0);
    }

    public override bool Preempts => preempts;

    public override double? WorkRate => workRate;

    public override IEnumerable<object> Footprint => [.. base.Footprint, line, servers, servers[0]];

    public override void Reset()
    {
        base.Reset();
        exposed?.Reset();
        workRate = 0;
        foreach (var server in servers)
        {
            server?.Job = Job.None;
        }
    }

    public override void Start(ref Job job)
    {
        var index = job.Server = takesServers ? Pool.Take() : job.Server;
        Station.IdleServers = Pool.Free;
        var server = (uint)index < (uint)servers.Length && servers[index] is { } known ? known : Hire(index);
        server.SliceEnds = Calendar.Now + quantum;
        Work(server, ref job, quantum);
    }

    public override void SpeedChanged()
    {
        foreach (var server in servers)
        {
            if (server is { Job: not Job.None and var job } && server.Ends > Calendar.Now)
            {
                Pause(server);
                Work(server, ref jobs[job], server.SliceEnds - Calendar.Now);
            }
        }
    }

    public override void Vacate(int server)
    {
        Pool.Return(server);
        Station.IdleServers = Pool.Free;
    }

    // A server in overtime or owed a break takes no new job, and one that finishes at this instant is about to be free anyway.
    public override int VictimOf(int waiting)
    {
        var victim = exposed!.First;
        if (victim == Job.None || Pool.IsLosingUnits)
        {
            return Job.None;
        }

        var ends = servers[jobs[victim].Server].Ends;
        return ends > Calendar.Now && line.Outranks(jobs[waiting], jobs[victim], Calendar.Now, ends) ? victim : Job.None;
    }

    public override bool EndsNow(int job) => servers[jobs[job].Server].Ends <= Calendar.Now;

    public override void Interrupt(int job, Interruption loss)
    {
        var server = servers[jobs[job].Server];
        Calendar.Cancel(server);
        Pause(server);
        Vacate(jobs[job].Server);
        Station.Requeue(World, ref jobs[job], loss, keepsTurn: true);
    }

    public override void CutDownTo(double units, Interruption loss)
    {
        while (exposed!.Count > units)
        {
            Interrupt(exposed.First, loss);
        }
    }

    public override void Evict(int unit, Interruption loss)
    {
        if (unit < servers.Length && servers[unit] is { Job: not Job.None and var job })
        {
            Interrupt(job, loss);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Server Hire(int index)
    {
        if (index >= servers.Length)
        {
            Array.Resize(ref servers, Math.Max(index + 1, 2 * servers.Length));
        }

        var place = World.StationClassNumber(Station.Index, World.Flow.ClassesAt(Station.Index) is [var first, ..] ? first : 0);
        return servers[index] = new Server(Calendar, this, Pool.SpeedOf(index)) { Place = place };
    }

    /// <param name="slice">The time left in the job's turn.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Work(Server server, ref Job job, double slice)
    {
        (server.Job, server.Speed) = (job.Number, server.OwnSpeed * Station.Speed);

        // Rounding must not leave a sliver of work for one more round.
        var needed = job.Remaining > 0 ? job.Remaining / server.Speed : 0;
        server.EndsSlice = needed > slice * (1 + 1e-9);
        server.Ends = Calendar.Set(server, Calendar.Now + (server.EndsSlice ? slice : needed));
        job.Remaining = server.Speed == 0 ? job.Remaining : server.EndsSlice ? job.Remaining - (slice * server.Speed) : 0;
        line.NoteEffort(Calendar.Now, server.Speed);
        workRate += server.Speed;
        if (wears)
        {
            Pool.SetInUse(job.Server, server.Speed > 0);
        }

        if (exposed is not null)
        {
            var (key, order) = line.HoldOnServer(job, server.Ends);
            exposed.Add(ref job, key, order);
        }
    }

    /// <summary>Gives the job back the work that its server has not yet done.</summary>
    private void Pause(Server server)
    {
        jobs[server.Job].Remaining += server.Speed == 0 ? 0 : (server.Ends - Calendar.Now) * server.Speed;
        StopWork(server);
    }

    private void Finish(Server server)
    {
        ref var job = ref jobs[server.Job];
        StopWork(server);
        if (!server.EndsSlice)
        {
            Station.Complete(World, ref job);
            return;
        }

        Vacate(job.Server);
        Station.Requeue(World, ref job, Interruption.Resume, keepsTurn: false);
        Station.Dispatch(World);
    }

    private void StopWork(Server server)
    {
        exposed?.Remove(server.Job);
        line.NoteEffort(Calendar.Now, -server.Speed);
        workRate -= server.Speed;
        if (wears)
        {
            Pool.SetInUse(jobs[server.Job].Server, false);
        }

        server.Job = Job.None;
    }

    /// <summary>Its job is the one that it works on; a blocked job keeps the server but is not worked on.</summary>
    private sealed class Server(EventCalendar calendar, DedicatedService service, double speed)
        : EventNotice(calendar, EventRank.Completion)
    {
        public double OwnSpeed => speed;

        public double Speed { get; set; }

        public double SliceEnds { get; set; }

        public double Ends { get; set; }

        public bool EndsSlice { get; set; }

        public override void Fire() => service.Finish(this);
    }
}
