namespace Simulazione.Models.Markov.Numerics;

/// <summary>One state's rates out during elimination, in no order.</summary>
internal sealed class SparseRow(int capacity)
{
    private int[] targets = new int[capacity];
    private WideNumber[] rates = new WideNumber[capacity];

    // Only for a hub, whose row would otherwise be read from end to end as each of its many neighbours goes.
    private Dictionary<int, int>? places;

    public int Count { get; private set; }

    public ReadOnlySpan<int> Targets => targets.AsSpan(0, Count);

    public Span<WideNumber> Rates => rates.AsSpan(0, Count);

    /// <summary>Where a target is, by an index that is kept from then on; −1 if it is absent.</summary>
    public int LookUp(int target) =>
        (places ??= Enumerable.Range(0, Count).ToDictionary(place => targets[place])).GetValueOrDefault(target, -1);

    public void Add(int target, WideNumber rate)
    {
        if (Count == targets.Length)
        {
            Array.Resize(ref targets, Count + (Count / 2) + 2);
            Array.Resize(ref rates, targets.Length);
        }

        places?.Add(target, Count);
        (targets[Count], rates[Count]) = (target, rate);
        Count++;
    }

    public WideNumber Take(int target)
    {
        var place = places?[target] ?? Targets.IndexOf(target);
        var rate = rates[place];
        Count--;
        (targets[place], rates[place]) = (targets[Count], rates[Count]);
        places?[targets[place]] = place;
        places?.Remove(target);
        return rate;
    }
}
