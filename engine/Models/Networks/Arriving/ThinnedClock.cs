using System.Globalization;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Live;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Networks.Arriving;

/// <summary>Poisson arrivals at any rate, by thinning candidates that come at the highest rate (Lewis and Shedler 1979).</summary>
/// <param name="live">Reads a rate that looks at the state too, and so is known only for the present moment.</param>
internal sealed class ThinnedClock(ThinnedArrivals arrivals, LiveReader? live, int copies, VariateStream unitGaps, VariateStream chances)
    : ArrivalClock
{
    private const int GridPoints = 1024;
    private const double Rounding = 1e-12;

    private double last;
    private double checkedUpTo;

    public override bool Thins => true;

    public override void Start(double horizon)
    {
        last = 0;

        // Candidates are few where the bound is far too low, so they alone could miss a peak.
        if (live is null && double.IsFinite(horizon) && horizon > checkedUpTo)
        {
            for (var point = 0; point < GridPoints; point++)
            {
                RateAt(horizon * (point + 0.5) / GridPoints);
            }

            checkedUpTo = horizon;
        }
    }

    public override double NextTick() => last += unitGaps.Next() / (arrivals.MaxRate * copies);

    public override bool Keeps(double tick) => chances.Next() * arrivals.MaxRate < RateAt(tick);

    private double RateAt(double time)
    {
        var rate = live?.ReadFor(Job.None) ?? arrivals.Rate.Evaluate(time);
        return rate >= -Rounding * arrivals.MaxRate && rate <= arrivals.MaxRate * (1 + Rounding) ? rate : throw OutOfRange(rate, time);
    }

    private ModelFaultException OutOfRange(double rate, double time)
    {
        var text = arrivals.Rate.Text;
        var mend = rate switch
        {
            > 0 => string.Create(
                CultureInfo.InvariantCulture,
                $"above max_rate {arrivals.MaxRate:G6}; raise 'max_rate' to the highest value that the rate takes"),
            < 0 => $"and a rate cannot be negative; write max(0, {text})",
            _ => "so mend the expression for that time",
        };
        return new ModelFaultException(
            arrivals.Rate.Place, string.Create(CultureInfo.InvariantCulture, $"the rate '{text}' is {rate:G6} at time {time:G6}, {mend}"));
    }
}
