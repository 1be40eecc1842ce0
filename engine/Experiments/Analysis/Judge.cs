namespace Simulazione.Experiments.Analysis;

/// <summary>Gives a point's verdict on an expectation or a constraint.</summary>
/// <param name="withoutInterval">The metrics and measures whose mean or variance may be infinite.</param>
/// <param name="isInDoubt">Whether something contradicts the point's intervals.</param>
internal sealed class Judge(string point, PointSetup setup, Analyst analyst, HashSet<string> withoutInterval, bool isInDoubt)
{
    public ExpectationResult Of(Condition condition)
    {
        var readsUnbounded = InfiniteMeans.Reads(condition.Sides, withoutInterval, setup);
        var claims = Claim.AllOf(condition, analyst);
        var level = 1 - ((1 - analyst.Confidence) / claims.Length);
        var judged = Array.ConvertAll(claims, claim => new Judged(
            claim,
            InfiniteMeans.Overrule(
                isInDoubt || readsUnbounded ? Verdict.Undecided : VerdictOn(claim), condition, setup, analyst.Output.Plan),
            (readsUnbounded ? Figure.WithoutInterval(claim.Figure.Value) : claim.Figure).ToEstimate(level)));
        var worst = judged.OrderBy(one => one.Verdict switch { Verdict.Failed => 0, Verdict.Undecided => 1, _ => 2 })
            .ThenByDescending(one => Excess(one.Claim)).First();
        return new ExpectationResult(point, condition.Text, worst.Verdict, worst.Value)
        {
            Each = condition.IsForEachPeriod ? ByPeriod(condition, judged) : null,
        };
    }

    /// <summary>How far the estimate lies on the wrong side of the bound.</summary>
    private static double Excess(Claim claim) => claim.Relation switch
    {
        Relation.Less or Relation.AtMost => claim.Figure.Value - claim.Bound,
        Relation.Greater or Relation.AtLeast => claim.Bound - claim.Figure.Value,
        Relation.Equal => Math.Abs(claim.Figure.Value - claim.Bound),
        _ => -Math.Abs(claim.Figure.Value - claim.Bound),
    };

    private EachPeriod ByPeriod(Condition condition, Judged[] judged)
    {
        var (left, right) = (condition.Left, condition.Right);
        var expression = right.Readings.Count == 0 ? left.Text
            : left.Readings.Count == 0 ? right.Text
            : right.Evaluate is null ? $"{left.Text} - {right.Text}"
            : $"{left.Text} - ({right.Text})";
        var observed = judged.Where(one => one.Claim.Period is not null).ToDictionary(one => one.Claim.Period!.Value);
        int[] With(Verdict verdict) => [.. observed.Keys.Where(period => observed[period].Verdict == verdict).Order()];
        Estimate[] values =
            [.. Enumerable.Range(0, analyst.PeriodCount).Select(period => observed.GetValueOrDefault(period)?.Value ?? Estimate.Unknown)];
        return new(expression, judged[0].Claim.Relation, judged[0].Claim.Bound, values, With(Verdict.Failed), With(Verdict.Undecided));
    }

    // With nothing random in the model, one replication is the whole truth.
    private Verdict VerdictOn(Claim claim) =>
        setup.IsRandom || analyst.Output.Plan.Pools || !double.IsFinite(claim.Figure.Value) || claim.Figure.Estimator.HasInterval
            ? claim.Verdict
            : claim.HoldsAtTheMean ? Verdict.Passed : Verdict.Failed;

    private sealed record Judged(Claim Claim, Verdict Verdict, Estimate Value);
}
