namespace Simulazione.Experiments.Search.Sampling;

/// <summary>The work that a search may do and has done. Work is never measured by the clock, so the results do not depend on it.</summary>
internal sealed class Budget(SearchSettings settings)
{
    /// <summary>Building a design's model takes about as long as simulating this many events.</summary>
    public const int EventsPerBuild = 20_000;

    private const double DefaultEvents = 3e8;
    private const int MostDesigns = 30_000;

    /// <summary>The first level is small enough, and the default budget large enough, for this many designs for each choice.</summary>
    private const int FirstDesignsPerChoice = 150;

    public double MostEvents { get; private set; } = settings.MostEvents ?? DefaultEvents;

    public long Events { get; private set; }

    public long Replications { get; private set; }

    /// <summary>How often a design was evaluated, at any level.</summary>
    public int Evaluations { get; private set; }

    /// <summary>The share that the present stage of the search may use up. The rest is kept for later stages.</summary>
    public double Open { get; set; } = 1;

    public double Used => ShareOf(Events, Replications, Evaluations);

    /// <summary>The events, with an allowance for building each design.</summary>
    public double Time => Events + ((double)Evaluations * EventsPerBuild);

    /// <summary>What one design should take at level 0. Less would save no time, since building it costs as much.</summary>
    public (double Events, double Replications) FirstSample =>
        (Math.Min(EventsPerBuild, MostEvents / FirstDesigns), MostReplications / FirstDesigns);

    private double MostReplications => settings.MostReplications ?? double.PositiveInfinity;

    private double FirstDesigns => FirstDesignsPerChoice * (settings.Space.Count + 2.0);

    /// <summary>Sets the default budget, once the cost of the model is known.</summary>
    public void Suit(SamplePlan plan, long workPerEvent) => MostEvents = settings.MostEvents
        ?? (settings.MostReplications is not null && !plan.ChoosesLength
            ? double.PositiveInfinity
            : Math.Max(DefaultEvents / workPerEvent, FirstDesigns * plan.FirstEvents / 2));

    public double ShareOf(double events, double replications, int evaluations) =>
        Math.Max(Math.Max(events / MostEvents, replications / MostReplications), (double)evaluations / MostDesigns);

    public bool Allows(double events, double replications, int evaluations) =>
        ShareOf(Events + events, Replications + replications, Evaluations + evaluations) <= Open;

    public void Spend(long events, long replications, int evaluations) =>
        (Events, Replications, Evaluations) = (Events + events, Replications + replications, Evaluations + evaluations);
}
