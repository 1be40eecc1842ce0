using Simulazione.Models.Fluid;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Structure;

/// <summary>
/// Warnings about a source of counts. Its memory is judged as that of a fluid buffer in place of the stations that it feeds.
/// </summary>
internal static class CountCautions
{
    public static IEnumerable<string> Of(Network network, Source source, Horizon horizon)
    {
        if (source.Arrivals is not CountedArrivals counted)
        {
            return [];
        }

        var inSlots = horizon with { Warmup = horizon.Warmup / counted.Every, Length = horizon.Length / counted.Every };
        var cautions = counted.Input.Cautions(inSlots.Warmup + inSlots.Length);
        var fed = source.To.Targets.Where(target => target != Route.Exit).Select(target => network.Stations[target]).ToList();
        var batch = source.Batch?.Law?.Mean ?? 1;
        var buffer = new FluidBuffer(
            source.Copies > 1 ? counted.Input.Times(source.Copies) : counted.Input,
            fed.Sum(station => ServiceRate(station, source.Class)) * counted.Every / batch,
            fed.Sum(station => station.Capacity ?? double.PositiveInfinity) / batch);
        return double.IsFinite(buffer.Capacity) && FluidLongRun.MemoryBeyond(buffer, inSlots) is { } slots
            ? cautions.Append(TooShort(source, slots * counted.Every))
            : cautions;
    }

    private static double ServiceRate(Station station, int jobClass) =>
        (station.Speeds?.Sum() ?? station.Servers.LongRunMean) / (station.Service[jobClass]?.Law?.Mean ?? 0);

    private static string TooShort(Source source, double memory) =>
        $"The run is too short for the long-range dependent counts of '{source.Name}': the long busy periods that they cause last about "
        + $"{memory:G2} time units. The results understate the long run. Give a warm-up at least that long, or lower the load.";
}
