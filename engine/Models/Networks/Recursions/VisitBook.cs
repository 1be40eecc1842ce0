using Simulazione.Models.Networks.Measurement;

namespace Simulazione.Models.Networks.Recursions;

/// <summary>
/// Enters one station's visits in the ledger. A visit that has ended is entered whole. At a collection, the part so far of each visit
/// under way is entered too, and taken off again at the next, so that every span gets just what happened within it.
/// </summary>
internal sealed class VisitBook(Ledger ledger, int station, IReadOnlyCollection<int> classesHere)
{
    private readonly int[] classes = [.. classesHere];
    private readonly VisitTally?[] tallies =
        [.. ledger.System.Select((_, jobClass) => classesHere.Contains(jobClass) ? ledger.Visits(station, jobClass) : null)];
    private readonly Share[] enteredEarly = new Share[ledger.System.Length];
    private readonly Share[] underWay = new Share[ledger.System.Length];
    private readonly bool isWatched = classesHere.Any(jobClass => ledger.Visits(station, jobClass).VisitWatches is not null)
        || ledger.System.Any(tally => tally.ResponseObservers is not null);

    public void Reset() => Array.Clear(enteredEarly);

    public void CountEnded(ReadOnlySpan<Visit> visits)
    {
        if (isWatched)
        {
            Show(visits);
        }

        while (!visits.IsEmpty)
        {
            visits = visits[CountAlike(visits)..];
        }
    }

    public void CountUnended(ReadOnlySpan<Visit> settled, ReadOnlySpan<Visit> unsettled, double now)
    {
        AddUnderWay(settled, now);
        AddUnderWay(unsettled, now);
        foreach (var jobClass in classes)
        {
            var (share, before) = (underWay[jobClass], enteredEarly[jobClass]);
            Enter(
                jobClass,
                new Share(
                    share.Jobs - before.Jobs,
                    share.Delayed - before.Delayed,
                    share.Present - before.Present,
                    share.Waiting - before.Waiting));
            ledger.System[jobClass].Entered += share.Jobs - before.Jobs;
            (enteredEarly[jobClass], underWay[jobClass]) = (share, default);
        }
    }

    // Sums the first visits, for as long as they are of one class and go the same way.
    private int CountAlike(ReadOnlySpan<Visit> visits)
    {
        var (jobClass, exitsAs) = (visits[0].Class, visits[0].ExitsAs);
        var (count, delayed, response, wait, timeInSystem) = (0, 0, 0.0, 0.0, 0.0);
        for (; count < visits.Length; count++)
        {
            ref readonly var visit = ref visits[count];
            if (visit.Class != jobClass || visit.ExitsAs != exitsAs)
            {
                break;
            }

            response += visit.Leaves - visit.Arrives;
            wait += visit.Starts - visit.Arrives;
            timeInSystem += visit.Leaves - visit.Born;
            delayed += visit.Starts > visit.Arrives ? 1 : 0;
        }

        tallies[jobClass]!.AddCompleted(count, response, wait);
        Enter(jobClass, new Share(count, delayed, response, wait));
        if (exitsAs != Visit.StaysInNetwork)
        {
            ledger.System[exitsAs].AddServed(count, timeInSystem);
            ledger.System[exitsAs].Entered += count;
        }

        return count;
    }

    private void AddUnderWay(ReadOnlySpan<Visit> visits, double now)
    {
        foreach (ref readonly var visit in visits)
        {
            if (visit.Arrives <= now)
            {
                ref var share = ref underWay[visit.Class];
                share = new Share(
                    share.Jobs + 1,
                    share.Delayed + (visit.Starts > visit.Arrives ? 1 : 0),
                    share.Present + (now - visit.Arrives),
                    share.Waiting + (Math.Min(now, visit.Starts) - visit.Arrives));
            }
        }
    }

    private void Enter(int jobClass, Share share)
    {
        var tally = tallies[jobClass]!;
        tally.Offered += share.Jobs;
        tally.Delayed += share.Delayed;
        tally.AddAreas(share.Present, share.Waiting, share.Present - share.Waiting);
        ledger.System[jobClass].AddArea(share.Present);
    }

    private void Show(ReadOnlySpan<Visit> visits)
    {
        foreach (ref readonly var visit in visits)
        {
            tallies[visit.Class]!.Show(visit.Leaves - visit.Arrives, visit.Starts - visit.Arrives, timeBlocked: 0);
            if (visit.ExitsAs != Visit.StaysInNetwork)
            {
                ledger.System[visit.ExitsAs].Show(visit.Leaves - visit.Born);
            }
        }
    }

    /// <summary>Some visits' count, and their times present and waiting.</summary>
    private readonly record struct Share(long Jobs, long Delayed, double Present, double Waiting);
}
