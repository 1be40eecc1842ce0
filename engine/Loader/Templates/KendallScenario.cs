using System.Globalization;
using System.Text;

namespace Simulazione.Loader.Templates;

/// <summary>Writes the scenario of a Kendall formula, with a mean service of 1 and servers that are busy about 80% of the time.</summary>
internal sealed class KendallScenario(KendallFormula queue)
{
    private const int CommentColumn = 34;
    private const decimal Load = 0.8m;

    private readonly StringBuilder text = new();

    private bool IsClosed => queue.Population is not null;

    private bool HasPriorities => queue.Discipline == "priority";

    private string Entrance => HasPriorities ? "sorting" : "desk";

    /// <exception cref="FormatException">The formula has an unknown symbol.</exception>
    public static string Write(KendallFormula queue)
    {
        var writer = new KendallScenario(queue);
        writer.Line(
            $"# The {queue.Text} queue. Simulate it with \"simulazione run FILE\"; \"simulazione solve FILE\" gives what theory knows.");
        writer.Line($"name: {queue.Text} queue");
        writer.Line("# time_unit: min", "then you can write 20 min and 6/h");
        writer.Parameters();
        writer.Line("\nnetwork:");
        writer.Source();
        writer.Stations();
        writer.Line("\n# Without a length you get the steady state; the warm-up and the length are chosen for you.");
        writer.Line("run:\n  precision: {of: [desk.number], relative: 1%}");
        writer.Line("\n# experiment:\n#   sweep: {service_time: {from: 0.8, to: 1.1, step: 0.1}}");
        return writer.text.ToString();
    }

    private static (string Law, string Meaning) Law(string symbol, string mean) => symbol switch
    {
        "M" => ($"{{exponential: {{mean: {mean}}}}}", "exponential"),
        "D" => (mean, "constant"),
        "U" => ($"{{uniform: {{min: 0, max: 2 * {mean}}}}}", "uniform"),
        "G" or "GI" => ($"{{lognormal: {{mean: {mean}, sd: 0.5 * {mean}}}}}", "general: put any distribution here"),
        "H" or "H2" or "HK" => ($"{{hyperexponential: {{mean: {mean}, cv: 2}}}}", "hyperexponential"),
        "PH" => ($"{{phase_type: {{initial: [1, 0], generator: [[-2 / ({mean}), 1 / ({mean})], [0, -1 / ({mean})]]}}}}", "phase-type"),
        "E" or "EK" or "ER" => Law("E2", mean),
        ['E', .. var digits] when Phases(digits, 1_000_000) is { } k =>
            ($"{{erlang: {{k: {k}, mean: {mean}}}}}", $"Erlang with {k} phases"),
        ['H', .. var digits] when Phases(digits, 20) is { } k => (Branches(k, mean), $"hyperexponential with {k} phases"),
        _ => throw new FormatException(
            $"'{symbol}' is not a distribution in a Kendall formula. Write M, D, U, G, PH, E2 (Erlang, with any number of phases) or H2 "
            + "(hyperexponential); arrivals may also be MMPP, or M[X] for batches."),
    };

    private static int? Phases(string digits, int most) =>
        int.TryParse(digits.TrimStart('_'), NumberStyles.None, CultureInfo.InvariantCulture, out var count) && count >= 1 && count <= most
            ? count
            : null;

    // Equally likely phases with means in the ratio 1 : 2 : ... : k.
    private static string Branches(int count, string mean)
    {
        var means = Enumerable.Range(1, count).Select(phase => $"{2 * phase} / {count + 1} * {mean}");
        var chances = Enumerable.Repeat($"1 / {count}", count);
        return $"{{hyperexponential: {{probabilities: [{string.Join(", ", chances)}], means: [{string.Join(", ", means)}]}}}}";
    }

    private void Parameters()
    {
        var busy = Load * (queue.Servers ?? 5);
        Line("");
        Line("parameters:", "change one with --set service_time=0.9");
        if (IsClosed)
        {
            Line($"  population: {queue.Population}");
            Line($"  time_away: {Math.Max(1, Math.Round(queue.Population!.Value / busy))}", "the mean time from leaving to coming back");
        }
        else
        {
            Line(FormattableString.Invariant($"  arrival_rate: {busy / (queue.HasBatches ? 2 : 1):0.#}"), "arrivals per unit of time");
        }

        Line("  service_time: 1", "the mean");
        Line($"  servers: {queue.Servers?.ToString(CultureInfo.InvariantCulture) ?? "inf"}");
        if (queue.Capacity is not null)
        {
            Line($"  capacity: {queue.Capacity}", "the most present, those in service included");
        }
    }

    private void Source()
    {
        if (HasPriorities)
        {
            Line("  classes:\n    urgent: {priority: 1}\n    routine: {priority: 0}");
        }

        Line("  sources:\n    jobs:");
        var (key, value, meaning) = queue.Arrivals switch
        {
            _ when IsClosed => ("population", "population", "the same jobs go round and round"),
            "M" => ("rate", "arrival_rate", "Poisson arrivals"),
            "MMPP" => ("mmpp", "{rates: [0.5 * arrival_rate, 1.5 * arrival_rate], generator: [[-0.1, 0.1], [0.1, -0.1]]}", "bursts"),
            var symbol => ("interarrival", Law(symbol, "1 / arrival_rate").Law, Law(symbol, "").Meaning),
        };
        Line($"      {key}: {value}", meaning);
        if (queue.HasBatches)
        {
            Line("      batch: {geometric: {p: 0.5}}", "two jobs on average");
        }

        Line($"      to: {(IsClosed ? "away" : Entrance)}");
    }

    private void Stations()
    {
        Line("  stations:");
        if (IsClosed)
        {
            Line("    away:\n      servers: inf");
            Service(queue.Arrivals, "time_away");
            Line($"      to: {Entrance}");
        }

        if (HasPriorities)
        {
            Line("    sorting:", "takes no time; gives each job its class");
            Line("      servers: inf\n      service: 0\n      becomes: {urgent: 0.3, routine: 0.7}\n      to: desk");
        }

        Line("    desk:\n      servers: servers");
        Service(queue.Service, "service_time");
        Line($"      discipline: {queue.Discipline}");
        if (queue.Capacity is not null)
        {
            Line("      capacity: capacity", IsClosed ? null : "a job that finds it full is lost");
        }

        if (IsClosed)
        {
            Line(queue.Capacity is null ? "      to: away" : "      overflow: away\n      to: away");
        }
    }

    private void Service(string symbol, string mean)
    {
        var (law, meaning) = Law(symbol, mean);
        Line($"      service: {law}", meaning);
    }

    private void Line(string line, string? comment = null) =>
        text.Append(comment is null ? line : $"{line.PadRight(CommentColumn - 2)}  # {comment}").Append('\n');
}
