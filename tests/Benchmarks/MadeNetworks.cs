namespace Simulazione.Benchmarks;

/// <summary>The text of scenarios that come in several sizes.</summary>
internal static class MadeNetworks
{
    public const string Exponential = "service: {exponential: {mean: 1}}";

    public const string PlainTwin = """
        network:
          sources: {jobs: {rate: 0.8, to: first}}
          stations:
            first: {service: {exponential: {mean: 1}}, to: {second: 0.5}}
            second: {service: {exponential: {mean: 1}}}
        """;

    /// <summary>The same loads as <see cref="PlainTwin"/>, since an exponential exceeds ln 2 half of the time.</summary>
    public const string LiveTwin = """
        network:
          sources: {jobs: {rate: 0.8, attributes: {size: {exponential: {mean: 1}}}, to: first}}
          stations:
            first: {service: job.size, to: {if: job.size > 0.693147, then: second, else: exit}}
            second: {service: {exponential: {mean: 1}}}
        """;

    public static string Network(string sources, string stations) =>
        $"network:\n  classes: {{a: {{priority: 1, weight: 2}}, b: {{}}}}\n  sources: {{{sources}}}\n  stations: {{{stations}}}\n";

    /// <summary>Every station has its own arrivals and a load of 0.8.</summary>
    public static string Ring(int count) => Ring(count, _ => "");

    /// <summary>A ring in which each station opens a second server while the next one is crowded.</summary>
    public static string FollowingRing(int count) => Ring(count, at => $"servers: 'if(s{(at + 1) % count}.number > 3, 2, 1)', ");

    /// <summary>50 types of call, each with its own three of the 30 groups. The load is 0.95, or 1 to keep a backlog waiting.</summary>
    public static string CallCentre(int waiting)
    {
        var types = Enumerable.Range(0, 50).ToList();
        var groups = Enumerable.Range(0, 30).Select(group => $"g{group}: {(group < 20 ? 67 : 66)}");
        var sources = types.Select(type => $"c{type}: {{rate: {(waiting > 0 ? 40 : 38)}, to: s}}");
        var skills = types.Select(type => (Type: type, First: type * 3 / 5))
            .Select(of => $"c{of.Type}: {{one_of: [g{of.First}, g{(of.First + 7) % 30}, g{(of.First + 14 + (of.Type % 2)) % 30}]}}");
        var backlog = types.Select(type => $"c{type}: {(waiting + 2000) / 50}");
        return $$$"""
            network:
              resources: {{{{string.Join(", ", groups)}}}}
              sources: {{{{string.Join(", ", sources)}}}}
              stations:
                s:
                  {{{Exponential}}}
                  servers: inf
                  uses: {by_class: { {{{string.Join(", ", skills)}}} } }
                  initial: {{{{string.Join(", ", backlog)}}}}
            """;
    }

    private static string Ring(int count, Func<int, string> keys) => Network(
        string.Join(", ", Enumerable.Range(0, count).Select(at => $"in{at}: {{rate: 0.16, class: b, to: s{at}}}")),
        string.Join(
            ", ",
            Enumerable.Range(0, count).Select(
                at => $"s{at}: {{{Exponential}, {keys(at)}to: {{s{(at + 1) % count}: 0.5, s{(at + 3) % count}: 0.3}}}}")));
}
