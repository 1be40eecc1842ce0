using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Structure;
using Simulazione.Models.Scheduling;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Networks.Serving;

/// <summary>
/// Servers that can be told apart, by their speeds or by their failures. They are numbered from the fastest, the lowest idle one is
/// taken, and a shift of k has the first k.
/// </summary>
internal sealed class NumberedServers : ServerPool
{
    private readonly double[]? speeds;
    private readonly bool[] isTaken;
    private readonly bool[] isDown;
    private readonly NumberSet idle;
    private readonly Breakdown[] breakdowns;
    private readonly VariateStream? uptimes;
    private readonly VariateStream? repairs;
    private int down;
    private int downOnDuty;
    private int overtime;

    public NumberedServers(World world, StationNode station, Service service)
        : base(world, station, service)
    {
        var count = (int)station.Description.Servers.Highest;
        speeds = station.Description.Speeds?.OrderDescending().ToArray();
        (isTaken, isDown, idle) = (new bool[count], new bool[count], new NumberSet(count));
        (uptimes, repairs) =
            (world.Streams.Find(station.Name, NetworkInputs.Uptime), world.Streams.Find(station.Name, NetworkInputs.Repair));
        breakdowns = [.. Enumerable.Range(0, uptimes is null ? 0 : count).Select(server => new Breakdown(world.Calendar, this, server))];
    }

    public override double Working => OnDuty - downOnDuty;

    public override bool AllAreUp => down == 0;

    protected override double Overtime => overtime;

    public override void Reset()
    {
        base.Reset();
        Array.Clear(isTaken);
        Array.Clear(isDown);
        down = downOnDuty = overtime = 0;
        for (var server = 0; server < isTaken.Length; server++)
        {
            Update(server);
        }

        Renew();
    }

    public override void Renew()
    {
        foreach (var breakdown in breakdowns)
        {
            World.Calendar.Set(breakdown, World.Calendar.Now + uptimes!.Next());
        }
    }

    public override double SpeedOf(int server) => speeds?[server] ?? 1;

    public override int Take()
    {
        var server = idle.Lowest;
        isTaken[server] = true;
        Update(server);
        return server;
    }

    public override void Return(int server)
    {
        isTaken[server] = false;
        Update(server);
        if (server >= OnDuty)
        {
            overtime--;
            CountDuty();
        }
    }

    protected override void OnDutyChanged(double before)
    {
        var joins = OnDuty > before ? 1 : -1;
        for (var server = (int)Math.Min(before, OnDuty); server < Math.Max(before, OnDuty); server++)
        {
            downOnDuty += isDown[server] ? joins : 0;
            overtime -= isTaken[server] ? joins : 0;
            Update(server);
        }
    }

    protected override void InterruptOvertime(Interruption loss)
    {
        for (var server = isTaken.Length - 1; server >= OnDuty; server--)
        {
            Service.Evict(server, loss);
        }
    }

    private void Update(int server)
    {
        idle.Set(server, server < OnDuty && !isTaken[server] && !isDown[server]);
        Station.IdleServers = idle.IsEmpty ? 0 : 1;
    }

    private void FailOrRecover(Breakdown breakdown, int server)
    {
        var fails = isDown[server] = !isDown[server];
        down += fails ? 1 : -1;
        downOnDuty += server >= OnDuty ? 0 : fails ? 1 : -1;
        Update(server);
        World.Calendar.Set(breakdown, World.Calendar.Now + (fails ? repairs! : uptimes!).Next());
        World.Trace?.OfPlace(fails ? "fail" : "repair", Station.Name, "server", server + 1);
        if (fails)
        {
            Service.Evict(server, Interruption.Resume);
        }

        Service.ServersChanged();
    }

    private sealed class Breakdown(EventCalendar calendar, NumberedServers pool, int server) : EventNotice(calendar, EventRank.Interruption)
    {
        public override void Fire() => pool.FailOrRecover(this, server);
    }
}
