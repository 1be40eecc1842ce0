using System.Runtime.InteropServices;

namespace Simulazione.Models.Markov.Numerics;

/// <summary>
/// The stationary law of an irreducible chain by the method of Grassmann, Taksar and Heyman: states are taken out one by one, and
/// their traffic is handed to their neighbours. Nothing is subtracted, so stiff and slowly mixing chains lose no accuracy.
/// The state with the fewest ways in times ways out goes next (Markowitz's rule), which keeps the rows sparse.
/// </summary>
internal sealed class StateElimination
{
    private const long MostEntries = 12_000_000;
    private readonly Dictionary<int, WideNumber>?[] rows;
    private readonly List<int>[] predecessors;
    private readonly int[] waysIn;
    private readonly long[] queuedCost;
    private readonly PriorityQueue<int, long> cheapest = new();
    private readonly Stack<(int State, List<(int From, WideNumber Share)> Inflows)> eliminated = new();
    private long entries;

    public StateElimination(IReadOnlyList<Arc[]> rates)
    {
        rows = [.. rates.Select(row => new Dictionary<int, WideNumber>(row.Length))];
        predecessors = [.. rates.Select(_ => new List<int>())];
        waysIn = new int[rates.Count];
        queuedCost = new long[rates.Count];
        for (var state = 0; state < rates.Count; state++)
        {
            AddToRow(state, Array.ConvertAll(rates[state], arc => KeyValuePair.Create(arc.To, (WideNumber)arc.Weight)), 1);
        }

        for (var state = 0; state < rates.Count; state++)
        {
            Enqueue(state);
        }
    }

    /// <summary>Carries on for about so many multiplications, and gives weights in proportion to the law if that finishes it.</summary>
    public WideNumber[]? Advance(long work)
    {
        while (eliminated.Count < rows.Length - 1)
        {
            if (work < 0 || entries > MostEntries)
            {
                return null;
            }

            cheapest.TryDequeue(out var state, out var cost);
            if (rows[state] is null || cost != queuedCost[state])
            {
                continue;
            }

            if (CostOf(state) > cost)
            {
                Enqueue(state);
                continue;
            }

            work -= cost;
            Eliminate(state);
        }

        return SubstituteBack();
    }

    private long CostOf(int state) => (long)waysIn[state] * rows[state]!.Count;

    private void Enqueue(int state) => cheapest.Enqueue(state, queuedCost[state] = CostOf(state));

    private void Eliminate(int state)
    {
        var outflows = rows[state]!.ToArray();
        var total = WideNumber.Sum(outflows.Select(outflow => outflow.Value));
        var inflows = new List<(int From, WideNumber Share)>(waysIn[state]);
        rows[state] = null;
        entries -= outflows.Length;
        foreach (var from in predecessors[state])
        {
            if (rows[from] is { } row && row.Remove(state, out var rate))
            {
                inflows.Add((from, rate / total));
                AddToRow(from, outflows, rate / total);
            }
        }

        predecessors[state] = [];
        eliminated.Push((state, inflows));
        foreach (var outflow in outflows)
        {
            waysIn[outflow.Key]--;
        }

        foreach (var neighbour in outflows.Select(outflow => outflow.Key).Concat(inflows.Select(inflow => inflow.From)))
        {
            if (CostOf(neighbour) < queuedCost[neighbour])
            {
                Enqueue(neighbour);
            }
        }
    }

    private void AddToRow(int from, KeyValuePair<int, WideNumber>[] rates, WideNumber factor)
    {
        var row = rows[from]!;
        foreach (var (to, rate) in rates)
        {
            if (to == from)
            {
                continue;
            }

            ref var entry = ref CollectionsMarshal.GetValueRefOrAddDefault(row, to, out var existed);
            entry += factor * rate;
            if (!existed)
            {
                predecessors[to].Add(from);
                waysIn[to]++;
                entries++;
            }
        }
    }

    private WideNumber[] SubstituteBack()
    {
        var weights = new WideNumber[rows.Length];
        weights[Array.FindIndex(rows, row => row is not null)] = 1;
        foreach (var (state, inflows) in eliminated)
        {
            foreach (var (from, share) in inflows)
            {
                weights[state] += weights[from] * share;
            }
        }

        return weights;
    }
}
