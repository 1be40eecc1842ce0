namespace Simulazione.Probability.Streams;

/// <summary>Names one substream.</summary>
/// <param name="Seed">The scenario's seed.</param>
/// <param name="Name">A hash of the input's name, so that editing one input leaves the others' numbers alone.</param>
/// <param name="Family">0 under common random numbers; otherwise it sets a point, or a pilot run, apart.</param>
/// <param name="Replication">The substream.</param>
/// <param name="Mirrored">Gives 1 − u for every u: the second half of an antithetic pair.</param>
internal readonly record struct StreamKey(ulong Seed, ulong Name, ulong Family, long Replication, bool Mirrored = false)
{
    /// <summary>FNV-1a over the UTF-16 code units: unlike <see cref="string.GetHashCode()"/>, the same in every process.</summary>
    public static ulong Hash(string name)
    {
        var hash = 0xcbf29ce484222325;
        foreach (var letter in name)
        {
            hash = (hash ^ letter) * 0x100000001b3;
        }

        return hash;
    }
}
