using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Scheduling;

namespace Simulazione.Models.Networks.Serving;

/// <summary>Servers that only need counting, however many there are. When a shift has fewer, the idle ones go first.</summary>
internal sealed class IdenticalServers(World world, StationNode station, Service service) : ServerPool(world, station, service)
{
    private IndexStack returned = new();
    private int taken;
    private int onDuty;

    protected override double Overtime => Math.Max(0, taken - onDuty);

    public override void Reset()
    {
        base.Reset();
        returned.Clear();
        taken = 0;
        OnDutyChanged(0);
    }

    public override int Take()
    {
        var server = returned.Count > 0 ? returned.Pop() : taken;
        Station.IdleServers = onDuty - ++taken;
        return server;
    }

    public override void Return(int server)
    {
        returned.Push(server);
        Station.IdleServers = onDuty - --taken;
        if (taken >= onDuty)
        {
            CountDuty();
        }
    }

    protected override void OnDutyChanged(double before)
    {
        onDuty = (int)Math.Min(OnDuty, int.MaxValue);
        Station.IdleServers = onDuty - taken;
    }

    protected override void InterruptOvertime(Interruption loss) => Service.CutDownTo(OnDuty, loss);
}
