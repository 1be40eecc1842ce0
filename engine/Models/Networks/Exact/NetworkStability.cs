using Simulazione.Models.Networks.Description;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Exact;

internal static class NetworkStability
{
    /// <summary>What the traffic equations prove, and for an unstable network the reason with its mend.</summary>
    public static (Stability Stability, string? Reason) Judge(Network network) =>
        NetworkAnalysis.Of(network, solvesChains: false) is { } analysis
            ? (analysis.Stability, analysis.Instability)
            : (Stability.Unknown, null);
}
