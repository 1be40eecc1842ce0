using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Parts;
using static System.FormattableString;

namespace Simulazione.Models.Networks.Structure;

/// <summary>The lines of a station's caption that say what Kendall's notation cannot: its batches, its chores and what it needs.</summary>
internal static class StaffCaption
{
    private const int MostClassesNamed = 3;

    public static IEnumerable<string?> Of(Network network, Station station)
    {
        string?[] pauses =
        [
            station.Part<Setup>() is null ? null : "set-ups",
            station.Part<Cleanup>() is null ? null : "clean-ups",
            station.Breaks is null ? null : "breaks",
        ];
        return
        [
            station.Part<Batching>() is { } batch ? SizesOf(batch) : null,
            pauses.Any(pause => pause is not null) ? string.Join(", ", pauses.OfType<string>()) : null,
            station.Part<PushOut>() is null ? null : "pushes out when full",
            .. NeedsOf(network, "seizes", station.Seize),
            .. NeedsOf(network, "uses", station.Uses),
            .. NeedsOf(network, "releases", station.Release),
            station.Failures is { Uses: [_, ..] repairers } ? $"repairs use {TextOf(network, repairers)}" : null,
        ];
    }

    private static string SizesOf(Batching batch) => batch switch
    {
        { Max: int.MaxValue, Min: 1 or int.MaxValue } => "batches of all who wait",
        { Max: int.MaxValue, After: double.PositiveInfinity } => Invariant($"batches of {batch.Min} or more"),
        { Max: int.MaxValue } => "batches of all who wait",
        { Min: > 1, After: double.PositiveInfinity } =>
            batch.Min == batch.Max ? Invariant($"batches of {batch.Max}") : Invariant($"batches of {batch.Min} to {batch.Max}"),
        _ => Invariant($"batches of up to {batch.Max}"),
    };

    private static IEnumerable<string> NeedsOf(Network network, string verb, ByClass<IReadOnlyList<Need>>? needs) => needs switch
    {
        null => [],
        { Own.Count: 0 } => [$"{verb} {TextOf(network, needs.Default!)}"],
        { Own.Count: > MostClassesNamed } => [$"{verb} resources by class"],
        _ => needs.Own.OrderBy(own => own.Key).Select(own => (network.Classes[own.Key].Name, Needs: own.Value))
            .Append((Name: "any other", Needs: needs.Default ?? []))
            .Where(line => line.Needs.Count > 0).Select(line => $"{line.Name} {verb} {TextOf(network, line.Needs)}"),
    };

    private static string TextOf(Network network, IReadOnlyList<Need> needs) => string.Join(
        ", ",
        needs.CountBy(need => string.Join(" or ", need.Resources.Select(resource => network.Resources[resource].Name)))
            .Select(count => count.Value == 1 ? count.Key : Invariant($"{count.Value} × {count.Key}")));
}
