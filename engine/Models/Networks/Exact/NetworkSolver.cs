using Simulazione.Models.Networks.Description;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Exact;

internal static class NetworkSolver
{
    public static ExactSolution Solve(Network network, Horizon horizon) => ExactSolution.None("No formula is known for this network.");
}
