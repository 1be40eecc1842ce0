using System.Diagnostics;
using Simulazione.Experiments;
using Simulazione.Loader;

namespace Simulazione.Benchmarks;

/// <summary>What <c>run.periods</c> costs: processor time beside the same run without it, and the memory of a large week.</summary>
internal static class PeriodCosts
{
    private const int Rounds = 3;
    private const int JobsInRun = 3_000_000;
    private const int Stations = 50;

    private static readonly int[] JobsInDay = [500, 5000, 50_000];

    private static readonly (string Name, Func<double, string> Model)[] Models =
    [
        ("call centre with shifts and patience", rate => Desk(rate, $"servers: {Daily(Agents(rate, 0.5), Agents(rate, 1.5))}, {Patience}")),
        ("one first-come station, by recursion", rate => Desk(rate, $"servers: {Agents(rate, 1.5)}")),
        ("three in tandem, by recursion", Tandem),
        ("event graph", Graph),
    ];

    private static string Patience => "patience: {exponential: {mean: 3}}";

    public static void Run(TextWriter output, Product? product, string only)
    {
        output.WriteLine($"| 48 periods over none | {string.Join(" | ", JobsInDay.Select(jobs => $"{jobs:N0} jobs a day"))} |");
        output.WriteLine($"|{string.Concat(Enumerable.Repeat(" --- |", JobsInDay.Length + 1))}");
        foreach (var (name, model) in Models.Where(row => row.Name.Contains(only, StringComparison.Ordinal)))
        {
            var cells = JobsInDay.Select(jobs => Compare(model(jobs / 1440.0), JobsInRun / jobs));
            output.WriteLine($"| {name} | {string.Join(" | ", cells)} |");
        }

        foreach (var classes in product is null ? [] : new[] { 1, Stations })
        {
            var cost = Timing.Once(product!.RunText("week", Week(classes), "--threads", "2"));
            output.WriteLine($"672 periods, {Stations} stations, {classes} classes: {cost.Megabytes:F0} MB, {cost.Seconds:F1} s");
        }
    }

    private static string Compare(string model, int days)
    {
        var pairs = Enumerable.Range(0, Rounds + 1).Select(_ => (None: Seconds(""), With: Seconds(", periods: 30"))).Skip(1).ToList();
        var extra = Timing.Median(pairs.Select(pair => pair.With - pair.None)) / days / 48;
        return $"{Timing.Median(pairs.Select(pair => pair.With / pair.None)):F2} ({1e6 * extra:F2} µs a period)";

        double Seconds(string periods)
        {
            var scenario = ScenarioLoader.Load($"{model}\nrun: {{length: 1440, drain: true, replications: {days}{periods}}}").Require();
            var before = Process.GetCurrentProcess().TotalProcessorTime;
            Experiment.Run(scenario, new RunOptions { Threads = 1 });
            return (Process.GetCurrentProcess().TotalProcessorTime - before).TotalSeconds;
        }
    }

    // Each serves for 4 minutes, and is busy for about 85% of the time.
    private static double Agents(double rate, double factor) => Math.Ceiling(4 * rate * factor / 0.85);

    private static string Daily(double quiet, double busy) => $"{{values: [{quiet}, {busy}], every: 720, period: 1440}}";

    private static string Desk(double rate, string keys, string more = "") => $$"""
        network:
          sources:
            calls: {rate: {{Daily(0.5 * rate, 1.5 * rate)}}, to: desk}
          stations:
            desk: {service: {exponential: {mean: 4} }, {{keys}} }
        {{more}}
        """;

    private static string Tandem(double rate) => Desk(rate, $"servers: {Agents(rate, 1.5)}, to: second", $$"""
            second: {service: {exponential: {mean: 4} }, servers: {{Agents(rate, 1.5)}}, to: third}
            third: {service: {exponential: {mean: 4} }, servers: {{Agents(rate, 1.5)}} }
        """);

    private static string Graph(double rate) => $$"""
        event_graph:
          state: {present: 0}
          inputs: {gap: {exponential: {rate: {{rate}} } }, work: {exponential: {mean: 4} } }
          start: [{event: arrive}]
          events:
            arrive: {do: [present += 1], schedule: [{event: arrive, after: draw(gap)}, {event: leave, after: draw(work)}]}
            leave: {do: [present -= 1]}
        """;

    private static string Week(int classes)
    {
        var stations = Enumerable.Range(0, Stations).Select(index => $"s{index}").ToList();
        var sources = classes == 1
            ? [$"calls: {{rate: {Daily(10, 30)}, to: {{{string.Join(", ", stations.Select(name => $"{name}: {1.0 / Stations}"))}}}}}"]
            : stations.Select(name => $"for_{name}: {{rate: {Daily(0.2, 0.6)}, to: {name}}}");
        var desks = stations.Select(name => $"{name}: {{servers: {Daily(2, 4)}, {Patience}, service: {{exponential: {{mean: 5}}}}}}");
        return $$"""
            time_unit: min
            network:
              sources: { {{string.Join(", ", sources)}} }
              stations: { {{string.Join(", ", desks)}} }
            run: {length: 7 d, periods: 15 min, drain: true, replications: 40}
            """;
    }
}
