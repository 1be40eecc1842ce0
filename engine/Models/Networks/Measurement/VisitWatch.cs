using System.Runtime.CompilerServices;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Measurement;

/// <summary>Shows one time of each visit, or of each job's whole stay, to an observer.</summary>
/// <param name="Quantity">Response or blocked; anything else is a wait.</param>
internal sealed record VisitWatch(VisitTotal Quantity, ISeriesObserver Observer)
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void RecordAll(VisitWatch[]? watches, double response, double wait, double blocked)
    {
        foreach (var watch in watches.AsSpan())
        {
            watch.Observer.Record(watch.Pick(response, wait, blocked), 1);
        }
    }

    public static void RecordCarried(VisitWatch[]? watches, double response, double wait, double blocked, int period)
    {
        foreach (var watch in watches.AsSpan())
        {
            watch.Observer.RecordCarried(watch.Pick(response, wait, blocked), period);
        }
    }

    private double Pick(double response, double wait, double blocked) =>
        Quantity switch { VisitTotal.Response => response, VisitTotal.Blocked => blocked, _ => wait };
}
