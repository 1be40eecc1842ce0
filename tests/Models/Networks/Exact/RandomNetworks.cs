namespace Simulazione.Models.Tests.Networks.Exact;

/// <summary>
/// Draws small networks near the edge of what theory covers: mostly plain, each with a feature or two that may break a formula.
/// </summary>
internal sealed class RandomNetworks(int seed, double pace = 1)
{
    private const string Exponential = "{exponential: {mean: 0.6}}";
    private readonly Random random = new(seed);

    public string Next()
    {
        var stations = random.Next(1, 4);
        var classes = "ab"[..random.Next(1, 3)];
        var kind = Pick("open", "open", "open", "closed", "mixed");
        var sources = classes.Select((name, index) => $"{name}: {Source(kind == "closed" || (kind == "mixed" && index == 0), stations)}");
        var priorities = classes.Select((name, index) => $"{name}: {{priority: {index}, weight: {index + 1}}}");
        var queues = Enumerable.Range(0, stations)
            .Select(index => $"    s{index}: {{{string.Join(", ", Station(index, stations, classes, kind))}}}\n");
        return $"network:\n  classes: {{{string.Join(", ", priorities)}}}\n  sources: " +
            $"{{{string.Join(", ", sources)}}}\n  stations:\n{string.Concat(queues)}";
    }

    private string Pick(params string[] choices) => choices[random.Next(choices.Length)];

    private string Mostly(string usual, params string[] others) => random.Next(3) > 0 ? usual : Pick(others);

    private string Source(bool isClosed, int stations)
    {
        if (isClosed)
        {
            return $"{{population: {random.Next(1, 6)}, to: s0}}";
        }

        var arrivals = Mostly(
            $"rate: {Pick("0.2", "0.35")} * {pace}",
            $"interarrival: {{uniform: {{min: 0, max: 5 / {pace}}}}}",
            $"interarrival: 2.1 / {pace}",
            $"interarrival: {{exponential: {{mean: 6 / {pace}}}}}, copies: 2",
            $"rate: 0.15 * {pace}, batch: {{binomial: {{n: 4, p: 0.5}}}}",
            $"rate: {{values: [0.1 * {pace}, 0.5 * {pace}], every: 10, period: 20}}",
            $"mmpp: {{rates: [0.1 * {pace}, 0.8 * {pace}], generator: [[-0.1, 0.1], [0.3, -0.3]]}}");
        var last = $"s{stations - 1}";
        var pair = $"[s0, {last}]";
        var route = Mostly("s0", last, "{s0: 0.8}", $"{{round_robin: {pair}}}", $"{{fork: {pair}}}", $"{{shortest_queue: {pair}}}");
        return $"{{{arrivals}, to: {route}}}";
    }

    private string Law() =>
        Mostly(
            Exponential, "0.5", "{uniform: {min: 0.2, max: 1}}", "{hyperexponential: {mean: 0.4, cv: 2}}", "{exponential: {mean: 0.3}}",
            "{sequence: {values: [0.1, 1.1]}}");

    private IEnumerable<string> Station(int index, int stations, string classes, string kind)
    {
        var servers = Pick("1", "1", "1", "2", "3", "inf");
        yield return $"servers: {servers}";
        yield return $"service: {(classes.Length > 1 && random.Next(3) == 0 ? $"{{by_class: {{a: {Law()}, b: {Law()}}}}}" : Law())}";
        yield return "discipline: " + Pick(
            "fifo", "fifo", "fifo", "fifo", "ps", "ps", "priority", "priority, preemption: resume", "lifo", "lifo, preemption: resume",
            "random",
            Pick(
                "wrr", "wfq", "sjf", "srpt", "{round_robin: {quantum: 0.2}}", "priority, preemption: resample",
                "lifo, preemption: restart"),
            servers == "1"
                ? $"{{polling: {{serve: {Pick("exhaustive", "gated", "limited")}, next: cyclic, switchover: {{uniform: {{min: 0, " +
                    $"max: 0.4}}}}}}}}"
                : "fifo");
        var next = index + 1 < stations ? $"s{index + 1}" : null;
        var feature = Mostly(
            "",
            $"capacity: {random.Next(1, 5)}",
            $"capacity: 3, overflow: {next ?? "exit"}",
            "capacity: 2, when_full: block",
            "patience: {exponential: {mean: 1}}",
            $"patience: {Pick("0.5", "{exponential: {mean: 1}}")}, abandon_to: {next ?? "exit"}, capacity: 4",
            "balk: n / (n + 2)",
            $"red: {{min: 1, max: 4, probability: 0.5, weight: {Pick("1", "0.3")}}}",
            servers == "inf" ? "" : "failures: {uptime: {exponential: {mean: 9}}, repair: 1}",
            "initial: {a: 2}",
            classes.Length > 1 && kind != "mixed" ? "becomes: {a: 0.3, b: 0.4}" : "");
        if (feature.Length > 0)
        {
            yield return feature;
        }

        var back = $"s{random.Next(index + 1)}";
        var open = Mostly(next ?? "exit", $"{{{back}: 0.3}}", next is null ? "exit" : $"{{{next}: 0.6, {back}: 0.2}}");
        var closed = next is null ? "s0" : Mostly(next, $"{{{next}: 0.7, {back}: 0.3}}");
        yield return $"to: {kind switch { "open" => open, "closed" => closed, _ => $"{{by_class: {{a: {closed}, default: {open}}}}}" }}";
    }
}
