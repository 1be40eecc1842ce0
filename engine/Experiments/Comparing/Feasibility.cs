using Simulazione.Experiments.Control;

namespace Simulazione.Experiments.Comparing;

/// <summary>Whether a point meets the constraints of a selection.</summary>
/// <param name="IsJudgedByMean">True if a constraint lies within its interval, and the mean alone had to decide it.</param>
internal sealed record Feasibility(Verdict Verdict, bool IsJudgedByMean = false)
{
    /// <summary>More work is not worth it once a constraint is undecided with a half-width this small relative to its bound.</summary>
    private const double Tolerance = 0.0025;

    /// <param name="riskPerPoint">The chance of a wrong verdict, which is shared among the constraints and their periods.</param>
    /// <param name="canGrow">Whether more work could still decide a constraint.</param>
    public static Feasibility Of(PointRun run, double riskPerPoint, bool canGrow)
    {
        var (verdict, isJudgedByMean, conditions) = (Verdict.Passed, false, run.Setup.Design.Selection!.SubjectTo);
        Claim[] claims = [.. conditions.SelectMany(condition => Claim.AllOf(condition, run.Analyst!))];
        foreach (var claim in claims)
        {
            var (own, joint) = (claim.Figure.Interval, Interval.ByStudent(claim.Figure.Estimator, 1 - (riskPerPoint / claims.Length)));
            var found = claim.VerdictOver(new Interval(Math.Min(own.Low, joint.Low), Math.Max(own.High, joint.High)));
            var isHopeless = !canGrow || claim.Figure.HalfWidth <= Tolerance * Math.Abs(claim.Bound) || claim.Bound == 0;
            if (found == Verdict.Undecided && isHopeless)
            {
                found = claim.HoldsAtTheMean ? Verdict.Passed : Verdict.Failed;
                isJudgedByMean |= claim.Verdict == Verdict.Undecided;
            }

            verdict = verdict == Verdict.Failed || found == Verdict.Passed ? verdict : found;
        }

        return new Feasibility(verdict, isJudgedByMean);
    }

    /// <summary>A mean that the objective or a constraint reads, and that is or may be infinite at this point.</summary>
    public static InfiniteMean? InfiniteMeanOf(PointRun run)
    {
        if (run is not { Setup.Design.Selection: { } own, Analyst: { } analyst })
        {
            return null;
        }

        MetricFormula[] formulas = [own.Objective, .. own.SubjectTo.SelectMany(condition => condition.Sides)];
        return InfiniteMeans.ReadBy(formulas, run.Setup, analyst.Output.Plan).MaxBy(mean => mean.IsCertain);
    }
}
