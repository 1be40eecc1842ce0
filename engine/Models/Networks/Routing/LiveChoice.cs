using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Live;
using static System.FormattableString;

namespace Simulazione.Models.Networks.Routing;

/// <summary>Picks an index by inversion, as <see cref="WeightedChoice"/> does, with probabilities that are read at each choice.</summary>
/// <param name="takesRest">The index that gets what they leave of 1. It may be one past the last.</param>
internal sealed class LiveChoice(IReadOnlyList<Value> probabilities, int takesRest, NetworkMachine machine)
{
    private const double Rounding = 1e-9;

    private readonly LiveReader[] readers = [.. probabilities.Select(machine.ReaderOf)];
    private readonly double[] shares = new double[probabilities.Count + 1];

    public int Pick(double uniform)
    {
        var total = shares[^1] = 0;
        for (var index = 0; index < readers.Length; index++)
        {
            total += shares[index] = readers[index].Read();
        }

        if (total > 1 + Rounding)
        {
            throw machine.Fault(
                probabilities[0].Formula!.Place, Invariant($"these probabilities add up to {total:G6}; keep their sum to at most 1"));
        }

        shares[takesRest] += total < 1 - Rounding ? 1 - total : 0;
        var picked = 0;
        for (var index = 0; index < shares.Length && uniform >= 0; index++)
        {
            (picked, uniform) = (shares[index] > 0 ? index : picked, uniform - shares[index]);
        }

        return picked;
    }
}
