namespace Simulazione.Experiments.Findings;

/// <summary>A point's metric less the baseline's. The intervals of one metric hold together, over all points.</summary>
/// <param name="Difference">Its variance ratio is the gain from common random numbers.</param>
internal sealed record Comparison(string Point, string Baseline, string Metric, Estimate Difference)
{
    public bool IsSignificant => Difference.Low > 0 || Difference.High < 0;
}

/// <summary>
/// A main effect: the change in a metric as a factor goes from its first level to its last, averaged over the other factors.
/// With two factors, their interaction: half the change in the one's effect as the other goes from first to last.
/// </summary>
internal sealed record FactorEffect(string Metric, IReadOnlyList<string> Factors, Estimate Effect);

/// <param name="Selected">Null when no point is feasible.</param>
/// <param name="Indifference">The selected point is within this of the best, at the run's confidence.</param>
/// <param name="Contenders">Points that could not be ruled out before the work ran out.</param>
/// <param name="Infeasible">Points that are unstable, have no finite objective or break a constraint.</param>
internal sealed record SelectionResult(
    string Objective,
    bool Maximises,
    string? Selected,
    double? Indifference,
    IReadOnlyList<string> Contenders,
    IReadOnlyList<string> Infeasible,
    string Explanation)
{
    /// <summary>Those of the infeasible points at which the objective or a constraint reads a mean that is known to be infinite.</summary>
    public IReadOnlyList<string> Infinite { get; init; } = [];
}

internal enum Verdict
{
    Passed,
    Failed,
    Undecided,
}

/// <param name="Value">The estimate of the side that is not a constant, or of left less right when neither is.</param>
internal sealed record ExpectationResult(string Point, string Text, Verdict Verdict, Estimate Value)
{
    /// <summary>Null unless the condition uses <c>each</c>. The value is then that of the worst period.</summary>
    public EachPeriod? Each { get; init; }

    /// <summary>Null in the results of version 1.0, and where the bound is infinite or both sides are constants.</summary>
    public Limit? Limit { get; init; }
}

/// <summary>A condition as one estimate against one number.</summary>
/// <param name="Expression">The side that is not a constant, which may be the name of a metric.</param>
internal sealed record Limit(string Expression, Relation Relation, double Bound, Dimension Dimension);
