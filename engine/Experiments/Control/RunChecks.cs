namespace Simulazione.Experiments.Control;

/// <summary>Tests the measured runs for growth, and their batches for independence.</summary>
internal static class RunChecks
{
    /// <summary>If quarter batches have this correlation, whole batches have about a fifth of it.</summary>
    private const double MostCorrelation = 0.25;

    /// <summary>Only a suspicion, since a run that is still warming up grows too: longer pilot runs then decide.</summary>
    public static bool SeemsToGrow(MetricHistory history)
    {
        var (early, late) = (history.Early, history.Late);
        return history.Metric.ShowsCongestion
            && Math.Abs(late.Value) > 1.01 * Math.Abs(early.Value)
            && (late.Freedom < 4 || MetricHistory.Differ(late, early, 20));
    }

    public static bool AreIndependent(MetricHistory[] histories, RunSettings run)
    {
        if (run.UsesLawCarson)
        {
            // Its test often fails by chance, so on many metrics at once it would hardly ever pass.
            var tested = histories.OrderBy(history => !run.Targets.Contains(history.Metric.Name)).FirstOrDefault();
            return tested is null || SerialCorrelation.PassesLawCarson(tested.Residuals(0, 1)[0]);
        }

        return histories.All(
            history => SerialCorrelation.LagOne(history.Residuals(0, 1)) <= Math.Max(MostCorrelation, 2.5 / Math.Sqrt(history.Windows)));
    }
}
