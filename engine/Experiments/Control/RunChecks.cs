using Simulazione.Experiments.Analysis;
using Simulazione.Experiments.Scenarios;
using Simulazione.Probability.Estimation;

namespace Simulazione.Experiments.Control;

/// <summary>What the course of the measured runs says about the assumptions that they were made on.</summary>
internal static class RunChecks
{
    /// <summary>Quarter batches this correlated leave whole batches with about a fifth of it.</summary>
    private const double MostCorrelation = 0.25;

    /// <summary>Only a suspicion, since a run that is still warming up grows too: longer pilot runs then decide.</summary>
    public static bool SeemsToGrow(Course course)
    {
        var (early, late) = (course.Early, course.Late);
        return course.Metric.ShowsCongestion
            && Math.Abs(late.Value) > 1.01 * Math.Abs(early.Value)
            && (late.Freedom < 4 || Course.Differ(late, early, 20));
    }

    public static bool AreIndependent(Course[] courses, RunSettings run)
    {
        if (run.UsesLawCarson)
        {
            // Its test often fails by chance, so on many metrics at once it would hardly ever pass.
            var tested = courses.OrderBy(course => run.Precision?.Of.Contains(course.Metric.Name) != true).FirstOrDefault();
            return tested is null || SerialCorrelation.PassesLawCarson(tested.Residuals(0, 1)[0]);
        }

        return courses.All(
            course => SerialCorrelation.LagOne(course.Residuals(0, 1)) <= Math.Max(MostCorrelation, 2.5 / Math.Sqrt(course.Windows)));
    }
}
