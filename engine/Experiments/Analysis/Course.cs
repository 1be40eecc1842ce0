using Simulazione.Experiments.Simulation;
using Simulazione.Models.Seam;
using Simulazione.Probability.Estimation;

namespace Simulazione.Experiments.Analysis;

/// <summary>How one watched metric went over the windows of a tally's runs.</summary>
internal sealed class Course(Study study, Tally tally, int watched)
{
    public Metric Metric => study.Catalog.Metrics[study.Watched[watched]];

    public int Windows => tally.Plan.Windows;

    /// <summary>The second quarter: early, but past the first rush of the start.</summary>
    public Estimator Early => Over(Windows / 4, Windows / 2);

    public Estimator Late => Over(Windows - (Windows / 4), Windows);

    public Estimator SecondHalf => Over(Windows / 2, Windows);

    public static Course[] AllOf(Study study, Tally tally) =>
        tally.Plan.Windows > 1 ? [.. study.Watched.Select((_, watched) => new Course(study, tally, watched))] : [];

    /// <summary>A difference in standard errors; 0 when there is a single run, and for one too slight to matter.</summary>
    public static double Score(Estimator first, Estimator second)
    {
        var difference = first.Minus(second);
        var isSlight = Math.Abs(difference.Value) <= 1e-3 * Math.Abs(second.Value);
        return difference.HasInterval && !isSlight ? difference.Value / difference.StandardError : 0;
    }

    /// <summary>Whether two parts of the runs differ by more than chance would make them once in so many times.</summary>
    public static bool Differ(Estimator first, Estimator second, double times) =>
        Math.Min(first.Freedom, second.Freedom) is >= 1 and var freedom
        && Math.Abs(Score(first, second)) > Student.Critical(1 - (1 / times), freedom);

    /// <summary>The metric over a range of windows, with its error from run to run.</summary>
    public Estimator Over(int from, int to)
    {
        var runs = (tally.Windows.GroupsUsed + tally.Together - 1) / tally.Together;
        var (sums, counts) = (new double[runs], new double[runs]);
        for (var run = 0; run < tally.Windows.GroupsUsed; run++)
        {
            var (sum, count) = Total(run, from, to);
            sums[run / tally.Together] += sum;
            counts[run / tally.Together] += count;
        }

        return Estimator.OfRatio(sums, counts, Tally.WindowGroups);
    }

    /// <summary>The metric in each window, over all runs. A window with no observation repeats the one before.</summary>
    public double[] Curve()
    {
        var values = new double[Windows];
        for (var window = 0; window < Windows; window++)
        {
            var (sum, count) = tally.Windows.Total((watched * Windows) + window);
            values[window] = count > 0 && double.IsFinite(sum) ? sum / count : window > 0 ? values[window - 1] : 0;
        }

        return values;
    }

    /// <summary>For each run, sum − mean × count in blocks of windows: batch means that stay defined where nothing was observed.</summary>
    public double[][] Residuals(int from, int windowsPerBlock)
    {
        var (mean, blocks) = (Over(from, Windows).Value, (Windows - from) / windowsPerBlock);
        var runs = new double[tally.Windows.GroupsUsed][];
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
            var cell = tally.Windows.At(run, (watched * Windows) + window);
            (sum, count) = (sum + cell.Sum, count + cell.Count);
        }

        return (sum, count);
    }
}
