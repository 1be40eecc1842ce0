using Simulazione.Models.Networks.Events;
using Simulazione.Models.Scheduling;

namespace Simulazione.Models.Networks.Lines;

/// <summary>
/// Weighted fair queueing (Demers, Keshav and Shenker 1989; Parekh and Gallager 1993): next is the job that would finish first if the
/// classes shared the server as a fluid, by weight. The fluid is served at the pace of the real servers, so the shares stay fair through
/// shifts, failures and blocking.
/// </summary>
internal sealed class FairLine(World world, int station) : ClassQueues(world, station)
{
    private readonly EventCalendar calendar = world.Calendar;
    private readonly double[] fluidEnds = new double[world.Flow.ClassesAt(station).Count];
    private readonly double[] lastFinish = new double[world.Flow.ClassesAt(station).Count];
    private double[] virtualArrivals = [];
    private double virtualTime;
    private double effort;
    private double since;

    public override bool RanksByWork => true;

    public override void Reset()
    {
        base.Reset();
        Array.Clear(fluidEnds);
        Array.Clear(lastFinish);
        virtualTime = effort = since = 0;
    }

    public override void NoteEffort(double now, double change)
    {
        ServeFluid(now);
        effort += change;
    }

    public override void Add(ref Job job)
    {
        ServeFluid(calendar.Now);
        if (job.Number >= virtualArrivals.Length)
        {
            Array.Resize(ref virtualArrivals, 2 * (job.Number + 1));
        }

        var queue = QueueOf(job.Number);
        virtualArrivals[job.Number] = virtualTime;
        fluidEnds[queue] = Math.Max(fluidEnds[queue], virtualTime) + VirtualWork(job.Number, queue);
        base.Add(ref job);
    }

    public override int Peek()
    {
        var (next, earliest) = (Job.None, double.PositiveInfinity);
        for (var queue = 0; queue < Queues.Length; queue++)
        {
            if (Queues[queue].First is not Job.None and var job && Finish(job, queue) is var finish
                && (next == Job.None || finish < earliest || (finish == earliest && Jobs[job].Ticket < Jobs[next].Ticket)))
            {
                (next, earliest) = (job, finish);
            }
        }

        return next;
    }

    public override int Take()
    {
        var job = Peek();
        lastFinish[QueueOf(job)] = Finish(job, QueueOf(job));
        base.Remove(job);
        return job;
    }

    // A class is not charged for work that gave up.
    public override void Remove(int job)
    {
        ServeFluid(calendar.Now);
        fluidEnds[QueueOf(job)] -= VirtualWork(job, QueueOf(job));
        base.Remove(job);
    }

    private double VirtualWork(int job, int queue) => Jobs[job].Work / Weights[queue];

    private double Finish(int job, int queue) => Math.Max(virtualArrivals[job], lastFinish[queue]) + VirtualWork(job, queue);

    private void ServeFluid(double now)
    {
        var work = effort * (now - since);
        since = now;
        while (work > 0)
        {
            var (sharing, nextEnd) = (0.0, double.PositiveInfinity);
            for (var queue = 0; queue < fluidEnds.Length; queue++)
            {
                if (fluidEnds[queue] > virtualTime)
                {
                    (sharing, nextEnd) = (sharing + Weights[queue], Math.Min(nextEnd, fluidEnds[queue]));
                }
            }

            if (sharing == 0)
            {
                return;
            }

            var workToNextEnd = (nextEnd - virtualTime) * sharing;
            virtualTime = work < workToNextEnd ? virtualTime + (work / sharing) : nextEnd;
            work -= workToNextEnd;
        }
    }
}
