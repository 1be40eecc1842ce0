using Simulazione.Probability.Streams;

namespace Simulazione.Models.Networks.Arriving;

/// <summary>
/// Poisson arrivals at a stepwise rate, by inverting the integrated rate (Çinlar 1975): one variate per arrival, none rejected.
/// </summary>
internal sealed class ScheduledClock(Schedule rate, int copies, VariateStream unitGaps) : ArrivalClock
{
    private readonly double expectedPerPeriod = rate.Repeats ? rate.LongRunMean * rate.Period * copies : double.PositiveInfinity;
    private readonly bool isSilent = rate.Highest == 0;
    private long step;
    private double time;
    private double stepRate;
    private double stepEnd;

    public override void Start(double horizon) => Enter(0);

    public override double NextTick()
    {
        var owed = unitGaps.Next();
        while (!isSilent && double.IsFinite(time))
        {
            var leftInStep = stepRate > 0 ? stepRate * (stepEnd - time) : 0;
            if (owed < leftInStep)
            {
                return time = Math.Min(time + (owed / stepRate), stepEnd);
            }

            owed -= leftInStep;
            var wholePeriods = Math.Floor(owed / expectedPerPeriod);
            if (wholePeriods > 0)
            {
                owed -= wholePeriods * expectedPerPeriod;
                step += (long)Math.Min(wholePeriods, 1e12) * rate.Values.Count;
            }

            Enter(step + 1);
        }

        return double.PositiveInfinity;
    }

    private void Enter(long newStep)
    {
        step = newStep;
        (time, stepEnd, stepRate) = (rate.StartOf(step), rate.StartOf(step + 1), rate.ValueAt(step) * copies);
    }
}
