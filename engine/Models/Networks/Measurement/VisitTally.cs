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

/// <summary>
/// What happened to one class at one station since the last collection. Both kernels count here. The area under a number of jobs is
/// the time that those jobs spend (Little 1961), so time averages need no work of their own at any event.
/// </summary>
internal sealed class VisitTally
{
    public const int Width = (int)VisitTotal.ServingArea + 1;

    // What every visit touches is declared first, and so lies together in memory.
    private long completed;
    private double response;
    private double wait;

    public long Offered { get; set; }

    public long Delayed { get; set; }

    /// <summary>The levels are for observers, and hold only in the event kernel.</summary>
    public long Waiting { get; set; }

    private long abandoned;
    private long presentAtStart;
    private double blocked;
    private double waitInVain;
    private double serviceInVain;
    private long displaced;
    private UnderWay presentSoFar;
    private UnderWay waitingSoFar;
    private UnderWay servingSoFar;

    public long Initial { get; set; }

    public long Refused { get; set; }

    public long Present => presentAtStart + Offered + Initial - Refused - completed - abandoned - displaced;

    /// <summary>Under processor sharing, the jobs' worth of those in service that is held up by the others.</summary>
    public double HeldUp { get; set; }

    /// <summary>The servers in use beyond one for each job in service: more for set-ups and clean-ups, and fewer for batches.</summary>
    public TimeIntegral? OtherUse { get; set; }

    public VisitWatch[]? VisitWatches { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Complete(double timePresent, double timeWaiting, double timeBlocked)
    {
        AddCompleted(1, timePresent, timeWaiting);
        if (timeBlocked > 0)
        {
            blocked += timeBlocked;
        }

        Show(timePresent, timeWaiting, timeBlocked);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddCompleted(long visits, double timePresent, double timeWaiting)
    {
        completed += visits;
        response += timePresent;
        wait += timeWaiting;
    }

    public void Abandon(double timeWaiting)
    {
        abandoned++;
        waitInVain += timeWaiting;
    }

    public void Displace(double timePresent, double timeWaiting)
    {
        displaced++;
        waitInVain += timeWaiting;
        serviceInVain += timePresent - timeWaiting;
    }

    /// <summary>Called just before a collection, for each visit that has not ended.</summary>
    public void AddUnderWay(double timePresent, double timeWaiting, double timeBlocked)
    {
        presentSoFar.Add(timePresent);
        waitingSoFar.Add(timeWaiting);
        servingSoFar.Add(timePresent - timeWaiting - timeBlocked);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Show(double timePresent, double timeWaiting, double timeBlocked)
    {
        if (VisitWatches is not null)
        {
            VisitWatch.RecordAll(VisitWatches, timePresent, timeWaiting, timeBlocked);
        }
    }

    public void AddTo(Span<double> totals, double now)
    {
        totals[(int)VisitTotal.Offered] += Offered;
        totals[(int)VisitTotal.OfferedOrInitial] += Offered + Initial;
        totals[(int)VisitTotal.Admitted] += Offered - Refused;
        totals[(int)VisitTotal.Refused] += Refused + displaced;
        totals[(int)VisitTotal.Abandoned] += abandoned;
        totals[(int)VisitTotal.Delayed] += Delayed;
        totals[(int)VisitTotal.Completed] += completed;
        totals[(int)VisitTotal.Response] += response;
        totals[(int)VisitTotal.Wait] += wait;
        totals[(int)VisitTotal.Blocked] += blocked;
        totals[(int)VisitTotal.PresentArea] += presentSoFar.AreaWith(response + waitInVain + serviceInVain);
        totals[(int)VisitTotal.WaitingArea] += waitingSoFar.AreaWith(wait + waitInVain);
        totals[(int)VisitTotal.ServingArea] +=
            Math.Max(0, servingSoFar.AreaWith(response - wait - blocked + serviceInVain) + (OtherUse?.AreaUpTo(now) ?? 0));
    }

    public void BeginSpan(double now)
    {
        OtherUse?.Take(now);
        presentAtStart = Present;
        Offered = Initial = Refused = Delayed = completed = abandoned = displaced = 0;
        response = wait = blocked = serviceInVain = 0;
        ForgetTime();
    }

    public void ForgetTime()
    {
        waitInVain = 0;
        presentSoFar.BeginSpan();
        waitingSoFar.BeginSpan();
        servingSoFar.BeginSpan();
    }

    public void Reset()
    {
        BeginSpan(0);
        OtherUse?.Reset();
        presentSoFar = waitingSoFar = servingSoFar = default;
        (presentAtStart, Waiting, HeldUp) = (0, 0, 0);
    }
}

/// <summary>Shows single visits to an observer.</summary>
/// <param name="Quantity">One of response, wait and blocked.</param>
internal sealed record VisitWatch(VisitTotal Quantity, ISeriesObserver Observer)
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void RecordAll(VisitWatch[] watches, double response, double wait, double blocked)
    {
        foreach (var (quantity, observer) in watches)
        {
            observer.Record(quantity switch { VisitTotal.Response => response, VisitTotal.Wait => wait, _ => blocked }, 1);
        }
    }
}
