using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Simulazione.Models.Scheduling;

/// <summary>
/// How the kernels are compiled. The way of a plain job is inlined into one loop, and whatever only some networks need is kept
/// out of line, where it cannot crowd that loop's registers.
/// </summary>
internal static class HotPath
{
    /// <summary>A tight loop, fully optimised from its first call: a run may be over before the runtime would get round to it.</summary>
    public const MethodImplOptions Loop = MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization;

    /// <summary>From this many jobs on, a queue has outgrown the nearer caches.</summary>
    public const int LongQueue = 4096;

    private const int CacheLine = 64;

    /// <summary>Without the branch that the JIT would put in a loop.</summary>
    public static int AtLeastZero(int number) => number & ~(number >> 31);

    /// <summary>Asks for memory that will be needed soon. Only a hint: nothing is read, so it does no harm if the object moves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch<T>(ref readonly T place) => Prefetch(in place, Unsafe.SizeOf<T>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch<T>(ref readonly T place, int bytes)
    {
        var first = (byte*)Unsafe.AsPointer(in place);
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(first);
            if (bytes > CacheLine)
            {
                Sse.Prefetch0(first + (bytes / 2));
            }

            if (bytes > CacheLine / 2)
            {
                Sse.Prefetch0(first + bytes - 1);
            }
        }
    }

    /// <summary>Asks for the first cache lines of an object, which may be null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void PrefetchObject(object? instance, bool isLarge = false)
    {
        var first = (byte*)Unsafe.As<object?, nint>(ref instance);
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(first);
            Sse.Prefetch0(first + CacheLine - 1);
            if (isLarge)
            {
                Sse.Prefetch0(first + (2 * CacheLine) - 1);
                Sse.Prefetch0(first + (3 * CacheLine) - 1);
            }
        }
    }
}
