namespace Simulazione.Experiments.Analysis;

/// <summary>
/// The values of one watched metric in the consecutive time windows of each run. It shows warm-up, trend and correlation.
/// </summary>
internal sealed class MetricHistory(PointSetup setup, OutputData output, int watched)
{
    public Metric Metric => setup.Catalog.Metrics[setup.Watched[watched]];

    public int Windows => output.Plan.Windows;

    /// <summary>The mean over the second quarter, which is early in the run but after the steepest part of the warm-up.</summary>
    public Estimator Early => Over(Windows / 4, Windows / 2);

    public Estimator Late => Over(Windows - (Windows / 4), Windows);

    public Estimator SecondHalf => Over(Windows / 2, Windows);

    public static MetricHistory[] AllOf(PointSetup setup, OutputData output) =>
        output.Plan.Windows > 1 ? [.. setup.Watched.Select((_, watched) => new MetricHistory(setup, output, watched))] : [];

    /// <summary>The difference in standard errors. It is 0 if there is a single run, or if the difference is under 0.1%.</summary>
    public static double Score(Estimator first, Estimator second)
    {
        var difference = first.Minus(second);
        var isSlight = Math.Abs(difference.Value) <= 1e-3 * Math.Abs(second.Value);
        return difference.HasInterval && !isSlight ? difference.Value / difference.StandardError : 0;
    }

    /// <summary>Whether two parts of the runs differ significantly, at the level 1 / <paramref name="times"/>.</summary>
    public static bool Differ(Estimator first, Estimator second, double times) =>
        Math.Min(first.Freedom, second.Freedom) is >= 1 and var freedom
        && Math.Abs(Score(first, second)) > Student.Critical(1 - (1 / times), freedom);

    /// <summary>The metric over a range of windows, with its error from run to run.</summary>
    public Estimator Over(int from, int to)
    {
        var runs = (output.Windows.GroupsUsed + output.Together - 1) / output.Together;
        var (sums, counts) = (new double[runs], new double[runs]);
        for (var run = 0; run < output.Windows.GroupsUsed; run++)
        {
            var (sum, count) = Total(run, from, to);
            sums[run / output.Together] += sum;
            counts[run / output.Together] += count;
        }

        return Estimator.OfRatio(sums, counts, OutputData.WindowGroups);
    }

    /// <summary>The metric in each window, over all runs. A window with no observation repeats the one before.</summary>
    public double[] Curve()
    {
        var values = new double[Windows];
        for (var window = 0; window < Windows; window++)
        {
            var (sum, count) = output.Windows.Total((watched * Windows) + window);
            values[window] = count > 0 && double.IsFinite(sum) ? sum / count : window > 0 ? values[window - 1] : 0;
        }

        return values;
    }

    /// <summary>For each run and block of windows, sum − mean × count. Unlike a batch mean, it is defined for an empty block.</summary>
    public double[][] Residuals(int from, int windowsPerBlock)
    {
        var (mean, blocks) = (Over(from, Windows).Value, (Windows - from) / windowsPerBlock);
        var runs = new double[output.Windows.GroupsUsed][];
        for (var run = 0; run < runs.Length; run++)
        {
            runs[run] = new double[blocks];
            for (var block = 0; block < blocks; block++)
            {
                var (sum, count) = Total(run, from + (block * windowsPerBlock), from + ((block + 1) * windowsPerBlock));
                var residual = sum - (mean * count);
                runs[run][block] = Math.Abs(residual) > 1e-9 * Math.Abs(sum) ? residual : 0;
            }
        }

        return runs;
    }

    private (double Sum, double Count) Total(int run, int from, int to)
    {
        var (sum, count) = (0.0, 0.0);
        for (var window = from; window < to; window++)
        {
            var cell = output.Windows.At(run, (watched * Windows) + window);
            (sum, count) = (sum + cell.Sum, count + cell.Count);
        }

        return (sum, count);
    }
}
