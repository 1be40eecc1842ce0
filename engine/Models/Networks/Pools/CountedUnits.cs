using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Measurement;
using Simulazione.Models.Scheduling;

namespace Simulazione.Models.Networks.Pools;

/// <summary>Units that only need counting, however many there are. When a shift has fewer, the idle ones go first.</summary>
internal sealed class CountedUnits(World world, string name, PoolSettings settings, TimeIntegral duty, IPoolOwner owner)
    : UnitPool(world, name, settings, duty, owner)
{
    private IndexStack returned = new();
    private int taken;
    private int onDuty;

    protected override double Overtime => Math.Max(0, taken - onDuty);

    public override void Reset()
    {
        base.Reset();
        returned.Clear();
        taken = 0;
        OnDutyChanged(0);
    }

    public override int Take()
    {
        var unit = returned.Count > 0 ? returned.Pop() : taken;
        TakeUnnumbered();
        return unit;
    }

    public override void Return(int unit)
    {
        returned.Push(unit);
        ReturnUnnumbered();
    }

    /// <summary>For an owner that never needs to know which unit it has.</summary>
    public void TakeUnnumbered() => Free = onDuty - ++taken;

    public void ReturnUnnumbered()
    {
        Free = onDuty - --taken;
        if (taken >= onDuty)
        {
            CountDuty();
        }
    }

    protected override void OnDutyChanged(double before)
    {
        onDuty = (int)Math.Min(OnDuty, int.MaxValue);
        Free = onDuty - taken;
    }

    protected override void InterruptOvertime(Interruption loss) => Owner.CutDownTo(OnDuty, loss);
}
