using Simulazione.Models.GraphAlgorithms;

namespace Simulazione.Models.Markov.Numerics;

/// <summary>Solves "flow in equals flow out" on sparse rows of rates. Each answer is null when it would take too long to find.</summary>
internal static class BalanceEquations
{
    private const long QuickElimination = 20_000_000;
    private const long QuickEntries = 1_500_000;
    private const long Iteration = 300_000_000;
    private const long LongElimination = 4_000_000_000;
    private const long MostEntries = 12_000_000;

    /// <summary>The stationary law of an irreducible chain.</summary>
    public static double[]? Stationary(IReadOnlyList<Arc[]> rates)
    {
        if (Weights(rates) is not { } weights)
        {
            return null;
        }

        var total = WideNumber.Sum(weights);
        return Array.ConvertAll(weights, weight => weight.Over(total));
    }

    /// <summary>The stationary law within one closed class, in the order of its members.</summary>
    public static double[]? Stationary(int[] members, Func<int, IEnumerable<Arc>> rates) =>
        members.Length == 1
            ? [1]
            : Stationary(
                [.. members.Select(state => rates(state).Select(arc => arc with { To = Array.BinarySearch(members, arc.To) }).ToArray())]);

    /// <summary>
    /// The mean time spent in each state by what enters, until it leaks away; infinite in a closed class that it can fall into.
    /// Where each state's rates and leak add up to 1, that is the number of visits.
    /// </summary>
    public static double[]? Occupancy(IReadOnlyList<Arc[]> rates, IReadOnlyList<double> leaks, IReadOnlyList<double> entering)
    {
        var classes = Arc.CommunicatingClasses(rates);
        var traps =
            classes.Members.Select((members, index) => classes.IsClosed(index) && members.All(state => leaks[state] == 0)).ToArray();
        var entries = Enumerable.Range(0, rates.Count).Where(state => entering[state] > 0).ToList();
        var reached = Digraph.Reach(entries, state => rates[state].Select(arc => arc.To))
            .ToLookup(state => traps[classes.ComponentOf(state)]);
        var passing = reached[false].ToArray();

        // Whatever leaks or is trapped goes to one more state, number 0, and enters again from there. That chain is irreducible.
        var numbers = new int[rates.Count];
        for (var index = 0; index < passing.Length; index++)
        {
            numbers[passing[index]] = index + 1;
        }

        var rows = passing
            .Select(state => rates[state].Select(arc => arc with { To = numbers[arc.To] }).Append(new Arc(0, leaks[state])))
            .Prepend(entries.Select(state => new Arc(numbers[state], entering[state])));
        if (Weights([.. rows.Select(row => row.Where(arc => arc.Weight > 0).ToArray())]) is not { } weights)
        {
            return null;
        }

        var times = Array.ConvertAll(numbers, number => number == 0 ? 0 : weights[number].Over(weights[0]));
        foreach (var state in reached[true])
        {
            times[state] = double.PositiveInfinity;
        }

        return times;
    }

    private static WideNumber[]? Weights(IReadOnlyList<Arc[]> rates)
    {
        var elimination = new StateElimination(rates);
        return elimination.Advance(QuickElimination, QuickEntries)
            ?? BalanceIteration.Solve(rates, Iteration)
            ?? elimination.Advance(LongElimination, MostEntries);
    }
}
