using System.Runtime.CompilerServices;
using Simulazione.Models.Networks.Events;

namespace Simulazione.Models.Networks.Lines;

internal sealed class FifoLine(JobPool jobs) : WaitingLine
{
    private JobList waiting = new();

    public override void Reset() => waiting = new JobList();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override void Add(int job) => waiting.AddLast(jobs, job);

    public override int Peek() => waiting.First;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override int Take()
    {
        var job = waiting.First;
        waiting.Remove(jobs, job);
        return job;
    }

    public override void Remove(int job) => waiting.Remove(jobs, job);
}
