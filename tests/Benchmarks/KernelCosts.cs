using System.Diagnostics;
using Simulazione.Loader;
using Simulazione.Models.Seam;
using Simulazione.Probability.Streams;
using static Simulazione.Benchmarks.MadeNetworks;

namespace Simulazione.Benchmarks;

/// <summary>The event kernel on one core: each model's cost against a small one's, and what it allocates once it is warm.</summary>
internal static class KernelCosts
{
    private const string WithServers = $"{Exponential}, servers: ";
    private const long EventsPerRound = 2_000_000;

    public static void Run(TextWriter output, string only)
    {
        var mm1 = File.ReadAllText(Product.ScenarioFile("mm1"));
        output.WriteLine($"{"",-44}{"ns",8}{"small",8}{"ratio",8}{"bytes",8}");
        foreach (var (name, small, large) in Comparisons(mm1).Where(comparison => comparison.Name.Contains(only, StringComparison.Ordinal)))
        {
            Compare(output, $"{name}, per event", new Subject(small), new Subject(large), cost => cost.Events);
        }

        // Both have the same arrivals, so simulated time counts customers.
        if ("event graph".Contains(only, StringComparison.Ordinal))
        {
            var graph = new Subject(File.ReadAllText(Product.ScenarioFile("mm1-graph")));
            Compare(output, "M/M/1 as an event graph, per customer", new Subject(mm1), graph, cost => 0.9 * cost.Time);
        }

        if ("recursions".Contains(only, StringComparison.Ordinal))
        {
            Compare(output, "M/M/1 by recursions, per event", new Subject(mm1), new Subject(mm1, eventByEvent: false), cost => cost.Events);
        }
    }

    private static IEnumerable<(string Name, string Small, string Large)> Comparisons(string mm1)
    {
        yield return ("feedback against M/M/1", mm1, File.ReadAllText(Product.ScenarioFile("feedback")));
        yield return ("1,000 stations against 10", Ring(10), Ring(1000));
        yield return ("live against its plain twin", PlainTwin, LiveTwin);
        yield return ("live, 1,000 stations against 10", FollowingRing(10), FollowingRing(1000));
        yield return ("2,000 agents against M/M/1", mm1, CallCentre(waiting: 0));
        yield return ("2,000 agents, 100,000 waiting", mm1, CallCentre(waiting: 100_000));
        string[] disciplines =
        [
            "fifo", "lifo", "random", "sjf", "srpt", "priority", "ps", "{round_robin: {quantum: 1}}", "wrr", "wfq",
            "{polling: {serve: gated}}",
            "fifo, patience: {exponential: {mean: 1e9}}",
        ];
        foreach (var discipline in disciplines)
        {
            var name = discipline.Contains("patience", StringComparison.Ordinal) ? "patience" : discipline.TrimStart('{').Split(':')[0];
            yield return ($"100,000 waiting, {name}", Crowd(discipline, 10), Crowd(discipline, 100_000));
        }

        yield return ("10,000 servers", Servers(4, WithServers + 4), Servers(10_000, WithServers + 10_000));
        foreach (var (name, feature) in new[]
        {
            ("preemption", "discipline: priority, preemption: resume"),
            ("failures", "failures: {uptime: {exponential: {mean: 100}}, repair: {exponential: {mean: 1}}}"),
        })
        {
            string With(int count) => Servers(count, $"{WithServers}{count}, {feature}");
            yield return ($"10,000 servers, {name}", With(4), With(10_000));
        }

        yield return ("10,000 servers, speeds", Servers(4, Speeds(4)), Servers(10_000, Speeds(10_000)));
    }

    private static string Crowd(string discipline, int jobs) =>
        Network(
            $"a: {{population: {jobs / 2}, to: s}}, b: {{population: {jobs / 2}, to: s}}",
            $"s: {{{Exponential}, discipline: {discipline}, to: s}}");

    private static string Servers(int count, string station) =>
        Network($"a: {{rate: {0.45 * count}, to: s}}, b: {{rate: {0.45 * count}, to: s}}", $"s: {{{station}}}");

    private static string Speeds(int count) =>
        $"{Exponential}, speeds: [{string.Join(", ", Enumerable.Range(0, count).Select(server => server % 2 == 0 ? 1.2 : 0.8))}]";

    private static void Compare(TextWriter output, string name, Subject small, Subject large, Func<Cost, double> units)
    {
        var rounds = Enumerable.Range(0, 15).Select(_ => (Small: small.Advance(), Large: large.Advance())).Skip(6).ToList();
        var smallCost = Timing.Median(rounds.Select(round => round.Small.Nanoseconds / units(round.Small)));
        var largeCost = Timing.Median(rounds.Select(round => round.Large.Nanoseconds / units(round.Large)));
        var bytes = Timing.Median(rounds.Select(round => (double)round.Large.Bytes + round.Small.Bytes));
        output.WriteLine($"{name,-44}{largeCost,8:F1}{smallCost,8:F1}{largeCost / smallCost,8:F2}{bytes,8:F0}");
    }

    private readonly record struct Cost(double Nanoseconds, long Events, double Time, long Bytes);

    private sealed class Subject
    {
        private readonly ISimulator simulator;

        public Subject(string scenario, bool eventByEvent = true)
        {
            var model = ScenarioLoader.Load(scenario).Require().Points[0].Build().Model;
            VariateStream[] streams = [.. model.Catalog.Inputs.Select(input => Open(input, model.Catalog.Inputs.Count))];
            simulator = model.CreateSimulator(
                new SimulatorSetup(streams, new ISeriesObserver?[model.Catalog.Series.Count]) { EventByEvent = eventByEvent });
            simulator.Start(double.PositiveInfinity);
        }

        public Cost Advance()
        {
            var (events, time, bytes, start) =
                (simulator.Events, simulator.Now, GC.GetAllocatedBytesForCurrentThread(), Stopwatch.GetTimestamp());
            simulator.Advance(new Goal(MaxEvents: events + EventsPerRound));
            var elapsed = Stopwatch.GetElapsedTime(start);
            return new Cost(
                elapsed.TotalNanoseconds, simulator.Events - events, simulator.Now - time, GC.GetAllocatedBytesForCurrentThread() - bytes);
        }

        private static VariateStream Open(RandomInput input, int inputs)
        {
            var source = input.Distribution.CreateSampler(Generator.Default.CreateUniforms());
            var stream = new VariateStream(source, VariateStream.LargestBlockAmong(inputs));
            stream.Restart(new StreamKey(1, StreamKey.Hash(input.Name), 0, 0));
            return stream;
        }
    }
}
