namespace Simulazione.Probability.Distributions;

/// <summary>
/// Shares tables between samplers, threads and the points of a sweep. A table lives while a sampler uses it or it is among the
/// last few built, so memory does not grow with the number of points.
/// </summary>
internal static class InverseCache
{
    private static readonly Lock Gate = new();
    private static readonly Dictionary<object, WeakReference<SharedTable>> Entries = [];
    private static readonly SharedTable[] Recent = new SharedTable[64];
    private static long added;

    public static IInverse For(Distribution law)
    {
        var entry = Find(law);
        _ = entry.Table.Value;
        return entry;
    }

    private static SharedTable Find(Distribution law)
    {
        var key = law.Identity ?? (object)law;
        lock (Gate)
        {
            if (Entries.TryGetValue(key, out var known) && known.TryGetTarget(out var entry))
            {
                return entry;
            }

            if (++added % Recent.Length == 0)
            {
                foreach (var (dead, _) in Entries.Where(pair => !pair.Value.TryGetTarget(out _)))
                {
                    Entries.Remove(dead);
                }
            }

            entry = Recent[added % Recent.Length] = new SharedTable(new(law.Tabulate));
            Entries[key] = new(entry);
            return entry;
        }
    }

    private sealed record SharedTable(Lazy<IInverse> Table) : IInverse
    {
        public void Invert(Span<double> block) => Table.Value.Invert(block);
    }
}
