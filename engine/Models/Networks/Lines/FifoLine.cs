using System.Runtime.CompilerServices;
using Simulazione.Models.Networks.Events;

namespace Simulazione.Models.Networks.Lines;

internal sealed class FifoLine(JobPool jobs) : WaitingLine
{
    private JobList waiting = new();

    public override void Reset() => waiting = new JobList();

    public override void Add(ref Job job) => waiting.AddLast(jobs, ref job);

    public override int Peek() => waiting.First;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Job TakeFirst() => ref waiting.TakeFirst(jobs);

    public override void Remove(int job) => waiting.Remove(jobs, job);
}
