using System.Runtime.CompilerServices;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Measurement;

internal enum SystemTotal
{
    Entered,
    Left,
    Served,
    Refused,
    Abandoned,
    Unfinished,
    Response,
    Wait,

    /// <summary>When the last job left, and whether any did.</summary>
    EndTime,
    HasEndTime,

    /// <summary>The jobs that left served within the span, whenever they entered.</summary>
    Departures,
    PresentArea,
}

/// <summary>What happened to one class in the whole network since the last collection. A forked job counts once.</summary>
internal sealed class SystemTally
{
    public const int Width = (int)SystemTotal.PresentArea + 1;

    private long served;
    private double response;
    private double wait;
    private double lastLeft;
    private long refused;
    private long abandoned;
    private long carriedServed;
    private long unfinished;

    // Those present when the span began, less the carried ones that have left, and the balance of changes of class since.
    private long presentBesides;
    private UnderWay presentSoFar;

    /// <summary>A job that entered before this time is one of the <see cref="Carried"/>. Without periods, none did.</summary>
    public double SpanStart { get; private set; } = double.NegativeInfinity;

    public long Entered { get; set; }

    /// <summary>The time in this class of the stays that have ended.</summary>
    public double TimePresent { get; set; }

    /// <summary>For observers; it holds only in the event kernel.</summary>
    public long Present => presentBesides + Entered - served - refused - abandoned;

    public VisitWatch[]? Watches { get; set; }

    /// <summary>Null unless the run is measured by period.</summary>
    public CarriedJobs? Carried { get; set; }

    public static TotalKind KindOf(SystemTotal total) => total switch
    {
        SystemTotal.Unfinished => TotalKind.Unfinished,
        SystemTotal.EndTime or SystemTotal.HasEndTime => TotalKind.Maximum,
        _ => TotalKind.Sum,
    };

    /// <param name="waits">The job's waits at all its stations.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Leave(Fate fate, double entered, double now, double waits)
    {
        TimePresent += now - entered;
        if (entered < SpanStart)
        {
            LeaveCarried(fate, entered, now, waits);
            return;
        }

        lastLeft = now;
        if (fate == Fate.Served)
        {
            served++;
            response += now - entered;
            wait += waits;
            Show(now - entered, waits);
        }
        else if (fate == Fate.Refused)
        {
            refused++;
        }
        else
        {
            abandoned++;
        }
    }

    /// <summary>Counts a job that entered before the span. Its time present is the caller's to add.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void LeaveCarried(Fate fate, double entered, double now, double waits)
    {
        var totals = Carried!.For(entered);
        presentBesides--;
        totals[(int)SystemTotal.Left]++;
        totals[(int)SystemTotal.EndTime] = double.MaxNative(totals[(int)SystemTotal.EndTime], now);
        totals[(int)SystemTotal.HasEndTime] = 1;
        if (fate != Fate.Served)
        {
            totals[(int)(fate == Fate.Refused ? SystemTotal.Refused : SystemTotal.Abandoned)]++;
            return;
        }

        carriedServed++;
        totals[(int)SystemTotal.Served]++;
        totals[(int)SystemTotal.Response] += now - entered;
        totals[(int)SystemTotal.Wait] += waits;
        VisitWatch.RecordCarried(Watches, now - entered, waits, blocked: 0, Carried.Period);
    }

    /// <summary>
    /// Moves a job to another class. Its whole age will be entered there when it leaves, so the part so far is moved back.
    /// </summary>
    public void HandOver(SystemTally next, double age)
    {
        (presentBesides, TimePresent) = (presentBesides - 1, TimePresent + age);
        (next.presentBesides, next.TimePresent) = (next.presentBesides + 1, next.TimePresent - age);
    }

    public void AddServed(long jobs, double totalTimeInSystem, double totalWaits, double lastLeaves)
    {
        served += jobs;
        response += totalTimeInSystem;
        wait += totalWaits;
        lastLeft = double.MaxNative(lastLeft, lastLeaves);
    }

    /// <summary>Called just before a collection, for each job that has not left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddUnderWay(double entered, double timePresent)
    {
        presentSoFar.Add(timePresent);
        unfinished++;
        if (Carried is { IsClosing: true })
        {
            Carried.For(entered)[(int)SystemTotal.Unfinished]++;
        }
    }

    public void RetractUnderWay()
    {
        presentSoFar.Retract();
        unfinished = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Show(double timeInSystem, double waits)
    {
        if (Watches is not null)
        {
            VisitWatch.RecordAll(Watches, timeInSystem, waits, blocked: 0);
        }
    }

    public void AddTo(Span<double> totals)
    {
        totals = totals[..Width];
        var left = served + refused + abandoned;
        totals[(int)SystemTotal.Entered] += Entered;
        totals[(int)SystemTotal.Left] += left;
        totals[(int)SystemTotal.Served] += served;
        totals[(int)SystemTotal.Refused] += refused;
        totals[(int)SystemTotal.Abandoned] += abandoned;
        totals[(int)SystemTotal.Unfinished] += unfinished;
        totals[(int)SystemTotal.Response] += response;
        totals[(int)SystemTotal.Wait] += wait;
        totals[(int)SystemTotal.Departures] += served + carriedServed;
        totals[(int)SystemTotal.PresentArea] += presentSoFar.AreaWith(TimePresent);
        if (left > 0)
        {
            totals[(int)SystemTotal.EndTime] = double.MaxNative(totals[(int)SystemTotal.EndTime], lastLeft);
            totals[(int)SystemTotal.HasEndTime] = 1;
        }
    }

    public void BeginSpan(double now)
    {
        if (Carried is not null)
        {
            Carried.Flush();
            SpanStart = now;
        }

        presentBesides = Present;
        Entered = served = refused = abandoned = carriedServed = 0;
        response = wait = lastLeft = 0;
        ForgetTime();
    }

    public void ForgetTime()
    {
        (TimePresent, unfinished) = (0, 0);
        presentSoFar.BeginSpan();
    }

    public void Reset()
    {
        Carried?.Reset();
        BeginSpan(double.NegativeInfinity);
        (presentBesides, presentSoFar) = (0, default);
    }
}
