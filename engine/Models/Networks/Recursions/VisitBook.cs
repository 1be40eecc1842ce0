using Simulazione.Models.Networks.Measurement;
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
        var spans = ledger.System[0];
        while (!visits.IsEmpty)
        {
            visits = visits[(spans.SpanStart == double.NegativeInfinity ? CountAlike(visits) : CountByPeriod(visits, spans))..];
        }
    }

    public void CountUnended(ReadOnlySpan<PlannedVisit> settled, ReadOnlySpan<PlannedVisit> unsettled, double now)
    {
        foreach (var jobClass in Classes)
        {
            var (early, system) = (countedEarly[jobClass], ledger.System[jobClass]);
            var sums = VisitSums.OfUnderWay(unsettled, jobClass, now, VisitSums.OfUnderWay(settled, jobClass, now, default));
            countedEarly[jobClass] = new Counts(sums.Jobs, sums.Delayed);
            CountArrivals(jobClass, sums.Jobs - early.Jobs, sums.Delayed - early.Delayed);
            tallies[jobClass]!.AddUnderWay(sums.Jobs, sums.Present, sums.Waiting, sums.Serving);
            system.Entered += sums.Jobs - early.Jobs;
            system.AddUnderWay(sums.Jobs, sums.Present);
        }

        if (ledger.IsClosingPeriods)
        {
            CountUnfinished(settled, now);
            CountUnfinished(unsettled, now);
        }
    }

    /// <returns>How many of the first visits it counted.</returns>
    private int CountAlike(ReadOnlySpan<PlannedVisit> visits)
    {
        var sums = VisitSums.OfEnded(visits);
        Enter(sums, visits[0].Class, visits[0].ExitsAs);
        if (isWatched)
        {
            Show(visits[..sums.Here.Jobs]);
        }

        return sums.Here.Jobs;
    }

    private int CountByPeriod(ReadOnlySpan<PlannedVisit> visits, SystemTally spans)
    {
        var (jobClass, exitsAs, previousStart) = (visits[0].Class, visits[0].ExitsAs, spans.PreviousSpanStart);
        if (isWatched || visits[0].Arrives < previousStart || (exitsAs != PlannedVisit.StaysInNetwork && visits[0].Born < previousStart))
        {
            CountOne(visits[0]);
            return 1;
        }

        var (own, carried) = VisitSums.OfEnded(visits, spans.SpanStart, previousStart);
        Enter(own, jobClass, exitsAs);
        if (carried.Here is { Jobs: > 0 } here)
        {
            tallies[jobClass]!.AddCarried(previousStart, here.Jobs, here.Response, here.Wait, timeBlocked: 0);
            CountArrivals(jobClass, here.Jobs, delayed: 0);
            ledger.System[jobClass].TimePresent += here.Response;
        }

        if (exitsAs != PlannedVisit.StaysInNetwork && carried.InSystem is { Jobs: > 0 } stays)
        {
            ledger.System[exitsAs].AddCarriedServed(previousStart, stays.Jobs, stays.Response, stays.Wait, stays.LastLeaves);
            ledger.System[exitsAs].Entered += stays.Jobs;
        }

        return own.Here.Jobs + carried.Here.Jobs;
    }

    private void CountOne(in PlannedVisit visit)
    {
        tallies[visit.Class]!.Complete(visit.Arrives, visit.Leaves, visit.Starts - visit.Arrives, timeBlocked: 0);
        CountArrivals(visit.Class, 1, visit.Starts > visit.Arrives ? 1 : 0);
        ledger.System[visit.Class].TimePresent += visit.Leaves - visit.Arrives;
        if (visit.ExitsAs != PlannedVisit.StaysInNetwork)
        {
            ledger.System[visit.ExitsAs].CountExit(Fate.Served, visit.Born, visit.Leaves, visit.Waits);
            ledger.System[visit.ExitsAs].Entered++;
        }
    }

    private void Enter(in VisitSums.Ended sums, int jobClass, int exitsAs)
    {
        var (delayed, here, stays) = sums;
        tallies[jobClass]!.AddCompleted(here.Jobs, here.Response, here.Wait);
        CountArrivals(jobClass, here.Jobs, delayed);
        ledger.System[jobClass].TimePresent += here.Response;
        if (exitsAs != PlannedVisit.StaysInNetwork)
        {
            ledger.System[exitsAs].AddServed(stays.Jobs, stays.Response, stays.Wait, stays.LastLeaves);
            ledger.System[exitsAs].Entered += stays.Jobs;
        }
    }

    private void CountUnfinished(ReadOnlySpan<PlannedVisit> visits, double now)
    {
        foreach (ref readonly var visit in visits)
        {
            if (visit.Arrives <= now)
            {
                tallies[visit.Class]!.EnterUnfinished(visit.Arrives);
                ledger.System[visit.Class].EnterUnfinished(visit.Born);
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
}
