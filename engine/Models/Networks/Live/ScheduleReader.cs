using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Scheduling;

namespace Simulazione.Models.Networks.Live;

/// <summary>Keeps the present value of a schedule, through its steps and through changes in whatever its values read.</summary>
internal sealed class ScheduleReader : Follower
{
    private readonly Schedule schedule;
    private readonly EventCalendar calendar;
    private readonly NetworkMachine? machine;
    private readonly Action<double> changed;
    private readonly ActionNotice? nextStep;
    private readonly LiveReader[]? live;
    // The present step's reader, copied here so that an update touches no other object.
    private LiveReader reader;
    private long step;
    private int index;

    /// <param name="changed">Told at each step and at each change of a live value. It is given the value before.</param>
    public ScheduleReader(World world, Schedule schedule, Action<double> changed)
    {
        (this.schedule, calendar, machine, this.changed) = (schedule, world.Calendar, world.Machine, changed);
        var hasSteps = !schedule.IsConstant && schedule.Values.Count > 1;
        nextStep = hasSteps ? new ActionNotice(calendar, EventRank.Shift, BeginNextStep) : null;
        if (schedule.Followed is not null)
        {
            live = [.. Value.In(schedule).Select(machine!.ReaderOf)];
            machine.Followers.Add(this, Value.In(schedule));
        }
    }

    public double Current { get; private set; }

    public override IEnumerable<object> Footprint => live is [var only] ? [this, only.Constants] : [this];

    public double MostFromNowOn
    {
        get
        {
            var most = live is null ? Current : double.PositiveInfinity;
            for (var later = schedule.Repeats ? 0 : index; live is null && later < schedule.Values.Count; later++)
            {
                most = Math.Max(most, schedule.Values[later]);
            }

            return most;
        }
    }

    /// <summary>A live value starts at 0, and is first read when the whole network has been reset.</summary>
    public void Reset()
    {
        (step, index, Current) = (0, 0, live is null ? schedule.Values[0] : 0);
        reader = live?[0] ?? default;
        ScheduleNextStep();
    }

    /// <summary>Reads the value again if it may have changed. Whoever cannot wait for its turn among the followers calls this.</summary>
    public override void Update()
    {
        if (IsStale && Read() is var value && value != Current)
        {
            machine!.Culprits?.Add(($"'{schedule.Followed![index].Term.Source}'", schedule.Followed[index].Place));
            ChangeTo(value);
        }
    }

    private double Read()
    {
        IsStale = false;
        return live is null ? schedule.Values[index] : reader.ReadFor(Job.None);
    }

    private void ScheduleNextStep()
    {
        if (nextStep is not null)
        {
            calendar.Set(nextStep, schedule.StartOf(step + 1));
        }
    }

    private void BeginNextStep()
    {
        index = (int)(++step % schedule.Values.Count);
        reader = live?[index] ?? default;
        ScheduleNextStep();
        ChangeTo(Read());
    }

    private void ChangeTo(double value)
    {
        var before = Current;
        Current = value;
        changed(before);
    }
}
