using System.Runtime.CompilerServices;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Lines;
using Simulazione.Models.Networks.Serving;

namespace Simulazione.Models.Networks.Events;

// Moving jobs between the waiting line and the servers.
internal sealed partial class StationNode
{
    /// <summary>Starts what can start. Called after everything that could have made a start possible.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Dispatch()
    {
        if (dispatchesPlainly)
        {
            while (Waiting > 0 && Service.CanStart)
            {
                StartNext();
            }
        }
        else
        {
            DispatchByRules();
        }
    }

    /// <summary>The job that a free server would take now, resources aside.</summary>
    public int NextToStart() => Service.CanStart ? line.Peek() : Job.None;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StartNext() => BeginAfterWait(TakeFromLine());

    /// <summary>Lets waiting jobs push out the jobs in service that they outrank.</summary>
    public void Preempt()
    {
        while (Waiting > 0 && Service.Preempts && Service.VictimOf(line.Peek()) is not Job.None and var victim)
        {
            var preemptor = line.Take();
            Service.Interrupt(victim, Description.Preemption);
            BeginAfterWait(preemptor);
        }
    }

    /// <summary>
    /// Takes back a job that has lost its server. It gives up the units that it seized here, and seizes them again to resume.
    /// </summary>
    /// <param name="keepsTurn">False at the end of a time slice, when it goes to the back.</param>
    public void Requeue(int number, Interruption loss, bool keepsTurn)
    {
        ref var job = ref jobs[number];
        var lane = lanes[job.Class];
        if (loss is Interruption.Restart or Interruption.Resample)
        {
            job.Remaining = job.Work = loss == Interruption.Restart ? job.Work : lane.Service.Next();
        }

        CountAsWaiting(ref job, lane);
        world.Trace?.AtStation("interrupt", this, number);
        resources?.Release(number, seized);
        if (keepsTurn)
        {
            line.PutBack(number);
        }
        else
        {
            line.Add(number);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void DispatchByRules()
    {
        if (resources is not null)
        {
            resources.Request(Index);
            return;
        }

        while (NextToStart() != Job.None)
        {
            StartNext();
        }

        Preempt();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void BeginAfterWait(int number)
    {
        ref var job = ref jobs[number];
        var lane = lanes[job.Class];
        lane.Tally.Waiting--;
        Waiting--;
        job.Waited += calendar.Now - job.Since;
        if (job.Waited == 0 && job.AwaitsFirstStart)
        {
            lane.Tally.Delayed--;
        }

        job.AwaitsFirstStart = false;
        if (job.Patience != Job.None)
        {
            impatience!.Cancel(ref job);
        }

        resources?.Seize(number, Index);
        Begin(number, ref job, lane);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Begin(int number, ref Job job, Lane lane)
    {
        if (drawsLate && double.IsNaN(job.Work))
        {
            job.Work = job.Remaining = lane.Service.Next();
        }

        job.State = JobState.Serving;
        world.Trace?.AtStation("start", this, number);
        StartService(number, ref job);
    }

    // The common parts are named here so that the JIT inlines them. An indirect call costs more than all that they do.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TakeFromLine() => line is FifoLine fifo ? fifo.Take() : line.Take();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddToLine(int number)
    {
        if (line is FifoLine fifo)
        {
            fifo.Add(number);
        }
        else
        {
            line.Add(number);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void StartService(int number, ref Job job)
    {
        if (Service is DedicatedService dedicated)
        {
            dedicated.Start(number, ref job);
        }
        else
        {
            Service.Start(number, ref job);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Vacate(ref Job job) => (Service as DedicatedService)?.Vacate(ref job);
}
