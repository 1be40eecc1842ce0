using System.Runtime.CompilerServices;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Scheduling;

namespace Simulazione.Models.Networks.Resources;

/// <summary>
/// Who holds which units of the shared resources. A holder is a job, or a repair or a clean-up, which have numbers below
/// <see cref="Job.None"/>. Each holder has a linked list of its units, the newest first.
/// </summary>
internal sealed class Holdings(JobPool jobs)
{
    public const int None = -1;

    private Holding[] holdings = new Holding[16];
    private int[] newestOfOther = [];
    private IndexStack spare = new();
    private int used;

    public ref readonly Holding this[int holding] => ref holdings[holding];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchNewestOf(int job) => HotPath.Prefetch(ref holdings[HotPath.AtLeastZero(jobs[job].Holding)]);

    public void Reset()
    {
        Array.Fill(newestOfOther, None);
        spare.Clear();
        used = 0;
    }

    /// <summary>A number for a holder that is no job. It lasts as long as the simulator.</summary>
    public int NewHolder()
    {
        newestOfOther = [.. newestOfOther, None];
        return Job.None - newestOfOther.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NewestOf(int holder) => Newest(holder);

    /// <summary>The holder's newest unit of any of these resources, among those that it uses or those that it keeps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(int holder, int[] resources, bool isUse)
    {
        var holding = NewestOf(holder);
        while (holding != None && (holdings[holding].IsUse != isUse || !Has(resources, holdings[holding].Resource)))
        {
            holding = holdings[holding].Older;
        }

        return holding;
    }

    public int Count(int holder, int resource)
    {
        var units = 0;
        for (var holding = NewestOf(holder); holding != None; holding = holdings[holding].Older)
        {
            units += holdings[holding].Resource == resource ? 1 : 0;
        }

        return units;
    }

    /// <summary>Gives the holder a unit, and gives the holding's number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(int holder, int resource, int unit, bool isUse, long visit)
    {
        var holding = spare.Count > 0 ? spare.Pop() : used++;
        if (holding == holdings.Length)
        {
            Array.Resize(ref holdings, 2 * holding);
        }

        holdings[holding] =
            new Holding { Holder = holder, Resource = resource, Unit = unit, IsUse = isUse, Visit = visit, Older = Newest(holder) };
        return Newest(holder) = holding;
    }

    /// <summary>Passes a holding to another holder, for whom it belongs to no visit.</summary>
    public int Pass(int holding, int to)
    {
        var passed = holdings[holding];
        Remove(holding);
        return Add(to, passed.Resource, passed.Unit, passed.IsUse, visit: 0);
    }

    /// <summary>Passes a job's only unit to a job that has none, for the visit that it is on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PassOnly(ref Job from, ref Job to)
    {
        ref var holding = ref holdings[from.Holding];
        (holding.Holder, holding.Visit) = (to.Number, to.Ticket);
        (to.Holding, from.Holding) = (from.Holding, None);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int holding)
    {
        ref var link = ref Newest(holdings[holding].Holder);
        while (link != holding)
        {
            link = ref holdings[link].Older;
        }

        link = holdings[holding].Older;
        spare.Push(holding);
    }

    private static bool Has(int[] resources, int resource)
    {
        foreach (var each in resources)
        {
            if (each == resource)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int Newest(int holder) => ref holder >= 0 ? ref jobs[holder].Holding : ref newestOfOther[Job.None - 1 - holder];

    public struct Holding
    {
        /// <summary>The ticket of the visit in which the unit was taken.</summary>
        public long Visit;
        public int Holder;
        public int Resource;
        public int Unit;
        public int Older;

        /// <summary>Whether it is given back by itself at the end of the service.</summary>
        public bool IsUse;
    }
}
