using Simulazione.Loader;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Tests;

/// <summary>Solves scenarios, and sets exact values against independent ones.</summary>
internal static class ExactCheck
{
    private const int Batches = 30;

    public static IModel ModelOf(string yaml) => ScenarioLoader.Load(yaml).Require().Points[0].Build().Model;

    public static ExactSolution Solve(string yaml, double? length = null, double warmup = 0) =>
        ModelOf(yaml).Solve(new Horizon(warmup, length, Drain: false));

    public static void AssertClose(double expected, double actual, double relative = 1e-10) =>
        Assert.Equal(expected, actual, relative * Math.Abs(expected));

    /// <summary>The stationary law of a small chain by Gauss–Jordan elimination, which shares nothing with the product's solver.</summary>
    public static double[] Stationary(double[,] rates)
    {
        var size = rates.GetLength(0);
        var all = Enumerable.Range(0, size).ToArray();
        double Entry(int to, int from) =>
            to == from ? -all.Where(other => other != from).Sum(other => rates[from, other]) : rates[from, to];
        var rows = Array.ConvertAll(all, to => all.Select(from => to == 0 ? 1 : Entry(to, from)).Append(to == 0 ? 1 : 0).ToArray());
        for (var column = 0; column < size; column++)
        {
            var pivot = all[column..].MaxBy(row => Math.Abs(rows[row][column]));
            (rows[column], rows[pivot]) = (rows[pivot], rows[column]);
            foreach (var row in all.Where(row => row != column))
            {
                var factor = rows[row][column] / rows[column][column];
                rows[row] = [.. rows[row].Zip(rows[column], (own, other) => own - (factor * other))];
            }
        }

        return Array.ConvertAll(all, state => rows[state][size] / rows[state][state]);
    }

    /// <summary>The long-run values that lie more than six standard errors from the batch means of one long run.</summary>
    public static List<string> Disagreements(string yaml, double batchLength, string? solvedAs = null)
    {
        var run = new SeamRun(yaml);
        var exact = Solve(solvedAs ?? yaml).LongRun;
        var metrics = run.Model.Catalog.Metrics.ToDictionary(metric => metric.Name);
        var batches = Enumerable.Range(1, exact.Count == 0 ? 0 : Batches + 1).Select(batch =>
        {
            var totals = new double[run.Model.Catalog.Totals.Count];
            run.Until(batch * batchLength).Simulator.Collect(totals);
            return totals;
        }).ToList().Skip(1).ToList();
        var faults = new List<string>();
        foreach (var (name, value) in exact)
        {
            var (top, bottom) = (metrics[name].Numerator, metrics[name].Denominator!.Value);
            var whole = batches.Sum(totals => totals[bottom]);
            var mean = batches.Sum(totals => totals[top]) / whole;
            var error = Math.Sqrt(batches.Sum(totals => Math.Pow(totals[top] - (mean * totals[bottom]), 2))) / whole;

            // A rare event's own standard error is too small to trust, so a few events' worth is allowed on top.
            if (!(Math.Abs(mean - value) <= (6 * error) + (15 / whole)) && whole > 0)
            {
                faults.Add(FormattableString.Invariant($"{name} is {value:G6} by theory, but {mean:G6} ± {error:G2}"));
            }
        }

        return faults;
    }
}
