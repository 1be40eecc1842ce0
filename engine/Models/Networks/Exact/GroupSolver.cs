using Simulazione.Models.Networks.Exact.Formulas;
using Simulazione.Models.Networks.Exact.Traffic;

namespace Simulazione.Models.Networks.Exact;

/// <summary>What theory says of a group of stations.</summary>
/// <param name="Means">For each station; null where nothing is known.</param>
/// <param name="Obstacle">Why nothing more is known, in words.</param>
/// <param name="IsProductForm">Whether the streams that leave it are Poisson.</param>
internal sealed record GroupSolution(IReadOnlyList<StationMeans?> Means, string Obstacle, bool IsProductForm = false)
{
    public static GroupSolution None(StationGroup group, string obstacle) => new(new StationMeans?[group.Profiles.Count], obstacle);
}

/// <summary>Finds the best that is known of a stable group whose inflow is steady.</summary>
/// <param name="inflow">For a group of one station, all that comes to it.</param>
internal sealed class GroupSolver(StationGroup group, FlowTraits traits, Inflow inflow, Func<TrafficNode, Bounds> offered)
{
    private bool IsPoisson => traits.HasFlag(FlowTraits.Poisson) && (traits.HasFlag(FlowTraits.Unforked) || group.Profiles.Count == 1);

    /// <param name="solvesChains">False where only the open flows are wanted.</param>
    public GroupSolution Solve(bool solvesChains)
    {
        if (group.MayKeepSeeds)
        {
            return GroupSolution.None(group, "some of the jobs present at the start may stay for ever");
        }

        var obstacle = IsPoisson
            ? ProductForm.Obstacle(group.Profiles, group.Chains)
            : group.Profiles is [{ Obstacle: { } own }] ? own : "the arrivals are not Poisson";
        if (obstacle is null && !solvesChains && group.Chains.Count > 0)
        {
            return GroupSolution.None(group, "") with { IsProductForm = true };
        }

        if (obstacle is null && ProductForm.Solve(group.Profiles, group.Chains, visit => offered(visit).Low) is { } means)
        {
            return new(means, "", IsProductForm: true);
        }

        obstacle ??= "there are too many jobs, classes and servers to work through";
        return group.Chains switch
        {
            [] => new([.. group.Profiles.Select(profile => SolveOpen(profile, obstacle))], obstacle),
            [{ Jobs: { } jobs }] when FinitePopulation.Solve(group.Profiles, jobs) is { } finite => new(finite, ""),
            _ => GroupSolution.None(group, obstacle),
        };
    }

    private StationMeans? SolveOpen(StationProfile profile, string obstacle)
    {
        if (!profile.Visits.All(visit => offered(visit).IsExact))
        {
            return null;
        }

        List<VisitMeans> visits =
        [
            .. profile.Visits.Where(visit => offered(visit).Low > 0)
            .Select(visit => new VisitMeans(visit, offered(visit).Low, profile.ServiceOf(visit).Mean)),
        ];
        var solved = group.Loops || visits.Count == 0 || (profile.NobodyWaits && !profile.Refuses)
            ? null
            : StationFormulas.Solve(profile, visits, IsPoisson, group.IsSeeded ? null : inflow.SoleSource);
        return solved ?? (profile.Visits.Any(profile.Sheds) ? null : StationFormulas.FlowBalance(profile, visits, obstacle));
    }
}
