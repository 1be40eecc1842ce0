using Simulazione.Models.Networks.Description;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Networks.Arriving;

/// <summary>The phases of a Markov-modulated Poisson process, shared by its copies.</summary>
internal sealed class Phases
{
    public Phases(ModulatedArrivals arrivals)
    {
        var count = arrivals.Rates.Count;
        double[][] jumps = [.. arrivals.Generator.Select((row, from) => row.Select((rate, to) => to == from ? 0 : rate).ToArray())];
        EventRates = [.. jumps.Select((row, phase) => row.Sum() + arrivals.Rates[phase])];

        // Staying in the phase stands for an arrival.
        Next =
            [.. jumps.Select((row, from) => new WeightedChoice([.. row.Select((rate, to) => to == from ? arrivals.Rates[from] : rate)]))];
        CanArrive = [.. arrivals.Rates.Select(rate => rate > 0)];
        for (var round = 0; round < count && CanArrive.Contains(false); round++)
        {
            CanArrive =
                [.. CanArrive.Select((can, from) => can || Enumerable.Range(0, count).Any(to => jumps[from][to] > 0 && CanArrive[to]))];
        }

        First = new WeightedChoice(arrivals.StationaryPhases() ?? [1]);
    }

    /// <summary>The stationary law, or the first phase when some phase cannot be reached from another.</summary>
    public WeightedChoice First { get; }

    public double[] EventRates { get; }

    public WeightedChoice[] Next { get; }

    public bool[] CanArrive { get; }
}

internal sealed class ModulatedClock(Phases phases, VariateStream unitGaps, VariateStream chances) : ArrivalClock
{
    private int phase;
    private double time;

    public override void Start(double horizon) => (phase, time) = (phases.First.Pick(chances.Next()), 0);

    public override double NextTick()
    {
        while (phases.CanArrive[phase])
        {
            time += unitGaps.Next() / phases.EventRates[phase];
            var next = phases.Next[phase].Pick(chances.Next());
            if (next == phase)
            {
                return time;
            }

            phase = next;
        }

        return double.PositiveInfinity;
    }
}
