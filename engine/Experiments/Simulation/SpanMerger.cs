using System.Runtime.Intrinsics;

namespace Simulazione.Experiments.Simulation;

/// <summary>Makes the totals of one span into those of itself and another.</summary>
/// <param name="kept">The kinds of total that are left as they are.</param>
internal sealed class SpanMerger(TotalKind[] kinds, params TotalKind[] kept)
{
    // Nearly all totals are sums. So we add whole rows, and put the few other columns right afterwards.
    private readonly Special[] specials =
    [
        .. Enumerable.Range(0, kinds.Length).Where(column => kinds[column] != TotalKind.Sum)
            .Select(column => new Special(column, kinds[column] == TotalKind.Maximum, Array.IndexOf(kept, kinds[column]) >= 0)),
    ];

    public void Extend(Span<double> totals, ReadOnlySpan<double> next)
    {
        foreach (var special in specials)
        {
            var (own, other) = (totals[special.Column], next[special.Column]);
            special.Merged = special.IsKept ? own : special.IsMaximum ? Math.Max(own, other) : other;
        }

        var column = 0;
        for (; column + 2 <= totals.Length; column += 2)
        {
            var pair = totals.Slice(column, 2);
            (Vector128.Create<double>(pair) + Vector128.Create(next.Slice(column, 2))).CopyTo(pair);
        }

        if (column < totals.Length)
        {
            totals[column] += next[column];
        }

        foreach (var special in specials)
        {
            totals[special.Column] = special.Merged;
        }
    }

    private sealed record Special(int Column, bool IsMaximum, bool IsKept)
    {
        public double Merged { get; set; }
    }
}
