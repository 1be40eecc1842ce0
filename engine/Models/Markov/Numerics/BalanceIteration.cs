namespace Simulazione.Models.Markov.Numerics;

/// <summary>
/// The stationary law by damped Gauss–Seidel sweeps, for well-connected chains whose rows fill up under elimination.
/// A small change per sweep proves nothing when a chain mixes slowly, so two sweeps run from unlike starts, and the answer
/// counts only once they agree in every state.
/// </summary>
internal static class BalanceIteration
{
    private const double Agreement = 1e-12;

    // Undamped sweeps can go round for ever in a periodic chain.
    private const double Damping = 0.1;

    public static WideNumber[]? Solve(IReadOnlyList<Arc[]> rates, long work)
    {
        var inflows = Inflows(rates);
        var scatter = new Random(1);
        double[] even = [.. rates.Select(_ => 1.0)];
        double[] uneven = [.. rates.Select(_ => Math.Exp(-20 * scatter.NextDouble()))];
        var sweeps = work / (2 * inflows.Sum(row => row.Length + 1L));
        for (var sweep = 0; sweep < sweeps; sweep++)
        {
            Sweep(inflows, even);
            Sweep(inflows, uneven);
            if (even.Zip(uneven).All(pair => Math.Abs(pair.First - pair.Second) < Agreement * pair.First))
            {
                return Array.ConvertAll(even, weight => (WideNumber)weight);
            }
        }

        return null;
    }

    // Each rate into a state, over that state's total rate out.
    private static Arc[][] Inflows(IReadOnlyList<Arc[]> rates)
    {
        var totals = rates.Select((row, state) => row.Where(arc => arc.To != state).Sum(arc => arc.Weight)).ToArray();
        var inflows = rates.Select(_ => new List<Arc>()).ToArray();
        for (var from = 0; from < rates.Count; from++)
        {
            foreach (var (to, rate) in rates[from].Where(arc => arc.To != from))
            {
                inflows[to].Add(new Arc(from, rate / totals[to]));
            }
        }

        return Array.ConvertAll(inflows, row => row.ToArray());
    }

    private static void Sweep(Arc[][] inflows, double[] weights)
    {
        var total = 0.0;
        for (var state = 0; state < weights.Length; state++)
        {
            var balanced = 0.0;
            foreach (var (from, share) in inflows[state])
            {
                balanced += weights[from] * share;
            }

            total += weights[state] = (Damping * weights[state]) + ((1 - Damping) * balanced);
        }

        for (var state = 0; state < weights.Length; state++)
        {
            weights[state] /= total;
        }
    }
}
