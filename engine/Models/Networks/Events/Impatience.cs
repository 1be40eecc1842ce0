using System.Runtime.CompilerServices;

namespace Simulazione.Models.Networks.Events;

/// <summary>The alarms of the jobs that will give up unless their service begins.</summary>
internal sealed class Impatience(World world, StationNode station)
{
    private readonly List<Deadline> deadlines = [];
    private IndexStack idle = new();

    public void Reset()
    {
        idle.Clear();
        for (var number = deadlines.Count - 1; number >= 0; number--)
        {
            idle.Push(number);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Start(int job, double patience)
    {
        if (idle.Count == 0)
        {
            idle.Push(deadlines.Count);
            deadlines.Add(new Deadline(world.Calendar, this));
        }

        var deadline = deadlines[world.Jobs[job].Patience = idle.Pop()];
        deadline.Job = job;
        world.Calendar.Set(deadline, world.Calendar.Now + patience);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Cancel(ref Job job)
    {
        world.Calendar.Cancel(deadlines[job.Patience]);
        Forget(ref job);
    }

    private void Forget(ref Job job)
    {
        idle.Push(job.Patience);
        job.Patience = Job.None;
    }

    private void Expire(int job)
    {
        Forget(ref world.Jobs[job]);
        station.Abandon(job);
    }

    private sealed class Deadline(Calendar calendar, Impatience owner) : Alarm(calendar, EventKind.Abandonment)
    {
        public int Job { get; set; }

        public override void Fire() => owner.Expire(Job);
    }
}
