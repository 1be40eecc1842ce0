using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Lines;
using Simulazione.Models.Scheduling;

namespace Simulazione.Models.Networks.Serving;

/// <summary>How a station's servers work on the jobs that have begun.</summary>
internal abstract class Service
{
    protected Service(World world, StationNode station)
    {
        (World, Calendar, Station) = (world, world.Calendar, station);
        var description = station.Description;
        Pool = description.Speeds is null && description.Failures is null
            ? new IdenticalServers(world, station, this)
            : new NumberedServers(world, station, this);
    }

    public virtual bool HasIdleServer => Station.IdleServers > 0;

    public virtual bool Preempts => false;

    public bool AllServersAreUp => Pool.AllAreUp;

    protected World World { get; }

    protected EventCalendar Calendar { get; }

    protected StationNode Station { get; }

    protected ServerPool Pool { get; }

    /// <summary>Null where the servers are alike, always there, and finish what they begin, so that a count of them is enough.</summary>
    public static Service? For(World world, StationNode station, WaitingLine line) => station.Description switch
    {
        { Discipline: ProcessorSharing } => new SharedService(world, station),
        { Discipline: not RoundRobin, IsPreemptive: false, Servers.IsConstant: true, Speeds: null, Failures: null }
            when !line.MustSeeEveryJob => null,
        _ => new DedicatedService(world, station, line),
    };

    public virtual void Reset() => Pool.Reset();

    /// <summary>Draws the memoryless clocks afresh, at the start of a regeneration cycle.</summary>
    public void Renew() => Pool.Renew();

    public virtual bool CanEverStart(int serversBlockedForEver) => Pool.MostFromNowOn > serversBlockedForEver;

    public abstract void Start(ref Job job);

    /// <summary>Frees the server of a job that leaves it.</summary>
    public virtual void Vacate(ref Job job)
    {
    }

    /// <summary>The part of its present spell in service that counts as waiting.</summary>
    public virtual double TimeLostBy(in Job job) => 0;

    /// <summary>The job in service that this waiting one may push out, or <see cref="Job.None"/>.</summary>
    public virtual int VictimOf(int waiting) => Job.None;

    /// <summary>Sends a job in service back to the line.</summary>
    public virtual void Interrupt(int job, Interruption loss) => throw new NotSupportedException();

    /// <summary>Interrupts jobs until no more are in service than there are identical servers on duty.</summary>
    public virtual void CutDownTo(double servers, Interruption loss)
    {
    }

    /// <summary>Interrupts the job on a server that has failed or gone off duty, if one is in service there.</summary>
    public virtual void Evict(int server, Interruption loss)
    {
    }

    /// <summary>Told after a shift, a failure or a repair.</summary>
    public virtual void ServersChanged() => Station.Dispatch(World);
}
