namespace Simulazione.Experiments.Search.Sampling;

/// <summary>Names one inequality across designs.</summary>
/// <param name="Condition">Its place in <c>subject_to</c>.</param>
/// <param name="Period">0 unless the condition holds for each period.</param>
/// <param name="IsUpper">Whether it bounds the value from above. An equality is two inequalities.</param>
internal readonly record struct ConstraintKey(int Condition, int Period, bool IsUpper);

/// <summary>One inequality at one design.</summary>
internal sealed record Constraint(Estimator Value, double Bound, bool IsUpper, Relation Relation)
{
    private const double Rounding = 1e-12;

    /// <summary>How far the value is beyond its bound; negative if it is within it.</summary>
    public double Excess { get; } = (IsUpper ? 1 : -1) * (Value.Value - Bound);

    /// <summary>The standard error. For an event that was never seen, it is a third of the bound on its frequency.</summary>
    public double Error { get; } = Value.StandardError + ((IsUpper ? Value.SlackAbove : Value.SlackBelow) / 3);

    public double Scale => Bound != 0 ? Math.Abs(Bound) : 1;

    public bool IsStrict => Relation is Relation.Less or Relation.Greater;

    /// <summary>0 if the constraint holds with so many standard errors to spare, and otherwise its excess relative to the bound.</summary>
    public double Violation(double caution) => Math.Max(0, ((Excess + (caution * Error)) / Scale) + (IsStrict ? Rounding : -Rounding));
}
