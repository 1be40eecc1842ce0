using System.Runtime.CompilerServices;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Measurement;

/// <summary>The places of a station's totals in their block of the row.</summary>
internal enum VisitTotal
{
    Offered,
    OfferedOrInitial,
    Admitted,
    Refused,
    Abandoned,
    Delayed,
    Completed,
    Response,
    Wait,
    Blocked,
    PresentArea,
    WaitingArea,
    ServingArea,
}

/// <summary>What happened to one class at one station since the last collection. Both kernels count here.</summary>
internal sealed class VisitTally
{
    public const int Width = (int)VisitTotal.ServingArea + 1;

    private long completed;
    private double response;
    private double wait;
    private double blocked;
    private double since;
    private double presentArea;
    private double waitingArea;
    private double servingArea;

    /// <summary>The levels, which change only after <see cref="AdvanceTo"/>.</summary>
    public double Present { get; set; }

    public double Waiting { get; set; }

    public double Serving { get; set; }

    /// <summary>Under processor sharing, the part of each job in service that counts as waiting.</summary>
    public double HeldUp { get; set; }

    public double InQueue => Waiting + (Serving * HeldUp);

    public long Offered { get; set; }

    public long Initial { get; set; }

    public long Refused { get; set; }

    public long Abandoned { get; set; }

    public long Delayed { get; set; }

    public LevelWatch[]? LevelWatches { get; set; }

    public VisitWatch[]? VisitWatches { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AdvanceTo(double now)
    {
        var elapsed = now - since;
        since = now;
        AddAreas(Present * elapsed, InQueue * elapsed, Serving * (1 - HeldUp) * elapsed);
        if (LevelWatches is not null)
        {
            LevelWatch.AdvanceAll(LevelWatches, now);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddAreas(double present, double waiting, double serving)
    {
        presentArea += present;
        waitingArea += waiting;
        servingArea += serving;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Complete(double timePresent, double timeWaiting, double timeBlocked)
    {
        AddCompleted(1, timePresent, timeWaiting);
        blocked += timeBlocked;
        Show(timePresent, timeWaiting, timeBlocked);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddCompleted(long visits, double timePresent, double timeWaiting)
    {
        completed += visits;
        response += timePresent;
        wait += timeWaiting;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Show(double timePresent, double timeWaiting, double timeBlocked)
    {
        if (VisitWatches is not null)
        {
            VisitWatch.RecordAll(VisitWatches, timePresent, timeWaiting, timeBlocked);
        }
    }

    public void AddTo(Span<double> totals)
    {
        totals[(int)VisitTotal.Offered] += Offered;
        totals[(int)VisitTotal.OfferedOrInitial] += Offered + Initial;
        totals[(int)VisitTotal.Admitted] += Offered - Refused;
        totals[(int)VisitTotal.Refused] += Refused;
        totals[(int)VisitTotal.Abandoned] += Abandoned;
        totals[(int)VisitTotal.Delayed] += Delayed;
        totals[(int)VisitTotal.Completed] += completed;
        totals[(int)VisitTotal.Response] += response;
        totals[(int)VisitTotal.Wait] += wait;
        totals[(int)VisitTotal.Blocked] += blocked;
        totals[(int)VisitTotal.PresentArea] += presentArea;
        totals[(int)VisitTotal.WaitingArea] += waitingArea;
        totals[(int)VisitTotal.ServingArea] += servingArea;
    }

    public void ClearTotals()
    {
        Offered = Initial = Refused = Abandoned = Delayed = completed = 0;
        response = wait = blocked = presentArea = waitingArea = servingArea = 0;
    }

    public void Reset()
    {
        ClearTotals();
        Present = Waiting = Serving = HeldUp = since = 0;
    }
}

/// <summary>Shows single visits to an observer.</summary>
/// <param name="Quantity">One of response, wait and blocked.</param>
internal sealed record VisitWatch(VisitTotal Quantity, ISeriesObserver Observer)
{
    public static void RecordAll(VisitWatch[] watches, double response, double wait, double blocked)
    {
        foreach (var (quantity, observer) in watches)
        {
            observer.Record(quantity switch { VisitTotal.Response => response, VisitTotal.Wait => wait, _ => blocked }, 1);
        }
    }
}
