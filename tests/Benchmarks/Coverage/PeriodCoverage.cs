using Simulazione.Experiments;
using Simulazione.Experiments.Findings;
using Simulazione.Loader;

namespace Simulazione.Benchmarks.Coverage;

/// <summary>How often the interval of a period holds the truth, and how often those of <c>each</c> all hold it together.</summary>
internal static class PeriodCoverage
{
    private const string Day = "length: 12, drain: true, ";

    private static readonly (string Name, string Metric, string Run, string Reduction)[] Cases =
    [
        ("wait, 30 days", "desk.wait", Day + "replications: 30", ""),
        ("wait, 200 days", "desk.wait", Day + "replications: 200", ""),
        ("wait, 1,000 days", "desk.wait", Day + "replications: 1000", ""),
        ("number present, 200 days", "desk.number", Day + "replications: 200", ""),
        ("share that is late, 200 days", "late", Day + "replications: 200", ""),
        ("wait, control variates, 200 days", "desk.wait", Day + "replications: 200", "control_variates: auto"),
        ("wait, until each is within 0.1", "desk.wait", Day + "precision: {of: [each(desk.wait)], absolute: 0.1}", ""),
        ("wait in the steady state, likewise", "desk.wait", "precision: {of: [each(desk.wait)], absolute: 0.1}", ""),
    ];

    /// <summary>Writes a Markdown table of coverage in per cent.</summary>
    /// <param name="only">Keeps the rows whose "periods/name" contains this.</param>
    /// <returns>Whether every row covered often enough, both for one period and for all together.</returns>
    public static bool Run(int trials, string only, int firstSeed, double least, TextWriter output)
    {
        output.WriteLine("| 12 periods of a day | one period | the worst period | all together, under `each` |");
        output.WriteLine("| --- | --- | --- | --- |");
        var holds = true;
        foreach (var (row, (name, metric, run, reduction)) in Cases.Index())
        {
            if (!$"periods/{name}".Contains(only, StringComparison.Ordinal))
            {
                continue;
            }

            var text = $$"""
                {{KnownDay.Scenario}}
                parameters: {trial: 1}
                experiment: {sweep: {trial: {from: 1, to: {{trials}}, step: 1} } }
                expect: [each({{metric}}) >= 0]
                variance_reduction: {common_random_numbers: false, {{reduction}} }
                run: {periods: 1, {{run}}, seed: {{firstSeed + row}} }
                """;
            var results = Experiment.Run(ScenarioLoader.Load(text).Require(), new RunOptions());
            var truth = KnownDay.Truth(metric, daysBefore: results.Points[0].PeriodsRepeat ? 10 : 0);
            double[] single =
                [.. truth.Select((value, at) => results.Points.Average(point => Holds(point.Periods[at].Metrics[metric], value) ? 1 : 0))];
            var together = results.Expectations.Average(found => found.Each!.Values.Zip(truth, Holds).All(covers => covers) ? 1 : 0);
            output.WriteLine($"| {name} | {100 * single.Average():F1} | {100 * single.Min():F1} | {100 * together:F1} |");

            // The first row shows the limit: its quietest periods see only a wait or two, which is too few for intervals this wide.
            holds &= single.Average() >= least && (together >= least || row == 0);
        }

        return holds;
    }

    private static bool Holds(Estimate estimate, double truth) => estimate.Low <= truth && truth <= estimate.High;
}
