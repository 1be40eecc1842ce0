using System.CommandLine;

namespace Simulazione.Benchmarks.Coverage;

/// <summary>Runs each method many times on models with known answers, and counts how often its 95% interval holds the truth.</summary>
internal static class CoverageStudy
{
    private const double LeastDefaultCoverage = 0.935;

    private static readonly (string Name, string Run, string Precision)[] Methods =
    [
        ("default", "", ""),
        ("Welch", "warmup: welch, ", ""),
        ("two-stage", "", ", procedure: two_stage"),
        ("batch means", "method: batch_means, ", ""),
        ("Law–Carson", "method: batch_means, batches: law_carson, ", ""),
        ("regenerative", "method: regenerative, ", ""),
    ];

    public static Command Command()
    {
        var trials = new Option<int>("--trials") { Description = "Runs of each method on each model.", DefaultValueFactory = _ => 1000 };
        var only = new Option<string>("--only") { Description = "A part of model/method.", DefaultValueFactory = _ => "" };
        var seed = new Option<int>("--seed") { Description = "The seed of the first cell.", DefaultValueFactory = _ => 1 };
        var command = new Command("coverage", "How often intervals hold known answers. Fails if the default falls short.")
        {
            trials, only, seed,
        };
        command.SetAction(given =>
            Run(Math.Max(1, given.GetValue(trials)), given.GetRequiredValue(only), given.GetValue(seed), Console.Out) ? 0 : 1);
        return command;
    }

    /// <summary>Writes a Markdown table: coverage in per cent, and thousands of events a trial.</summary>
    /// <param name="only">Keeps the cells whose "model/method" contains this.</param>
    /// <returns>Whether the default method covered often enough on every model.</returns>
    public static bool Run(int trials, string only, int firstSeed, TextWriter output)
    {
        output.WriteLine($"| model | precision | {string.Join(" | ", Methods.Select(method => method.Name))} |");
        output.WriteLine($"|{string.Concat(Enumerable.Repeat(" --- |", Methods.Length + 2))}");
        var holds = true;
        foreach (var (row, model) in KnownModel.All().Index())
        {
            var cells = new string[Methods.Length];
            foreach (var (column, method) in Methods.Index())
            {
                if ($"{model.Name}/{method.Name}".Contains(only, StringComparison.Ordinal) && (column == 0 || !model.IsForDefaultOnly))
                {
                    var (coverage, declined, events) = model.Measure(
                        method.Run, method.Precision, trials, seed: firstSeed + (row * Methods.Length) + column);
                    cells[column] = $"{100 * coverage:F1} ({events / 1000:N0}){(declined > 0 ? $", {100 * declined:F1} not ok" : "")}";
                    holds &= column > 0 || coverage >= LeastDefaultCoverage;
                }
            }

            output.WriteLine($"| {model.Name} | {model.Precision ?? "1%"} | {string.Join(" | ", cells)} |");
        }

        output.WriteLine();
        return PeriodCoverage.Run(trials, only, firstSeed, LeastDefaultCoverage, output) && holds;
    }
}
