using Simulazione.Models.Networks.Events;

namespace Simulazione.Models.Networks.Lines;

/// <summary>
/// The line of a batch station where an interrupted batch need not be next. Such batches wait apart from the jobs that have not begun, so
/// that neither keeps the other from starting or from filling up.
/// </summary>
internal sealed class BatchLine(World world, StationNode station, WaitingLine fresh, WaitingLine interrupted) : WaitingLine
{
    public override bool RanksByWork => fresh.RanksByWork;

    public override void Reset()
    {
        fresh.Reset();
        interrupted.Reset();
    }

    public override void Add(ref Job job) => LineOf(job).Add(ref job);

    public override void PutBack(ref Job job) => LineOf(job).PutBack(ref job);

    public override int Peek()
    {
        var (first, begun) = (fresh.Peek(), station.Batches!.IsGathering ? Job.None : interrupted.Peek());
        return begun == Job.None || (first != Job.None && GoesBefore(first, begun) && station.PastGates(world, first) != Job.None)
            ? first
            : begun;
    }

    public override void Remove(int job) => LineOf(world.Jobs[job]).Remove(job);

    public override (double Key, long Order) RankOf(in Job job) => LineOf(job).RankOf(job);

    public override (double Key, long Order) HoldOnServer(in Job job, double ends) => fresh.HoldOnServer(job, ends);

    public override bool Outranks(in Job waiting, in Job serving, double now, double ends) => fresh.Outranks(waiting, serving, now, ends);

    private bool GoesBefore(int job, int other) => RankOf(world.Jobs[job]).CompareTo(RankOf(world.Jobs[other])) < 0;

    private WaitingLine LineOf(in Job job) => job.Start == StartState.Begun ? interrupted : fresh;
}
