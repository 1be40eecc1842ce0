namespace Simulazione.Models.Seam;

internal enum Stability
{
    /// <summary>Theory does not say; the trend of a run must.</summary>
    Unknown,
    Stable,
    Unstable,
}

/// <param name="Instability">Why the model is unstable, and what would mend it.</param>
internal sealed record StabilityVerdict(Stability Stability, string? Instability = null);

/// <param name="What">Plain words, such as "a job comes to 'repair'".</param>
/// <param name="MeanGap">The mean time between two of them, or a lower bound on it.</param>
internal sealed record RareEvent(string What, double MeanGap);

/// <summary>An expression that changes with the time of day in a way that neither repeats nor settles, as far as can be told.</summary>
internal sealed record UnknownPeriod(string Text, SourcePlace Place);

/// <summary>What a model's structure says about the long run. Each reason is a plain sentence for the user.</summary>
internal sealed record LongRunBehaviour
{
    /// <summary>Put off until it is asked for, since a run of a fixed span can begin without it.</summary>
    public Lazy<StabilityVerdict> Verdict { get; init; } = new(new StabilityVerdict(Stability.Unknown));

    public Stability Stability => Verdict.Value.Stability;

    public string? Instability => Verdict.Value.Instability;

    /// <summary>Why a steady state makes no sense here (the arrivals end, the chain is absorbed), so that a run needs a length.</summary>
    public string? NoSteadyState { get; init; }

    /// <summary>Whether the events might run out, so that only a long run can tell if there is a steady state.</summary>
    public bool MayRunOut { get; init; }

    /// <summary>Why the model has no regeneration point.</summary>
    public string? NoRegeneration { get; init; }

    /// <summary>
    /// Why batches of one run are not independent however long they are: long memory, or a start that is never forgotten.
    /// </summary>
    public string? NoBatchMeans { get; init; }

    /// <summary>
    /// The longest time constant among the inputs (a mean service, repair or phase), which a warm-up must well exceed; 0 if unknown.
    /// </summary>
    public double TimeScale { get; init; }

    /// <summary>The period of repeating schedules. Warm-ups and measured spans should be whole multiples of it.</summary>
    public double? Period { get; init; }

    /// <summary>When it is set, no run of the experiment's own choosing can be known to have seen all that the model does.</summary>
    public UnknownPeriod? UnknownPeriod { get; init; }

    /// <summary>The rarest thing that the model's rates say will happen, if it is far rarer than the rest.</summary>
    public Lazy<RareEvent?> RarestEvent { get; init; } = new((RareEvent?)null);
}
