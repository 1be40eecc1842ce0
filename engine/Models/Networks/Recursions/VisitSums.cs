using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Simulazione.Models.Scheduling;

namespace Simulazione.Models.Networks.Recursions;

/// <summary>The sums over some jobs' visits, or over their whole stays in the network.</summary>
internal readonly record struct StaySums(int Jobs, double Response, double Wait, double LastLeaves);

/// <summary>
/// Sums the first of some visits, for as long as they are of one class and go the same way. These loops call nothing, so their sums stay in
/// registers.
/// </summary>
internal static class VisitSums
{
    [MethodImpl(HotPath.Loop)]
    public static Ended OfEnded(ReadOnlySpan<PlannedVisit> visits)
    {
        var (jobClass, exitsAs) = (visits[0].Class, visits[0].ExitsAs);
        var (count, delayed, response, wait, timeInSystem, waits) = (0, 0, 0.0, 0.0, 0.0, 0.0);
        foreach (ref readonly var visit in visits)
        {
            if (visit.Class != jobClass || visit.ExitsAs != exitsAs)
            {
                break;
            }

            count++;
            response += visit.Leaves - visit.Arrives;
            wait += visit.Starts - visit.Arrives;
            timeInSystem += visit.Leaves - visit.Born;
            waits += visit.Waits;
            delayed += visit.Starts > visit.Arrives ? 1 : 0;
        }

        return new(delayed, new(count, response, wait, 0), new(count, timeInSystem, waits, visits[count - 1].Leaves));
    }

    /// <summary>
    /// The same in two parts: the jobs that came within the span, and those carried over from the one before. They leave in no order that
    /// the processor could guess, so each is added to both lanes of a vector, under a mask. It stops at a job that is older still.
    /// </summary>
    [MethodImpl(HotPath.Loop)]
    public static (Ended Own, Ended Carried) OfEnded(ReadOnlySpan<PlannedVisit> visits, double spanStart, double previousStart)
    {
        var (jobClass, exitsAs, delayed) = (visits[0].Class, visits[0].ExitsAs, 0);
        var oldestBorn = exitsAs == PlannedVisit.StaysInNetwork ? double.NegativeInfinity : previousStart;
        var (start, firstLane) = (Vector128.Create(spanStart), Vector128.Create(-1L, 0).AsDouble());
        Vector128<double> response = default, wait = default, timeInSystem = default, waits = default, last = default;
        Vector128<long> here = default, inSystem = default;
        foreach (ref readonly var visit in visits)
        {
            if (visit.Class != jobClass || visit.ExitsAs != exitsAs || visit.Arrives < previousStart || visit.Born < oldestBorn)
            {
                break;
            }

            var (arrives, born, leaves) = (Vector128.Create(visit.Arrives), Vector128.Create(visit.Born), Vector128.Create(visit.Leaves));
            var (byArrival, byBirth) = (Vector128.LessThan(arrives, start) ^ firstLane, Vector128.LessThan(born, start) ^ firstLane);
            delayed += visit.Starts > visit.Arrives ? 1 : 0;
            here -= byArrival.AsInt64();
            response += (leaves - arrives) & byArrival;
            wait += (Vector128.Create(visit.Starts) - arrives) & byArrival;
            inSystem -= byBirth.AsInt64();
            timeInSystem += (leaves - born) & byBirth;
            waits += Vector128.Create(visit.Waits) & byBirth;
            last = Vector128.MaxNative(last, leaves & byBirth);
        }

        return (
            new(delayed, new((int)here[0], response[0], wait[0], 0), new((int)inSystem[0], timeInSystem[0], waits[0], last[0])),
            new(0, new((int)here[1], response[1], wait[1], 0), new((int)inSystem[1], timeInSystem[1], waits[1], last[1])));
    }

    /// <summary>Sums the visits of one class that have begun by now, passing over all others.</summary>
    [MethodImpl(HotPath.Loop)]
    public static UnderWaySums OfUnderWay(ReadOnlySpan<PlannedVisit> visits, int jobClass, double now, UnderWaySums before)
    {
        var (jobs, delayed, present, waiting, serving) = before;
        foreach (ref readonly var visit in visits)
        {
            if (visit.Arrives <= now && visit.Class == jobClass)
            {
                var (age, waited) = (now - visit.Arrives, double.MinNative(now, visit.Starts) - visit.Arrives);
                jobs++;
                delayed += visit.Starts > visit.Arrives ? 1 : 0;
                present += age;
                waiting += waited;
                serving += age - waited;
            }
        }

        return new(jobs, delayed, present, waiting, serving);
    }

    /// <param name="Here">Of their visits.</param>
    /// <param name="InSystem">Of their stays in the network, if they leave it.</param>
    public readonly record struct Ended(int Delayed, StaySums Here, StaySums InSystem);

    public readonly record struct UnderWaySums(int Jobs, int Delayed, double Present, double Waiting, double Serving);
}
