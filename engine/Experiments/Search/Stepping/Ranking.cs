using Simulazione.Experiments.Search.Sampling;

namespace Simulazione.Experiments.Search.Stepping;

/// <summary>
/// Orders designs from the best: sound ones first, then by how far they break the constraints, then by cost (Deb 2000). Of two that cost
/// the same, the better has more room in its tightest noisy constraint.
/// </summary>
/// <param name="Caution">How many standard errors a constraint must have to spare.</param>
internal sealed record Ranking(double Caution) : IComparer<Evaluation>
{
    public static Ranking ByMeans { get; } = new(0);

    public static bool CostTheSame(Evaluation one, Evaluation other) =>
        Math.Abs(one.Cost.Value - other.Cost.Value) <= 1e-12 * Math.Abs(one.Cost.Value);

    /// <summary>The largest relative excess among the noisy constraints.</summary>
    public static double Tightness(Evaluation design) => design.Constraints.Values.Where(constraint => constraint.Error > 0)
        .Select(constraint => constraint.Excess / constraint.Scale).DefaultIfEmpty(double.MinValue).Max();

    public double Violation(Evaluation design) => design.Constraints.Values.Sum(constraint => constraint.Violation(Caution));

    public bool IsFeasible(Evaluation design) => design.IsSound && Violation(design) == 0;

    public bool Prefers(Evaluation one, Evaluation other) => Compare(one, other) < 0;

    /// <summary>The first design, unless one of the others is better.</summary>
    public Evaluation Best(Evaluation first, params IEnumerable<Evaluation> others) =>
        others.Aggregate(first, (best, other) => Prefers(other, best) ? other : best);

    public int Compare(Evaluation? x, Evaluation? y) =>
        !x!.IsSound || !y!.IsSound ? x.Standing.CompareTo(y!.Standing)
        : Violation(x).CompareTo(Violation(y)) is not 0 and var byViolation ? byViolation
        : CostTheSame(x, y) ? Tightness(x).CompareTo(Tightness(y))
        : x.Cost.Value.CompareTo(y.Cost.Value);
}
