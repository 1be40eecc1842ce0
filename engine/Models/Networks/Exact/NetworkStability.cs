using Simulazione.Models.Networks.Description;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Exact;

internal static class NetworkStability
{
    public static (Stability Stability, string? Reason) Judge(Network network) => (Stability.Unknown, null);
}
