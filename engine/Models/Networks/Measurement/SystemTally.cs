using System.Runtime.CompilerServices;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Measurement;

internal enum SystemTotal
{
    Entered,
    Left,
    Served,
    Refused,
    Response,
    PresentArea,
}

/// <summary>What happened to one class in the whole network since the last collection. A forked job counts once.</summary>
internal sealed class SystemTally
{
    public const int Width = (int)SystemTotal.PresentArea + 1;

    private long served;
    private long refused;
    private long abandoned;
    private double response;

    // Those present when the span began, and the balance of changes of class since.
    private long presentBesides;
    private UnderWay presentSoFar;

    public long Entered { get; set; }

    /// <summary>The time in this class of the stays that have ended.</summary>
    public double TimePresent { get; set; }

    /// <summary>For observers; it holds only in the event kernel.</summary>
    public long Present => presentBesides + Entered - served - refused - abandoned;

    public ISeriesObserver[]? ResponseObservers { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Leave(Fate fate, double timeInSystem)
    {
        TimePresent += timeInSystem;
        if (fate == Fate.Served)
        {
            AddServed(1, timeInSystem);
            Show(timeInSystem);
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

    /// <summary>
    /// Moves a job to another class. Its whole age will be entered there when it leaves, so the part so far is moved back.
    /// </summary>
    public void HandOver(SystemTally next, double age)
    {
        (presentBesides, TimePresent) = (presentBesides - 1, TimePresent + age);
        (next.presentBesides, next.TimePresent) = (next.presentBesides + 1, next.TimePresent - age);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddServed(long jobs, double totalTimeInSystem)
    {
        served += jobs;
        response += totalTimeInSystem;
    }

    public void AddUnderWay(double timePresent) => presentSoFar.Add(timePresent);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Show(double timeInSystem)
    {
        if (ResponseObservers is not null)
        {
            ShowAll(ResponseObservers, timeInSystem);
        }
    }

    public void AddTo(Span<double> totals)
    {
        totals[(int)SystemTotal.Entered] += Entered;
        totals[(int)SystemTotal.Left] += served + refused + abandoned;
        totals[(int)SystemTotal.Served] += served;
        totals[(int)SystemTotal.Refused] += refused;
        totals[(int)SystemTotal.Response] += response;
        totals[(int)SystemTotal.PresentArea] += presentSoFar.AreaWith(TimePresent);
    }

    public void BeginSpan()
    {
        presentBesides = Present;
        Entered = served = refused = abandoned = 0;
        response = 0;
        ForgetTime();
    }

    public void ForgetTime()
    {
        TimePresent = 0;
        presentSoFar.BeginSpan();
    }

    public void Reset()
    {
        BeginSpan();
        (presentBesides, presentSoFar) = (0, default);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void ShowAll(ISeriesObserver[] observers, double timeInSystem)
    {
        foreach (var observer in observers)
        {
            observer.Record(timeInSystem, 1);
        }
    }
}
