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

    private double since;
    private double presentArea;
    private double response;
    private long served;
    private long refused;
    private long abandoned;

    public double Present { get; private set; }

    public long Entered { get; set; }

    public LevelWatch[]? LevelWatches { get; set; }

    public ISeriesObserver[]? ResponseObservers { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ChangePresent(double now, double step)
    {
        presentArea += Present * (now - since);
        since = now;
        if (LevelWatches is not null)
        {
            LevelWatch.AdvanceAll(LevelWatches, now);
        }

        Present += step;
    }

    public void AddArea(double area) => presentArea += area;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Leave(Fate fate, double timeInSystem)
    {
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddServed(long jobs, double totalTimeInSystem)
    {
        served += jobs;
        response += totalTimeInSystem;
    }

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
        totals[(int)SystemTotal.PresentArea] += presentArea;
    }

    public void ClearTotals()
    {
        Entered = served = refused = abandoned = 0;
        response = presentArea = 0;
    }

    public void Reset()
    {
        ClearTotals();
        Present = since = 0;
    }

    private static void ShowAll(ISeriesObserver[] observers, double timeInSystem)
    {
        foreach (var observer in observers)
        {
            observer.Record(timeInSystem, 1);
        }
    }
}
