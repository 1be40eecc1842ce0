using System.Runtime.CompilerServices;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Measurement;
using Simulazione.Models.Networks.Pools;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Resources;

/// <summary>One shared resource: its pool of units, and which holding each unit is in.</summary>
internal sealed class ResourceNode : IPoolOwner
{
    private readonly World world;
    private readonly SharedResources all;
    private readonly Holdings held;
    private readonly int index;
    private readonly int[] self;
    private readonly TimeIntegral use;
    private readonly bool wears;
    private int[] holdingOfUnit = [];

    public ResourceNode(World world, SharedResources all, int index)
    {
        (this.world, this.all, held, this.index, self) = (world, all, all.Held, index, [index]);
        (Description, use) = (world.Network.Resources[index], world.Ledger.ResourceUse[index]);
        Pool = UnitPool.For(world, Description.Name, Description.Pool, world.Ledger.ResourceDuty[index], this);
        wears = Description.Pool.Failures is not null;
    }

    public Resource Description { get; }

    public UnitPool Pool { get; }

    /// <summary>Every unit that has been taken has a number below this.</summary>
    public int UnitsEverTaken => holdingOfUnit.Length;

    public void Reset()
    {
        Array.Fill(holdingOfUnit, Holdings.None);
        Pool.Reset();
        all.Free[index] = Pool.Free;
    }

    /// <param name="used">How many of the units are given back at the end of the service.</param>
    public void Take(int holder, long visit, int units, int used)
    {
        for (var taken = 0; taken < units; taken++)
        {
            Hold(holder, visit, isUse: taken >= units - used);
        }

        Count(VisitStep.Seize, holder, units);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Use(in Job job)
    {
        Hold(job.Number, job.Ticket, isUse: true);
        Count(VisitStep.Seize, job.Number, unitsTaken: 1);
    }

    /// <summary>Frees a job's only unit, for which nobody waits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void FreeUnwanted(in Job job)
    {
        Free(job.Holding);
        Count(VisitStep.Release, job.Number, unitsTaken: -1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NotePassed(int from, int to, int units)
    {
        world.Trace?.OfResource(VisitStep.Release, Pool.Name, from, units, Pool.Free + units);
        world.Trace?.OfResource(VisitStep.Seize, Pool.Name, to, units, Pool.Free);
    }

    /// <summary>Frees a unit, or passes it to another holder.</summary>
    public void GiveBack(int holding, int to = Job.None)
    {
        var holder = held[holding].Holder;
        Move(holding, to);
        CountMoved(holder, to, units: 1);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void HandOver(int from, int to)
    {
        var units = held.Count(from, index);
        for (var moved = 0; moved < units; moved++)
        {
            Move(held.Find(from, self, isUse: false) is not Holdings.None and var kept ? kept : held.Find(from, self, isUse: true), to);
        }

        if (units > 0)
        {
            CountMoved(from, to, units);
        }
    }

    /// <summary>
    /// The job that has this unit, if it can lose it: it is in service, and took the unit for that service. Any other holder keeps its
    /// unit until it is done.
    /// </summary>
    public int ExposedJobOf(int unit) =>
        unit < holdingOfUnit.Length && holdingOfUnit[unit] is not Holdings.None and var holding && held[holding].Holder is >= 0 and var job
        && world.Jobs[job] is { State: JobState.Serving } && world.Jobs[job].Ticket == held[holding].Visit
            ? job
            : Job.None;

    /// <summary>
    /// Whether one job loses its unit before another: the lower class if the resource goes by priority, and then the later.
    /// </summary>
    public bool LosesBefore(int job, int other)
    {
        var byClass = Description.GoesByPriority ? world.PriorityOf(job).CompareTo(world.PriorityOf(other)) : 0;
        return byClass < 0 || (byClass == 0 && world.Jobs[job].Ticket > world.Jobs[other].Ticket);
    }

    public void Interrupt(int job, Interruption loss)
    {
        var station = world.Stations[world.Jobs[job].Station];
        station.Service!.Interrupt(job, loss);
        station.Dispatch(world);
    }

    public void PoolChanged()
    {
        all.Free[index] = Pool.Free;
        world.Machine?.Followers.ResourceChanged(index);
        all.Allocator.Offer(index);
    }

    public void CutDownTo(double units, Interruption loss)
    {
        while (true)
        {
            var (atWork, first) = (0, Job.None);
            for (var unit = 0; unit < holdingOfUnit.Length; unit++)
            {
                if (ExposedJobOf(unit) is not Job.None and var job)
                {
                    (atWork, first) = (atWork + 1, first == Job.None || LosesBefore(job, first) ? job : first);
                }
            }

            if (atWork <= units)
            {
                return;
            }

            Interrupt(first, loss);
        }
    }

    public void Evict(int unit, Interruption loss)
    {
        if (ExposedJobOf(unit) is not Job.None and var job)
        {
            Interrupt(job, loss);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Hold(int holder, long visit, bool isUse)
    {
        var unit = Pool.Take();
        if (unit >= holdingOfUnit.Length)
        {
            MakeRoomFor(unit);
        }

        holdingOfUnit[unit] = held.Add(holder, index, unit, isUse, visit);
        if (wears)
        {
            Pool.SetInUse(unit, true);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void MakeRoomFor(int unit) => holdingOfUnit = [.. holdingOfUnit, .. Enumerable.Repeat(Holdings.None, unit + 4)];

    private void Move(int holding, int to)
    {
        if (to == Job.None)
        {
            Free(holding);
        }
        else
        {
            holdingOfUnit[held[holding].Unit] = held.Pass(holding, to);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Free(int holding)
    {
        var unit = held[holding].Unit;
        held.Remove(holding);
        holdingOfUnit[unit] = Holdings.None;
        if (wears)
        {
            Pool.SetInUse(unit, false);
        }

        Pool.Return(unit);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CountMoved(int from, int to, int units)
    {
        if (to == Job.None)
        {
            Count(VisitStep.Release, from, -units);
            all.Allocator.Offer(index);
            return;
        }

        NotePassed(from, to, units);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Count(VisitStep step, int holder, int unitsTaken)
    {
        all.Free[index] = Pool.Free;
        use.Change(world.Calendar.Now, unitsTaken);
        world.Machine?.Followers.ResourceChanged(index);
        world.Trace?.OfResource(step, Pool.Name, holder, Math.Abs(unitsTaken), Pool.Free);
    }
}
