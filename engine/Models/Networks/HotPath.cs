using System.Runtime.CompilerServices;

namespace Simulazione.Models.Networks;

/// <summary>
/// How the kernels are compiled. The way of a plain job is inlined into one loop, and whatever
/// only some networks need is kept out of line, where it cannot crowd that loop's registers.
/// </summary>
internal static class HotPath
{
    /// <summary>A tight loop, fully optimised from its first call: a run may be over before the runtime would get round to it.</summary>
    public const MethodImplOptions Loop = MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization;
}
