using System.Runtime.CompilerServices;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Networks.Arriving;

internal sealed class RenewalClock(VariateStream gaps, VariateStream? first) : ArrivalClock
{
    private double last;
    private bool awaitsFirst;

    public override void Start(double horizon) => (last, awaitsFirst) = (0, first is not null);

    /// <summary>Counts the next gap from now, at the start of a regeneration cycle.</summary>
    public void RenewAt(double now) => (last, awaitsFirst) = (now, false);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override double NextTick()
    {
        if (awaitsFirst)
        {
            awaitsFirst = false;
            return last += first!.Next();
        }

        return last += gaps.Next();
    }

    public override int Fill(Span<double> ticks, double until)
    {
        var time = ticks[0] = NextTick();
        var count = 1;
        while (count < ticks.Length && time <= until)
        {
            var block = gaps.Peek(ticks.Length - count);
            var destination = ticks.Slice(count, block.Length);
            var taken = 0;
            while (taken < block.Length && time <= until)
            {
                destination[taken] = time += block[taken];
                taken++;
            }

            gaps.Skip(taken);
            count += taken;
        }

        last = time;
        return count;
    }
}
