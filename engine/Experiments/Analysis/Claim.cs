namespace Simulazione.Experiments.Analysis;

/// <summary>A condition as one estimate against one number.</summary>
internal sealed record Claim(Figure Figure, Relation Relation, double Bound)
{
    /// <summary>Null unless it is one period's part of a condition with <c>each</c>.</summary>
    public int? Period { get; init; }

    /// <summary>
    /// The one claim of a plain condition. With <c>each</c>, one for every period that has observations, and their intervals hold together
    /// by Bonferroni's inequality. If no period has any, there is one claim of which nothing is known.
    /// </summary>
    public static Claim[] AllOf(Condition condition, Analyst analyst)
    {
        if (!condition.IsForEachPeriod)
        {
            return [Of(condition, analyst.Of, analyst.Confidence)];
        }

        int[] observed =
            [.. Enumerable.Range(0, analyst.PeriodCount).Where(period => !double.IsNaN(In(period, analyst).Figure.Value))];
        var joint = analyst.Jointly(observed.Length);
        return observed.Length == 0 ? [In(0, analyst) with { Figure = Figure.Unknown, Period = null }]
            : Array.ConvertAll(observed, period => In(period, joint));

        Claim In(int period, Analyst by) => Of(condition, formula => by.Of(formula, period), by.Confidence) with { Period = period };
    }

    public static Claim Of(Condition condition, Func<MetricFormula, Figure> estimate, double confidence)
    {
        var (left, right) = (estimate(condition.Left), estimate(condition.Right));
        if (condition.Right.Readings.Count == 0)
        {
            return new Claim(left, condition.Relation, right.Value);
        }

        if (condition.Left.Readings.Count == 0)
        {
            return new Claim(right, Mirrored(condition.Relation), left.Value);
        }

        var difference = left.Estimator.Minus(right.Estimator);
        return new Claim(new Figure(difference, Interval.ByStudent(difference, confidence)), condition.Relation, 0);
    }

    public Verdict Verdict => VerdictOver(Figure.Interval);

    public bool HoldsAtTheMean => VerdictOver(new Interval(Figure.Value, Figure.Value)) == Verdict.Passed;

    /// <summary>Passed if it holds all through the interval, and failed if nowhere in it.</summary>
    public Verdict VerdictOver(Interval interval)
    {
        var margin = double.IsFinite(Bound) ? 1e-12 * Math.Abs(Bound) : 0;
        var (isBelow, isAbove) = (interval.High < Bound - margin, interval.Low > Bound + margin);
        var (isAtMost, isAtLeast) = (interval.High <= Bound + margin, interval.Low >= Bound - margin);
        var (passes, fails) = Relation switch
        {
            Relation.Less => (isBelow, isAtLeast),
            Relation.AtMost => (isAtMost, isAbove),
            Relation.Greater => (isAbove, isAtMost),
            Relation.AtLeast => (isAtLeast, isBelow),
            Relation.Equal => (isAtMost && isAtLeast, isBelow || isAbove),
            _ => (isBelow || isAbove, isAtMost && isAtLeast),
        };
        return passes ? Verdict.Passed : fails ? Verdict.Failed : Verdict.Undecided;
    }

    public static Relation Mirrored(Relation relation) => relation switch
    {
        Relation.Less => Relation.Greater,
        Relation.AtMost => Relation.AtLeast,
        Relation.Greater => Relation.Less,
        Relation.AtLeast => Relation.AtMost,
        _ => relation,
    };
}
