namespace Simulazione.Models.Networks.Description;

/// <summary>Units that stations share.</summary>
internal sealed record Resource(string Name, PoolSettings Pool)
{
    public SourcePlace Place { get; init; }

    /// <summary>Whether a free unit goes to the highest class that wants it, and only then to the job that has waited longest.</summary>
    public bool GoesByPriority { get; init; }

    /// <summary>Whether a job that needs few units may pass an earlier one that needs many.</summary>
    public bool AllowsOvertaking { get; init; } = true;

    public Interruption Preemption { get; init; }

    /// <summary>Whether a job in service can lose a unit of it.</summary>
    public bool Interrupts =>
        Preemption != Interruption.None || Pool.Failures is not null || (!Pool.Size.IsConstant && Pool.ShiftEnd != Interruption.None);

    public Feature? Feature => Pool is { Size.IsConstant: true, Breaks: null } && !Interrupts ? null : new ChangingResource(Pool);
}

internal sealed record ChangingResource(PoolSettings Pool) : Feature
{
    public override string Reason => "the units of a resource come and go";

    protected override IEnumerable<Feature?> Within => [.. Value.In(Pool.Size), Pool.Failures, Pool.Breaks];
}

/// <summary>What decides how many units of a pool can work: a station's servers, or a resource's units.</summary>
/// <param name="Size">The units on duty: whole numbers from 0, or infinity.</param>
internal sealed record PoolSettings(Schedule Size)
{
    public IReadOnlyList<double>? Speeds { get; init; }

    public Interruption ShiftEnd { get; init; }

    public Failures? Failures { get; init; }

    public Breaks? Breaks { get; init; }

    /// <summary>Whether it matters which unit is taken for a reason other than these settings, as it does with set-ups.</summary>
    public bool HasMemory { get; init; }

    public bool AreUnitsAlike => Speeds is null && Failures is null && Breaks is null && !HasMemory;
}

internal sealed record Failures(Value Uptime, Value Repair) : Feature
{
    /// <summary>Whether the uptime runs only while the unit works.</summary>
    public bool ByUse { get; init; }

    /// <summary>The units that a repair waits for and holds.</summary>
    public IReadOnlyList<Need> Uses { get; init; } = [];

    /// <summary>Whether each unit fails and is repaired whatever the rest of the network does.</summary>
    public bool AreIndependent => !ByUse && Uses.Count == 0;

    public override string Reason => "the servers fail";

    protected override IEnumerable<Feature> Within => [Uptime, Repair];
}

/// <param name="At">Rising, and below the period.</param>
/// <param name="Period">Infinite when the breaks do not repeat.</param>
internal sealed record Breaks(IReadOnlyList<double> At, Value Length, double Period) : Feature
{
    public override string Reason => "the servers take breaks";

    protected override IEnumerable<Feature> Within => [Length];
}

/// <summary>One unit, of any one of these resources.</summary>
/// <param name="PicksAtRandom">Whether every free unit has an equal chance. If not, the first resource that has one gives it.</param>
internal sealed record Need(IReadOnlyList<int> Resources, bool PicksAtRandom = false)
{
    public static Need Of(int resource) => new([resource]);

    /// <summary>How many units of each resource these needs are sure to take.</summary>
    public static IEnumerable<(int Resource, int Units)> Fixed(IEnumerable<Need> needs) =>
        needs.Where(need => need.Resources.Count == 1).CountBy(need => need.Resources[0]).Select(count => (count.Key, count.Value));
}
