using Simulazione.Models.Networks.Description;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Exact.Traffic;

/// <summary>Sets the work that comes to one station against the work that it can do.</summary>
/// <param name="offered">Jobs per unit time, for each visit.</param>
internal sealed class StationLoad(StationProfile profile, Func<TrafficNode, Bounds> offered)
{
    // A load of 1 written as 0.1 × 10 or 3 × (1/3) must not pass for stable through rounding.
    private const double Rounding = 1e-12;
    private const int LongestQueueTried = 10_000;
    private static readonly double[] VeryLongQueues = [1e6, 1e6 + 1, 1e7 + 2, 1e8 + 3, 1e9];

    private Station Station => profile.Station;

    /// <summary>Work per unit time, with every server busy.</summary>
    public Bounds Capacity => (Station.Speeds?.Sum() ?? Station.Servers.LongRunMean + Overtime()) * Availability();

    /// <summary>The work per unit time that would join a very long queue.</summary>
    public Bounds Work =>
        Bounds.Sum(profile.Visits.Select(visit => offered(visit) * WorkOf(visit))) * profile.JobsPerArrival * ShareAdmitted();

    /// <summary>Whether its servers never idle, and never waste work, while a job waits.</summary>
    public bool KeepsWorking =>
        !profile.CanBeBlocked && !profile.UsesResources && !profile.RepeatsWork && profile.JobsPerArrival.IsExact
        && profile.Discipline is not Polling { Serve: PollingService.Limited, Switchover: not null };

    public bool HasBoundedQueue => (Station.Capacity is not null && !profile.Blocks) || Station.Red is not null;

    /// <param name="isClockwork">Whether nothing before it is random.</param>
    /// <param name="relief">Work counted in the upper bound that a route would send elsewhere if this queue grew.</param>
    public (Stability Stability, string? Reason) Judge(bool isClockwork, double relief)
    {
        var (work, capacity) = (Work, Capacity);
        var margin = isClockwork && IsClockwork() ? -Rounding : Rounding;
        if (work.Low > 0 && work.Low >= capacity.High * (1 - margin) && (double.IsFinite(capacity.High) || !double.IsFinite(work.Low)))
        {
            return (Stability.Unstable, Overload(work.Low, capacity));
        }

        if (LimitedPolling() is { } polling)
        {
            return polling;
        }

        var keepsUp = KeepsWorking && work.High - relief < capacity.Low * (1 - margin) && !MayStarve();
        var isBounded = HasBoundedQueue && !profile.CanBeBlocked && !profile.UsesResources && profile.JobsPerArrival.IsExact;
        return (keepsUp || isBounded ? Stability.Stable : Stability.Unknown, null);
    }

    public bool IsClockwork() =>
        Station.Failures is null && profile.Discipline is not Polling
            && profile.Visits.All(visit => SourceFlow.IsClockwork(profile.ServiceOf(visit)));

    private Bounds WorkOf(TrafficNode visit)
    {
        var service = profile.ServiceOf(visit);
        if (profile.PatienceOf(visit) is { } patience)
        {
            // Patience ends once service begins, so it bounds only a queue whose jobs have not begun.
            var mayBeginAtOnce = profile.Preemption != Interruption.None
                || profile.Discipline is ProcessorSharing or ShortestRemainingTime or RoundRobin;
            return double.IsFinite(patience.Mean) && !mayBeginAtOnce && profile.Visits.All(other => profile.PatienceOf(other) is not null)
                ? 0
                : Bounds.UpTo(service.Mean);
        }

        // A fresh draw after each interruption cuts the longest services short.
        var isRedrawn = (profile.Preemption == Interruption.Resample || profile.ShiftEnd == Interruption.Resample)
            && !service.IsExponential;
        return double.IsNaN(service.Mean)
            ? Bounds.UpTo(double.PositiveInfinity)
            : isRedrawn ? new Bounds(service.Minimum, service.Mean) : service.Mean;
    }

    private Bounds ShareAdmitted()
    {
        if (HasBoundedQueue)
        {
            return 0;
        }

        if (Station.Balk is not { } balk)
        {
            return 1;
        }

        var shares = Array.ConvertAll(VeryLongQueues, present => 1 - Math.Clamp(balk.Evaluate(present), 0, 1));
        if (shares.Any(double.IsNaN) || Station.Capacity is not null)
        {
            return Bounds.UpTo(1);
        }

        // The shares are only samples of the limit, so the lower bound leaves room; and one certain balk stops the queue there.
        var isStopped = shares.Min() == 0 || Enumerable.Range(0, LongestQueueTried).Any(present => balk.Evaluate(present) >= 1);
        return new(isStopped ? 0 : shares.Min() - (shares.Max() - shares.Min()), shares.Max());
    }

    private Bounds Availability()
    {
        if (Station.Failures is not { } failures)
        {
            return 1;
        }

        // A timetable of failures could fall in step with the shifts.
        var share = failures.Uptime.Law!.Mean / (failures.Uptime.Law.Mean + failures.Repair.Law!.Mean);
        return double.IsNaN(share) || Station.Servers.Repeats ? Bounds.UpTo(1) : share;
    }

    // A server that goes off duty finishes its job, which takes at most E[S²]/E[S] on average (Lorden's inequality).
    private Bounds Overtime()
    {
        var servers = Station.Servers;
        if (!servers.Repeats || profile.ShiftEnd != Interruption.None)
        {
            return 0;
        }

        var leaving = servers.Values.Select((count, step) => count - servers.ValueAt(step + 1)).Where(drop => drop > 0).Sum();
        var longest = profile.Visits.Select(profile.ServiceOf).Select(law => law.IsIndependent ? law.SecondMoment / law.Mean : law.Maximum)
            .Where(time => !double.IsNaN(time)).DefaultIfEmpty().Max();
        return Bounds.UpTo(profile.Discipline is ProcessorSharing ? double.PositiveInfinity : leaving) * (longest / servers.Period);
    }

    // Jobs that never leave can keep the others from the servers, unless every job gets its turn.
    private bool MayStarve() =>
        profile.Visits.Any(visit => visit.IsClosed) && profile.Visits.Any(visit => !visit.IsClosed && offered(visit).High > 0)
        && !profile.NobodyWaits && profile.Discipline is not (Fifo or RandomOrder or ProcessorSharing or RoundRobin);

    // A round lasts s/(1 − ρ) on average, and in that time each class must bring fewer jobs than the limit.
    private (Stability, string?)? LimitedPolling()
    {
        if (profile.Discipline is not Polling { Serve: PollingService.Limited, Next: PollingOrder.Cyclic } polling
            || polling.Switchover is not { } switchover
            || profile is not { Obstacle: null, Servers: 1, Visits.Count: > 0, Refuses: false, HasImpatience: false }
            || profile.Visits.Any(visit => visit.IsClosed || !offered(visit).IsExact))
        {
            return null;
        }

        var round = profile.Visits.Sum(visit => switchover[visit.Class]?.Law!.Mean ?? 0);
        var busiest = profile.Visits.MaxBy(visit => offered(visit).Low)!;
        var load = Work.Low + (offered(busiest).Low * round / polling.Limit);
        return load switch
        {
            < 1 - Rounding => (Stability.Stable, null),
            > 1 + Rounding => (Stability.Unstable,
                $"Station '{profile.Name}' cannot keep up with class '{profile.Network.Classes[busiest.Class].Name}': " +
                    $"with the switchovers its load is {load:G4}. Raise the polling limit, or shorten the switchover or the service."),
            _ => (Stability.Unknown, null),
        };
    }

    private string Overload(double work, Bounds capacity)
    {
        if (capacity.High == 0)
        {
            return $"Station '{profile.Name}' gets jobs but has no server in the long run. Give it a server, " +
                "or a 'period' for its schedule.";
        }

        if (double.IsInfinity(work))
        {
            return $"Station '{profile.Name}' gets an infinite amount of work on average, so jobs pile up without end. " +
                "Give its service times and batches a finite mean, with 'truncate' for example.";
        }

        var load = work / capacity.High;
        var about = Work.IsExact && capacity.IsExact ? "" : "at least ";
        var servers = double.IsNaN(profile.Servers) || Station.Speeds is not null || Station.Failures is not null
            ? "more servers"
            : $"at least {Math.Floor(work * (1 + Rounding)) + 1} servers";
        return $"Station '{profile.Name}' cannot keep up: its load is {about}{load:G4}, and must be below 1, " +
            $"so the queue grows without end. Give it {servers}, a shorter service or fewer arrivals, or let it turn jobs away.";
    }
}
