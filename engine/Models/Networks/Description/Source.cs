using Simulazione.Models.Expressions.Compilation;
using Simulazione.Models.Fluid;
using Simulazione.Models.Markov.Numerics;
using Simulazione.Probability.Distributions;

namespace Simulazione.Models.Networks.Description;

internal sealed record Source(string Name, int Class, Arrivals Arrivals, Route To)
{
    public SourcePlace Place { get; init; }

    public Value? Batch { get; init; }

    /// <summary>Jobs in all, over every copy.</summary>
    public long? Limit { get; init; }

    public int Copies { get; init; } = 1;

    /// <summary>The event that sets the attributes of each new job.</summary>
    public int? SetsAttributes { get; init; }

    /// <summary>Whether it works out any expression during the run.</summary>
    public bool IsLive => SetsAttributes is not null || Features.OfType<Value>().Any();

    public IEnumerable<Feature> Features =>
        Feature.AllIn([Arrivals, To, Batch, Arrivals is TraceArrivals { Times: [< 0, ..] } ? new Backlog() : null]);
}

internal abstract record Arrivals : Feature;

internal sealed record PoissonArrivals(Schedule Rate) : Arrivals;

/// <summary>Poisson arrivals at a rate that follows the state of the network.</summary>
internal sealed record FollowedArrivals(Schedule Rate) : Arrivals
{
    public override string Reason => "the arrival rate is live";

    protected override IEnumerable<Feature> Within => Value.In(Rate);
}

/// <param name="Rate">A function of time, and if it is live of the state too.</param>
internal sealed record ThinnedArrivals(Formula Rate, double MaxRate, bool IsLive = false) : Arrivals
{
    protected override IEnumerable<Feature> Within => IsLive ? [new Value(Rate)] : [];
}

/// <summary>Arrivals whose gaps, or whose first time, are live.</summary>
internal sealed record LiveGapArrivals(Value Gap, Value? First) : Arrivals
{
    public override string Reason => "the gaps between arrivals are live";

    protected override IEnumerable<Feature?> Within => [Gap, First];
}

internal sealed record RenewalArrivals(Distribution Gap, Distribution? First = null) : Arrivals;

/// <param name="Times">Never falling. Those below 0 are a backlog.</param>
internal sealed record TraceArrivals(IReadOnlyList<double> Times) : Arrivals;

/// <summary>A Markov-modulated Poisson process. Rows of the generator sum to 0.</summary>
internal sealed record ModulatedArrivals(IReadOnlyList<double> Rates, IReadOnlyList<IReadOnlyList<double>> Generator) : Arrivals
{
    /// <summary>The share of time in each phase; null when some phase cannot be reached from another.</summary>
    public double[]? StationaryPhases()
    {
        Arc[][] changes = [.. Generator.Select(row => row.Select((rate, to) => new Arc(to, rate)).Where(arc => arc.Weight > 0).ToArray())];
        return Arc.CommunicatingClasses(changes).Members.Count == 1 ? BalanceEquations.Stationary(changes) : null;
    }
}

internal sealed record CountedArrivals(SlotInput Input, double Every) : Arrivals
{
    /// <summary>The input of each copy of the source.</summary>
    public SlotInput InputOf(Source source) => source.Copies > 1 ? Input.AsCopy() : Input;
}

internal sealed record Population(int Size) : Arrivals;
