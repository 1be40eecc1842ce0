using System.Runtime.CompilerServices;
using Simulazione.Models.Networks.Measurement;
using Simulazione.Models.Scheduling;
using Simulazione.Models.Seam;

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
        || ledger.System.Any(tally => tally.Watches is not null);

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
        var spanStart = ledger.System[0].SpanStart;
        while (!visits.IsEmpty)
        {
            if (visits[0].Born < spanStart)
            {
                EnterCarried(visits[0]);
                visits = visits[1..];
                continue;
            }

            var sums = SumAlike(visits, spanStart);
            Enter(sums, visits[sums.Visits - 1]);
            if (isWatched)
            {
                Show(visits[..sums.Visits]);
            }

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
    private static Sums SumAlike(ReadOnlySpan<PlannedVisit> visits, double spanStart)
    {
        var (jobClass, exitsAs) = (visits[0].Class, visits[0].ExitsAs);
        var (count, delayed, response, wait, timeInSystem, waits) = (0, 0, 0.0, 0.0, 0.0, 0.0);
        foreach (ref readonly var visit in visits)
        {
            if (visit.Class != jobClass || visit.ExitsAs != exitsAs || visit.Born < spanStart)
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

        return new Sums(count, delayed, response, wait, timeInSystem, waits);
    }

    // A job that entered in an earlier period. It may have come to this station in the present one.
    private void EnterCarried(in PlannedVisit visit)
    {
        tallies[visit.Class]!.Complete(visit.Arrives, visit.Leaves, visit.Starts - visit.Arrives, timeBlocked: 0);
        CountArrivals(visit.Class, 1, visit.Starts > visit.Arrives ? 1 : 0);
        ledger.System[visit.Class].TimePresent += visit.Leaves - visit.Arrives;
        if (visit.ExitsAs != PlannedVisit.StaysInNetwork)
        {
            ledger.System[visit.ExitsAs].LeaveCarried(Fate.Served, visit.Born, visit.Leaves, visit.Waits);
            ledger.System[visit.ExitsAs].Entered++;
        }
    }

    private void Enter(in Sums sums, in PlannedVisit last)
    {
        var (jobClass, exitsAs) = (last.Class, last.ExitsAs);
        tallies[jobClass]!.AddCompleted(sums.Visits, sums.Response, sums.Wait);
        CountArrivals(jobClass, sums.Visits, sums.Delayed);
        ledger.System[jobClass].TimePresent += sums.Response;
        if (exitsAs != PlannedVisit.StaysInNetwork)
        {
            ledger.System[exitsAs].AddServed(sums.Visits, sums.TimeInSystem, sums.Waits, last.Leaves);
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
                tallies[jobClass]!.AddUnderWay(visit.Arrives, now, Math.Min(now, visit.Starts) - visit.Arrives, timeBlocked: 0);
                ledger.System[jobClass].Entered++;
                ledger.System[jobClass].AddUnderWay(visit.Born, now - visit.Arrives);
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
                ledger.System[visit.ExitsAs].Show(visit.Leaves - visit.Born, visit.Waits);
            }
        }
    }

    private readonly record struct Counts(int Jobs, int Delayed);

    private readonly record struct Sums(int Visits, int Delayed, double Response, double Wait, double TimeInSystem, double Waits);
}
