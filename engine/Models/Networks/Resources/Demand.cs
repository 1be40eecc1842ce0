using System.Runtime.CompilerServices;
using Simulazione.Models.Networks.Description;

namespace Simulazione.Models.Networks.Resources;

/// <summary>The units that a job or a repair needs all at once, in a form that is quick to test.</summary>
internal sealed class Demand
{
    // The resources to choose from, where it needs just one unit.
    private readonly int[]? onlyChoice;

    public Demand(IReadOnlyList<Need> kept, IReadOnlyList<Need> used, IReadOnlyList<Resource> resources)
    {
        Need[] needs = [.. kept, .. used];
        Fixed = [.. Need.Fixed(needs)
            .Select(need => (need.Resource, need.Units, used.Count(one => one.Resources.SequenceEqual([need.Resource]))))];
        Choices = [.. needs.Select((need, at) => new Choice([.. need.Resources], need.PicksAtRandom, at >= kept.Count))
            .Where(choice => choice.Resources.Length > 1)];
        onlyChoice = needs is [var only] ? [.. only.Resources] : null;
        (Kept, Used) = (InOrderOfReturn(kept), InOrderOfReturn(used));
        Resources = [.. needs.SelectMany(need => need.Resources).Distinct()];
        ByPriority = [.. Resources.Where(resource => resources[resource].GoesByPriority)];
        InStrictOrder = [.. Resources.Where(resource => !resources[resource].AllowsOvertaking)];
        Preempted = [.. Resources.Where(resource => resources[resource].Preemption != Interruption.None)];
    }

    /// <summary>The units that it must have of one resource, and how many of those are only used.</summary>
    public (int Resource, int Units, int Used)[] Fixed { get; }

    public Choice[] Choices { get; }

    /// <summary>For each unit that is kept until a release, the resources that it can be of; likewise for those only used.</summary>
    public int[][] Kept { get; }

    public int[][] Used { get; }

    /// <summary>Every resource that it can take a unit of. The three below are some of these.</summary>
    public int[] Resources { get; }

    public int[] ByPriority { get; }

    public int[] InStrictOrder { get; }

    public int[] Preempted { get; }

    /// <summary>
    /// For each unit, the resources that it can be of. A holder gives back its newest unit that fits, so the choices go first, and in the
    /// reverse of the order in which they were made. Otherwise one could give back the unit of another, and leave its own held.
    /// </summary>
    public static int[][] InOrderOfReturn(IReadOnlyList<Need> needs) =>
    [
        .. needs.Where(need => need.Resources.Count > 1).Reverse().Concat(needs.Where(need => need.Resources.Count == 1))
            .Select(need => need.Resources.ToArray()),
    ];

    /// <param name="free">By resource. It is as it was when this returns.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Fits(int[] free) => onlyChoice is null ? AllFit(free) : HasAny(onlyChoice, free);

    /// <summary>Whether the choices from this one on can all be met together, by trying each way in turn.</summary>
    public bool ChoicesFit(int[] free, int first)
    {
        if (first == Choices.Length)
        {
            return true;
        }

        foreach (var resource in Choices[first].Resources)
        {
            if (free[resource] > 0 && (first + 1 == Choices.Length || LeavesEnough(free, resource, first)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the later choices can still be met if this one takes a unit of the resource.</summary>
    public bool LeavesEnough(int[] free, int resource, int choice)
    {
        free[resource]--;
        var fits = ChoicesFit(free, choice + 1);
        free[resource]++;
        return fits;
    }

    /// <summary>Whether it must have more units of the resource than are free, whatever it chooses.</summary>
    public bool IsShortOf(int resource, int[] free)
    {
        foreach (var need in Fixed)
        {
            if (need.Resource == resource)
            {
                return free[resource] < need.Units;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasAny(int[] resources, int[] free)
    {
        var signs = 0;
        foreach (var resource in resources)
        {
            signs |= -free[resource] & ~free[resource];
        }

        // Only a count above 0 is itself positive and has a negative opposite. A branch for each would be mispredicted.
        return signs < 0;
    }

    private bool AllFit(int[] free)
    {
        var fits = true;
        foreach (var (resource, units, _) in Fixed)
        {
            fits &= (free[resource] -= units) >= 0;
        }

        fits = fits && ChoicesFit(free, 0);
        foreach (var (resource, units, _) in Fixed)
        {
            free[resource] += units;
        }

        return fits;
    }

    public readonly record struct Choice(int[] Resources, bool PicksAtRandom, bool IsUse);
}
