using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Simulazione.Probability.Streams;

/// <summary>The output function of SplitMix64 (Steele, Lea and Flood 2014): a bijection that scatters neighbouring words.</summary>
internal static class SplitMix
{
    /// <summary>2^64 over the golden ratio.</summary>
    public const ulong Golden = 0x9e3779b97f4a7c15;

    private const ulong First = 0xbf58476d1ce4e5b9;
    private const ulong Second = 0x94d049bb133111eb;

    public static ulong Mix(ulong word)
    {
        word = (word ^ (word >> 30)) * First;
        word = (word ^ (word >> 27)) * Second;
        return word ^ (word >> 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<ulong> Mix(Vector512<ulong> words)
    {
        words = (words ^ (words >> 30)) * Vector512.Create(First);
        words = (words ^ (words >> 27)) * Vector512.Create(Second);
        return words ^ (words >> 31);
    }

    /// <summary>One word for the stream that the key's replications share.</summary>
    public static ulong StreamOf(StreamKey key) => Mix(Mix(Mix(key.Seed + Golden) + key.Name) + key.Family);
}
