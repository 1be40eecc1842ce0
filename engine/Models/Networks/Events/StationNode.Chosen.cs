using System.Runtime.CompilerServices;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Events;

// Jobs that a server has chosen, between the line and their service: they take their resources, form a batch and wait for a set-up.
internal sealed partial class StationNode
{
    /// <summary>Takes the next job in the line into a batch. Gives none if there is no such job, or it cannot join.</summary>
    public int ChooseForBatch(World world)
    {
        var next = Waiting == 0 ? Job.None : NextInLine();
        if (next == Job.None || world.Jobs[next].Start > StartState.Delayed || PastGates(world, next) == Job.None)
        {
            return Job.None;
        }

        ref var job = ref TakeFromLine(world);
        Waiting--;
        CancelPatience(world, ref job);

        Choose(ref job);
        return next;
    }

    /// <summary>Begins the service of a chosen job, and of the rest of its batch.</summary>
    public void BeginChosen(World world, ref Job job)
    {
        var here = StationClassOf(world, job);
        chosen--;
        EndWait(world, ref job, here);
        Begin(world, ref job, here);
        Batches?.Begin(job);
    }

    /// <summary>Begins a member of a batch, which has the work and the server of the first.</summary>
    public void BeginMember(World world, ref Job job, in Job first)
    {
        chosen--;
        EndWait(world, ref job, StationClassOf(world, job));
        (job.State, job.Work, job.Server) = (JobState.Serving, first.Work, first.Server);
        Note(VisitStep.Start, ref job);
        job.Start = StartState.Begun;
    }

    /// <summary>Lets a member of an interrupted batch wait, outside the line, for the first to go on.</summary>
    public void InterruptMember(World world, ref Job job)
    {
        (job.State, job.Since) = (JobState.Chosen, world.Calendar.Now);
        StationClassOf(world, job).Tally.Waiting++;
        chosen++;
        Note(VisitStep.Interrupt, ref job);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void PrepareToBegin(World world, ref Job job)
    {
        var isNew = job.Start <= StartState.Delayed;
        Choose(ref job);
        Claims?.Seize(job);
        if (isNew)
        {
            Batches?.Gather(job.Number);
        }

        if (setups?.TryBegin(ref job) != true)
        {
            BeginChosen(world, ref job);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Choose(ref Job job)
    {
        job.State = JobState.Chosen;
        chosen++;
        Note(VisitStep.Choose, ref job);
        job.Start |= job.Start == StartState.Begun ? 0 : StartState.Chosen;
    }
}
