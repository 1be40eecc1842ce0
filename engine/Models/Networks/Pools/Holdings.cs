using Simulazione.Models.Scheduling;

namespace Simulazione.Models.Networks.Pools;

/// <summary>Which job holds which units of the shared resources. Each job has a linked list of its units, the newest first.</summary>
internal sealed class Holdings
{
    public const int None = -1;

    private Holding[] holdings = new Holding[16];
    private int[] newestOfJob = [];
    private IndexStack spare = new();
    private int used;

    public ref readonly Holding this[int holding] => ref holdings[holding];

    public void Reset()
    {
        Array.Fill(newestOfJob, None);
        spare.Clear();
        used = 0;
    }

    public int NewestOf(int job) => job < newestOfJob.Length ? newestOfJob[job] : None;

    /// <summary>The job's newest unit of a resource, or <see cref="None"/>.</summary>
    public int Find(int job, int resource)
    {
        var holding = NewestOf(job);
        while (holding != None && holdings[holding].Resource != resource)
        {
            holding = holdings[holding].Older;
        }

        return holding;
    }

    public int Count(int job, int resource)
    {
        var units = 0;
        for (var holding = NewestOf(job); holding != None; holding = holdings[holding].Older)
        {
            units += holdings[holding].Resource == resource ? 1 : 0;
        }

        return units;
    }

    public void Add(int job, int resource, int unit)
    {
        if (job >= newestOfJob.Length)
        {
            newestOfJob = [.. newestOfJob, .. Enumerable.Repeat(None, job + 16)];
        }

        var holding = spare.Count > 0 ? spare.Pop() : used++;
        if (holding == holdings.Length)
        {
            Array.Resize(ref holdings, 2 * holding);
        }

        holdings[holding] = new Holding { Resource = resource, Unit = unit, Older = newestOfJob[job] };
        newestOfJob[job] = holding;
    }

    /// <summary>Takes a holding out of the job's list, and gives its unit.</summary>
    public int Remove(int job, int holding)
    {
        ref var link = ref newestOfJob[job];
        while (link != holding)
        {
            link = ref holdings[link].Older;
        }

        link = holdings[holding].Older;
        spare.Push(holding);
        return holdings[holding].Unit;
    }

    public struct Holding
    {
        public int Resource;
        public int Unit;
        public int Older;
    }
}
