namespace Simulazione.Benchmarks;

/// <summary>The text of scenarios that come in several sizes.</summary>
internal static class MadeNetworks
{
    public const string Exponential = "service: {exponential: {mean: 1}}";

    public static string Network(string sources, string stations) =>
        $"network:\n  classes: {{a: {{priority: 1, weight: 2}}, b: {{}}}}\n  sources: {{{sources}}}\n  stations: {{{stations}}}\n";

    /// <summary>Every station has its own arrivals and a load of 0.8.</summary>
    public static string Ring(int count) => Network(
        string.Join(", ", Enumerable.Range(0, count).Select(at => $"in{at}: {{rate: 0.16, class: b, to: s{at}}}")),
        string.Join(
            ", ",
            Enumerable.Range(0, count).Select(
                at => $"s{at}: {{{Exponential}, to: {{s{(at + 1) % count}: 0.5, s{(at + 3) % count}: 0.3}}}}")));
}
