using Simulazione.Loader.Binding;
using Simulazione.Loader.Yaml;
using Simulazione.Models.Expressions;

namespace Simulazione.Loader.Networks;

/// <summary>What must be known of a whole network before any expression or route in it is read. It reports no mistakes.</summary>
internal static class NetworkSurvey
{
    /// <summary>The attributes that a source or an action sets, in the order of the file.</summary>
    public static List<string> Attributes(List<Member> sources, List<Member> stations)
    {
        var declared = sources.SelectMany(source => (source.Section["attributes"] as MapNode)?.Entries ?? []).Select(entry => entry.Name);
        var actions = stations.SelectMany(station => StationFormat.JobEvents.Select(body => (station.Section[body.Key] as MapNode)?["do"]))
            .SelectMany(node => (node as ListNode)?.Items ?? (node is null ? [] : [node])).OfType<ScalarNode>();
        return [.. declared.Concat(actions.Select(action => AttributeSetBy(action.Text)).OfType<string>()).Distinct()];
    }

    /// <summary>The stops of every itinerary, as they are written.</summary>
    public static List<IReadOnlyList<Node>> Itineraries(List<Member> sources, List<Member> stations) =>
    [
        .. sources.Select(source => source.Section["to"])
            .Concat(stations.SelectMany(station => StationFormat.RouteKeys.Select(key => station.Section[key]))).SelectMany(ItinerariesIn),
    ];

    /// <summary>The name of a stop's station, and its own service if it has one.</summary>
    public static (Node Station, Node? Service) PartsOf(Node stop) =>
        stop is MapNode { Entries: [var only] } ? (only.Key, only.Value) : (stop, null);

    private static IEnumerable<IReadOnlyList<Node>> ItinerariesIn(Node? route) => ((route as MapNode)?.Entries ?? []).SelectMany(entry =>
        entry.Key.Is("itinerary") && entry.Value is ListNode stops ? [stops.Items] : ItinerariesIn(entry.Value));

    private static string? AttributeSetBy(string action)
    {
        var sign = action.IndexOf('=');
        var target = sign < 0 ? "" : action[..sign].TrimEnd('+', '-').Trim();
        return target.StartsWith("job.", StringComparison.Ordinal) && Lexer.IsPlainName(target[4..]) ? target[4..] : null;
    }
}
