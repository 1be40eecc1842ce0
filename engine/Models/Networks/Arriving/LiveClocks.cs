using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Live;
using Simulazione.Models.Scheduling;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Networks.Arriving;

/// <summary>Gaps that are read one at a time, each when the arrival before it has been offered.</summary>
internal sealed class LiveGapClock(EventCalendar calendar, ValueReader gaps, ValueReader? first) : ArrivalClock
{
    private bool awaitsFirst;

    public override void Start(double horizon) => awaitsFirst = first is not null;

    public override double NextTick()
    {
        var gap = (awaitsFirst ? first! : gaps).Next();
        awaitsFirst = false;
        return calendar.Now + gap;
    }
}

/// <summary>
/// Poisson arrivals at a rate that follows the state. Each arrival takes one unit exponential, which the rate uses up, so a change of
/// rate moves the next arrival and takes no new number.
/// </summary>
internal sealed class FollowedClock : ArrivalClock
{
    private readonly EventCalendar calendar;
    private readonly ScheduleReader rate;
    private readonly VariateStream unitGaps;
    private readonly int copies;
    private double owed;
    private double since;

    public FollowedClock(World world, Schedule schedule, int copies, VariateStream unitGaps) =>
        (calendar, rate, this.unitGaps, this.copies) = (world.Calendar, new ScheduleReader(world, schedule, RateChanged), unitGaps, copies);

    /// <summary>The notice of its next arrival.</summary>
    public EventNotice? Tick { get; set; }

    private double Due => rate.Current > 0 ? since + (owed / (rate.Current * copies)) : double.PositiveInfinity;

    public void Reset() => rate.Reset();

    public override void Start(double horizon)
    {
    }

    public override double NextTick()
    {
        rate.Update();
        (owed, since) = (unitGaps.Next(), calendar.Now);
        return Due;
    }

    private void RateChanged(double before)
    {
        if (Tick!.Slot != WinnerTree.NoSlot)
        {
            (owed, since) = (Math.Max(0, owed - (before * copies * (calendar.Now - since))), calendar.Now);
            calendar.Set(Tick, Due);
        }
    }
}
