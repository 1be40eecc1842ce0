using System.Runtime.CompilerServices;

namespace Simulazione.Models.Networks.Recursions;

/// <summary>A job on its way to a station.</summary>
/// <param name="WaitedBefore">At the stations that it has been to.</param>
internal readonly record struct Arrival(double Time, double Born, int Class, double WaitedBefore = 0);

/// <summary>One job's stay at one station, known in full from its arrival.</summary>
internal struct PlannedVisit
{
    public const int StaysInNetwork = -1;

    public double Arrives;
    public double Starts;
    public double Leaves;
    public double Born;

    /// <summary>The job's waits so far, with this one.</summary>
    public double Waits;
    public int Class;

    /// <summary>The class in which it leaves the network, or <see cref="StaysInNetwork"/>.</summary>
    public int ExitsAs;

    /// <summary>Fills in the visit of a job that gets a server free from this time on, and says when it leaves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Plan(in Arrival arrival, double serverFree, double work, TimeGrid grid)
    {
        var starts = double.MaxNative(arrival.Time, serverFree);
        (Arrives, Starts, Born, Class, ExitsAs) = (arrival.Time, starts, arrival.Born, arrival.Class, arrival.Class);
        Waits = arrival.WaitedBefore + (starts - arrival.Time);
        return Leaves = grid.Snap(starts + work);
    }
}
