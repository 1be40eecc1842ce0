using System.Runtime.CompilerServices;
using Simulazione.Models.Networks.Measurement;
using Simulazione.Models.Scheduling;

namespace Simulazione.Models.Networks.Recursions;

/// <summary>
/// Enters one station's visits in the ledger. A visit is counted when it ends. At a collection, the arrivals of the visits under way
/// are counted too, and taken off again at the next, so that every span gets just what happened within it.
/// </summary>
internal sealed class VisitBook(Ledger ledger, int station, IReadOnlyCollection<int> classesHere)
{
    private readonly VisitTally?[] tallies =
        [.. ledger.System.Select((_, jobClass) => classesHere.Contains(jobClass) ? ledger.Visits(station, jobClass) : null)];
    private readonly Counts[] countedEarly = new Counts[ledger.System.Length];
    private readonly bool isWatched = classesHere.Any(jobClass => ledger.Visits(station, jobClass).VisitWatches is not null)
        || ledger.System.Any(tally => tally.ResponseObservers is not null);

    public int[] Classes { get; } = [.. classesHere];

    public void Reset() => Array.Clear(countedEarly);

    /// <summary>These will be counted like arrivals, which they are not, so that is taken off beforehand.</summary>
    public void CountAsInitial(ReadOnlySpan<PlannedVisit> visits)
    {
        foreach (ref readonly var visit in visits)
        {
            tallies[visit.Class]!.Initial++;
            CountArrivals(visit.Class, -1, visit.Starts > 0 ? -1 : 0);
        }
    }

    public void CountEnded(ReadOnlySpan<PlannedVisit> visits)
    {
        if (isWatched)
        {
            Show(visits);
        }

        while (!visits.IsEmpty)
        {
            var sums = SumAlike(visits);
            Enter(sums, visits[0].Class, visits[0].ExitsAs);
            visits = visits[sums.Visits..];
        }
    }

    public void CountUnended(ReadOnlySpan<PlannedVisit> settled, ReadOnlySpan<PlannedVisit> unsettled, double now)
    {
        foreach (var jobClass in Classes)
        {
            var early = countedEarly[jobClass];
            CountArrivals(jobClass, -early.Jobs, -early.Delayed);
            ledger.System[jobClass].Entered -= early.Jobs;
            countedEarly[jobClass] = default;
        }

        AddUnderWay(settled, now);
        AddUnderWay(unsettled, now);
    }

    // Sums the first visits, for as long as they are of one class and go the same way. It calls nothing, so its sums stay in registers.
    [MethodImpl(HotPath.Loop)]
    private static Sums SumAlike(ReadOnlySpan<PlannedVisit> visits)
    {
        var (jobClass, exitsAs) = (visits[0].Class, visits[0].ExitsAs);
        var (count, delayed, response, wait, timeInSystem) = (0, 0, 0.0, 0.0, 0.0);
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
            delayed += visit.Starts > visit.Arrives ? 1 : 0;
        }

        return new Sums(count, delayed, response, wait, timeInSystem);
    }

    private void Enter(in Sums sums, int jobClass, int exitsAs)
    {
        tallies[jobClass]!.AddCompleted(sums.Visits, sums.Response, sums.Wait);
        CountArrivals(jobClass, sums.Visits, sums.Delayed);
        ledger.System[jobClass].TimePresent += sums.Response;
        if (exitsAs != PlannedVisit.StaysInNetwork)
        {
            ledger.System[exitsAs].AddServed(sums.Visits, sums.TimeInSystem);
            ledger.System[exitsAs].Entered += sums.Visits;
        }
    }

    private void AddUnderWay(ReadOnlySpan<PlannedVisit> visits, double now)
    {
        foreach (ref readonly var visit in visits)
        {
            if (visit.Arrives <= now)
            {
                var (jobClass, delayed) = (visit.Class, visit.Starts > visit.Arrives ? 1 : 0);
                countedEarly[jobClass] = new Counts(countedEarly[jobClass].Jobs + 1, countedEarly[jobClass].Delayed + delayed);
                CountArrivals(jobClass, 1, delayed);
                tallies[jobClass]!.AddUnderWay(now - visit.Arrives, Math.Min(now, visit.Starts) - visit.Arrives, timeBlocked: 0);
                ledger.System[jobClass].Entered++;
                ledger.System[jobClass].AddUnderWay(now - visit.Arrives);
            }
        }
    }

    private void CountArrivals(int jobClass, int jobs, int delayed)
    {
        tallies[jobClass]!.Offered += jobs;
        tallies[jobClass]!.Delayed += delayed;
    }

    private void Show(ReadOnlySpan<PlannedVisit> visits)
    {
        foreach (ref readonly var visit in visits)
        {
            tallies[visit.Class]!.Show(visit.Leaves - visit.Arrives, visit.Starts - visit.Arrives, timeBlocked: 0);
            if (visit.ExitsAs != PlannedVisit.StaysInNetwork)
            {
                ledger.System[visit.ExitsAs].Show(visit.Leaves - visit.Born);
            }
        }
    }

    private readonly record struct Counts(int Jobs, int Delayed);

    private readonly record struct Sums(int Visits, int Delayed, double Response, double Wait, double TimeInSystem);
}
