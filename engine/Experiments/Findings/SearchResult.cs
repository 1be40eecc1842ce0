namespace Simulazione.Experiments.Findings;

/// <summary>How a search went. Its winner is the selected point.</summary>
/// <param name="Designs">The distinct designs that it tried.</param>
/// <param name="Events">What it simulated, without the runs of the points in the results.</param>
internal sealed record SearchResult(long Designs, long Events, long Replications)
{
    /// <summary>The label of the point that has the file's own values.</summary>
    public const string StartLabel = "start";

    /// <summary>Designs that were unstable, or had no finite objective.</summary>
    public long Unstable { get; init; }

    /// <summary>Designs that made the scenario a mistake.</summary>
    public long Invalid { get; init; }

    /// <summary>False if the budget ended the search while noise could still hide a better design.</summary>
    public bool HasConverged { get; init; }

    /// <summary>The file's own values are outside the ranges, or between their steps, so the start cannot win.</summary>
    public bool StartsOutside { get; init; }

    /// <summary>Theory gave the winner's objective and constraints, so they were not judged by its estimates.</summary>
    public bool IsExact { get; init; }

    /// <summary>The winner as <c>name=value</c> pairs for <c>--set</c>. After an interruption, it is the best design so far.</summary>
    public IReadOnlyList<string> Settings { get; init; } = [];

    /// <summary>The choices that the winner sets to an end of their range.</summary>
    public IReadOnlyList<string> Edges { get; init; } = [];

    public IReadOnlyList<string> Explanation { get; init; } = [];

    public IReadOnlyList<SearchStep> Progress { get; init; } = [];

    public IReadOnlyList<Neighbour> Neighbours { get; init; } = [];
}

/// <summary>The best design after so much work, as the search itself estimated it. Such estimates flatter it.</summary>
internal sealed record SearchStep(long Designs, long Events, double Objective, bool IsFeasible);

internal enum NeighbourVerdict
{
    /// <summary>It cannot be told from the winner, or differs too little to matter.</summary>
    Similar,
    Worse,
    Better,
    Infeasible,

    /// <summary>Its objective is better, but it is too close to a constraint to say whether it meets it.</summary>
    Borderline,
    Unstable,
    Invalid,
}

/// <summary>A design that differs from the winner in one choice.</summary>
/// <param name="From">The winner's value.</param>
/// <param name="Change">Its objective less the winner's. The intervals of all neighbours hold together.</param>
internal sealed record Neighbour(string Choice, string From, string To, NeighbourVerdict Verdict, Estimate Change);
