using System.Numerics;

namespace Simulazione.Experiments.Control;

/// <summary>Sizes a point's work: its cap, its run lengths and its units. It ignores the machine, so the results do too.</summary>
/// <param name="Points">In the whole experiment.</param>
internal sealed record WorkSizer(PointSetup Setup, PointKey Point, int Points, bool EventByEvent)
{
    /// <summary>The default cap on a point's work when it runs to a precision.</summary>
    public const long WorkCap = 1_000_000_000;

    /// <summary>The default cap on one run of a length that the user gave.</summary>
    public const long RunCap = 100_000_000_000;

    private const int CellsPerOutput = 1 << 20;
    private const int FewestGroups = 16;
    private const int FewPoints = 32;
    private const int FewestRunsWithPeriods = 256;

    public long Cap => Setup.Run.Precision?.MaxEvents ?? WorkCap / Setup.WorkPerEvent;

    /// <summary>What warm-ups and lengths are whole multiples of; 0 when they can be anything.</summary>
    public double Grain => Setup.Model.LongRun.Period ?? (Setup.Catalog.Clock == ModelClock.Slotted ? 1 : 0);

    public Plan NewPlan => new()
    {
        EventByEvent = EventByEvent,
        MaxEvents = RunCap,
        Periods = Setup.Periods is null ? PeriodUse.None : PeriodUse.Estimates,
        Groups = Math.Clamp(1 << BitOperations.Log2((uint)(CellsPerOutput / (1 + Setup.Layout.Size))), FewestGroups, MostGroups),
    };

    private int MostGroups => Points > FewPoints ? 128 : 1024;

    /// <summary>Up to two significant digits, and then to a whole number of grains in each part.</summary>
    public double RoundedUp(double time, int parts = 1)
    {
        if (time <= 0)
        {
            return 0;
        }

        var exponent = (int)Math.Floor(Math.Log10(time)) - 1;
        var scale = Math.Pow(10, Math.Abs(exponent));
        var tidy = exponent < 0 ? Math.Ceiling((time * scale) - 1e-9) / scale : Math.Ceiling((time / scale) - 1e-9) * scale;
        return Grain > 0 ? Math.Ceiling((time / (Grain * parts)) - 1e-9) * Grain * parts : tidy;
    }

    /// <summary>Enough units to keep many cores busy, yet few enough that passing their results costs little.</summary>
    public WorkRequest RequestFor(OutputData output, Plan plan, long first, long count)
    {
        var size = Math.Max(count / 1024, Math.Min(8L * plan.Groups, count / 128));
        size = Math.Max(Math.Max(1, size), (long)Math.Min(count, (double)count * (Points - 1) / 256));
        if (plan is { HasPeriods: true, Kind: PlanKind.Replications })
        {
            return new WorkRequest(ByGroup(plan, first, count, size), output);
        }

        var units = new WorkUnit[(count + size - 1) / size];
        for (var index = 0; index < units.Length; index++)
        {
            units[index] = new WorkUnit(Point, first + (index * size), Math.Min(size, count - (index * size)), plan);
        }

        return new WorkRequest(units, output);
    }

    // A group's sums by period are many, and passing them on would cost more than a short run. So a unit takes runs of one group only.
    private List<WorkUnit> ByGroup(Plan plan, long first, long count, long size)
    {
        List<WorkUnit> units = [];
        var (groups, end) = (Setup.PeriodGroups, first + count);
        var block = groups * Math.Max(size, FewestRunsWithPeriods);
        for (var start = first; start < end; start += block)
        {
            var stop = Math.Min(end, start + block);
            for (var run = start; run < Math.Min(stop, start + groups); run++)
            {
                units.Add(new WorkUnit(Point, run, (stop - run + groups - 1) / groups, plan) { Stride = groups });
            }
        }

        return units;
    }
}
