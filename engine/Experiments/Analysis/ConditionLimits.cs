using Simulazione.Experiments.Comparing;

namespace Simulazione.Experiments.Analysis;

/// <summary>Adds to each verdict what was held against which limit, so that a report can give it a unit and draw it.</summary>
internal static class ConditionLimits
{
    public static PointFindings AddTo(PointFindings findings, PointSetup setup, IReadOnlyDictionary<string, MetricInfo> described)
    {
        var constraints = With(findings.Result.Constraints, setup.Design.Selection?.SubjectTo ?? []);
        return findings with
        {
            Result = findings.Result with { Constraints = constraints },
            Expectations = With(findings.Expectations, setup.Design.Expectations),
        };

        ExpectationResult[] With(IEnumerable<ExpectationResult> verdicts, IEnumerable<Condition> conditions) =>
            [.. verdicts.Zip(conditions, (verdict, condition) => verdict with { Limit = LimitOf(condition) })];

        Limit? LimitOf(Condition condition)
        {
            var (measured, other, relation) = condition.Left.Readings.Count > 0
                ? (condition.Left, condition.Right, condition.Relation)
                : (condition.Right, condition.Left, Claim.Mirrored(condition.Relation));
            var (expression, bound) = other.Readings.Count == 0
                ? (measured.Text, other.Evaluate!([]))
                : ($"{measured.Text} - ({other.Text})", 0);
            return measured.Readings.Count > 0 && double.IsFinite(bound)
                ? new Limit(expression, relation, bound, MetricDescriptions.DimensionOf(measured, setup.Catalog, described))
                : null;
        }
    }
}
