namespace Simulazione.Models.Markov.Numerics;

/// <summary>
/// The stationary law of an irreducible chain by the method of Grassmann, Taksar and Heyman: states are taken out one by one, and
/// their traffic is handed to their neighbours. Nothing is subtracted, so stiff and slowly mixing chains lose no accuracy.
/// The state with the fewest ways in times ways out goes next (Markowitz's rule), which keeps the rows sparse.
/// </summary>
internal sealed class StateElimination
{
    private readonly SparseRow?[] rows;
    private readonly List<int>[] predecessors;
    private readonly int[] waysIn;
    private readonly long[] queuedCost;
    private readonly PriorityQueue<int, long> cheapest = new();
    private readonly Stack<(int State, (int From, WideNumber Share)[] Inflows)> eliminated = new();

    // For the row being handed on: each target's place in it, counted from 1, and the row that each place was last added to.
    private readonly int[] placeOf;
    private readonly int[] addedTo;
    private long entries;

    public StateElimination(IReadOnlyList<Arc[]> rates)
    {
        rows = [.. rates.Select(row => new SparseRow(row.Length))];
        predecessors = [.. rates.Select(_ => new List<int>())];
        (waysIn, placeOf, addedTo, queuedCost) = (new int[rows.Length], new int[rows.Length], new int[rows.Length], new long[rows.Length]);
        for (var state = 0; state < rows.Length; state++)
        {
            AddArcs(state, rates[state]);
        }

        for (var state = 0; state < rows.Length; state++)
        {
            Enqueue(state);
        }
    }

    /// <summary>Carries on within these bounds, and gives weights in proportion to the law if that finishes it.</summary>
    /// <param name="work">About how many multiplications.</param>
    /// <param name="mostEntries">The rates that may be made in all, each of which stays in memory.</param>
    public WideNumber[]? Advance(long work, long mostEntries)
    {
        while (eliminated.Count < rows.Length - 1)
        {
            if (work < 0 || entries > mostEntries)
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

    // A cost that has risen is found out when its turn comes.
    private void Requeue(int state)
    {
        if (CostOf(state) < queuedCost[state])
        {
            Enqueue(state);
        }
    }

    private void AddArcs(int state, Arc[] arcs)
    {
        var row = rows[state]!;
        foreach (var (to, rate) in arcs)
        {
            if (placeOf[to] > 0)
            {
                row.Rates[placeOf[to] - 1] += rate;
            }
            else if (to != state)
            {
                AddEntry(state, to, rate);
                placeOf[to] = row.Count;
            }
        }

        Array.ForEach(arcs, arc => placeOf[arc.To] = 0);
    }

    private void AddEntry(int from, int to, WideNumber rate)
    {
        rows[from]!.Add(to, rate);
        predecessors[to].Add(from);
        waysIn[to]++;
        entries++;
    }

    private void Eliminate(int state)
    {
        var outflows = rows[state]!;
        rows[state] = null;
        WideNumber total = default;
        for (var place = 0; place < outflows.Count; place++)
        {
            total += outflows.Rates[place];
            (placeOf[outflows.Targets[place]], addedTo[place]) = (place + 1, -1);
        }

        var inflows =
            predecessors[state].Where(from => rows[from] is not null).Select(from => (from, rows[from]!.Take(state) / total)).ToArray();
        foreach (var (from, share) in inflows)
        {
            HandOn(outflows, from, share);
        }

        predecessors[state] = [];
        eliminated.Push((state, inflows));
        foreach (var target in outflows.Targets)
        {
            placeOf[target] = 0;
            waysIn[target]--;
            Requeue(target);
        }

        Array.ForEach(inflows, inflow => Requeue(inflow.from));
    }

    private void HandOn(SparseRow outflows, int from, WideNumber share)
    {
        var row = rows[from]!;
        var (targets, isHub) = (outflows.Targets.Length, row.Count > (32 * outflows.Count) + 256);
        var matched = isHub ? 0 : AddWhereBothHaveEntries(outflows, from, share);
        for (var place = 0; place < targets && matched < targets; place++)
        {
            var to = outflows.Targets[place];
            if (isHub && row.LookUp(to) is >= 0 and var own)
            {
                row.Rates[own] += share * outflows.Rates[place];
            }
            else if (addedTo[place] != from && to != from)
            {
                AddEntry(from, to, share * outflows.Rates[place]);
            }
        }
    }

    private int AddWhereBothHaveEntries(SparseRow outflows, int from, WideNumber share)
    {
        var targets = rows[from]!.Targets;
        var rates = rows[from]!.Rates;
        var added = outflows.Rates;
        var matched = placeOf[from] > 0 ? 1 : 0;
        for (var own = 0; own < targets.Length; own++)
        {
            if (placeOf[targets[own]] - 1 is >= 0 and var place)
            {
                rates[own] = WideNumber.MultiplyAdd(share, added[place], rates[own]);
                addedTo[place] = from;
                matched++;
            }
        }

        return matched;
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
