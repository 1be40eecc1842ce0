using System.Runtime.CompilerServices;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Measurement;
using Simulazione.Models.Scheduling;

namespace Simulazione.Models.Networks.Serving;

/// <summary>A station's servers: how many are on duty, and which are taken. A server is known by a number from 0.</summary>
internal abstract class ServerPool
{
    private readonly Schedule shifts;
    private readonly TimeIntegral duty;
    private readonly Interruption shiftEnd;
    private readonly ActionNotice? nextShift;
    private readonly ActionNotice? sendingHome;
    private long step;

    protected ServerPool(World world, StationNode station, Service service)
    {
        (World, Station, Service) = (world, station, service);
        (shifts, shiftEnd, duty) = (station.Description.Servers, station.Description.ShiftEnd, world.Ledger.Duty[station.Index]);
        if (!shifts.IsConstant)
        {
            nextShift = new ActionNotice(world.Calendar, EventRank.Shift, BeginNextShift);
            sendingHome = shiftEnd == Interruption.None ? null : new ActionNotice(world.Calendar, EventRank.Interruption, SendHome);
        }
    }

    public bool HasOvertime => Overtime > 0;

    /// <summary>On duty and not failed.</summary>
    public virtual double Working => OnDuty;

    public virtual bool AllAreUp => true;

    public double MostFromNowOn
    {
        get
        {
            var most = OnDuty;
            for (var later = shifts.Repeats ? 0 : (int)step; later < shifts.Values.Count; later++)
            {
                most = Math.Max(most, shifts.Values[later]);
            }

            return most;
        }
    }

    protected World World { get; }

    protected StationNode Station { get; }

    protected Service Service { get; }

    protected double OnDuty { get; private set; }

    /// <summary>Servers that are off duty but still have a job.</summary>
    protected abstract double Overtime { get; }

    public virtual void Reset()
    {
        (step, OnDuty) = (0, shifts.Values[0]);
        duty.Set(0, OnDuty);
        ScheduleNextShift();
    }

    public virtual void Renew()
    {
    }

    public virtual double SpeedOf(int server) => 1;

    /// <summary>Takes an idle server. There is one.</summary>
    public abstract int Take();

    public abstract void Return(int server);

    protected abstract void OnDutyChanged(double before);

    /// <summary>Interrupts the jobs of the servers that have gone off duty.</summary>
    protected abstract void InterruptOvertime(Interruption loss);

    [MethodImpl(MethodImplOptions.NoInlining)]
    protected void CountDuty() => duty.Set(World.Calendar.Now, OnDuty + Overtime);

    private void ScheduleNextShift()
    {
        if (nextShift is not null)
        {
            World.Calendar.Set(nextShift, shifts.StartOf(step + 1));
        }
    }

    private void BeginNextShift()
    {
        var before = OnDuty;
        OnDuty = shifts.ValueAt(++step);
        ScheduleNextShift();
        OnDutyChanged(before);
        CountDuty();
        World.Trace?.OfPlace("shift", Station.Name, "servers", OnDuty);
        if (sendingHome is not null && HasOvertime)
        {
            World.Calendar.Set(sendingHome, World.Calendar.Now);
        }

        Service.ServersChanged();
    }

    private void SendHome()
    {
        InterruptOvertime(shiftEnd);
        Service.ServersChanged();
    }
}
