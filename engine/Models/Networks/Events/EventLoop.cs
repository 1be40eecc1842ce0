using System.Runtime.CompilerServices;
using Simulazione.Models.Networks.Measurement;

namespace Simulazione.Models.Networks.Events;

/// <summary>Carries out events in order. A step is one event, or one piece of what an event left to the <see cref="Traffic"/>.</summary>
internal sealed class EventLoop(World world)
{
    private readonly Calendar calendar = world.Calendar;
    private readonly Traffic traffic = world.Traffic;
    private readonly JobPool jobs = world.Jobs;
    private readonly Lane[] lanes = world.Lanes;
    private readonly LevelWatches? levels = world.Ledger.Levels;
    private readonly Lookahead lookahead = new(world);

    // Not locals, which would take registers that the inlined station needs.
    private int stepsLeft;
    private bool looksAhead;
    private bool isAttended;

    public long Events { get; set; }

    /// <summary>False when nothing more is due.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool RunSteps(int steps)
    {
        looksAhead = lookahead.IsWorthwhile;
        isAttended = looksAhead || levels is not null;
        for (stepsLeft = steps; stepsLeft > 0; stepsLeft--)
        {
            if (traffic.IsPending && traffic.TryStep())
            {
                continue;
            }

            ref readonly var ofJob = ref calendar.OfJobs.First;
            ref readonly var ofAlarm = ref calendar.OfAlarms.First;
            if (ofJob.Precedes(ofAlarm))
            {
                if (!TryReach(ofJob, isOfJob: true))
                {
                    return false;
                }

                ref var job = ref jobs[ofJob.Item];
                var lane = lanes[ofJob.Place];
                calendar.GoTo(ofJob);
                EndTimeOf(ref job, lane);
            }
            else
            {
                if (!TryReach(ofAlarm, isOfJob: false))
                {
                    return false;
                }

                Fire(calendar.Ring(ofAlarm));
                calendar.Settle();
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryReach(in WinnerTree.Entry next, bool isOfJob)
    {
        if (calendar.IsPastStop(next.Key))
        {
            return false;
        }

        if (isAttended)
        {
            Attend(next.Key, isOfJob);
        }

        Events++;
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Attend(double time, bool isOfJob)
    {
        levels?.AdvanceTo(time);
        if (looksAhead && isOfJob)
        {
            lookahead.BeforeEventOfJob();
        }
        else if (looksAhead)
        {
            lookahead.BeforeAlarm();
        }
    }

    // The commonest alarm is named so that the JIT inlines it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Fire(Alarm alarm)
    {
        if (alarm is SourceNode.Tick tick)
        {
            tick.Fire(world);
        }
        else
        {
            alarm.Fire();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndTimeOf(ref Job job, Lane lane)
    {
        if (job.State == JobState.Serving)
        {
            lane.Station.Complete(world, ref job, lane);
        }
        else
        {
            lane.Station.Abandon(world, ref job, lane);
        }
    }
}
