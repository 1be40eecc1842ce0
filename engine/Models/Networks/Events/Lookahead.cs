using System.Runtime.CompilerServices;
using Simulazione.Models.Networks.Resources;
using Simulazione.Models.Networks.Routing;
using Simulazione.Models.Scheduling;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Networks.Events;

/// <summary>
/// Fetches what coming events will need, once a network has outgrown the caches. An event follows a chain of references, and each link
/// would wait for memory in turn. So an event that is some turns away is followed one link further at every turn. These are only hints:
/// a wrong guess changes no result.
/// </summary>
internal sealed class Lookahead(World world)
{
    private const int ManyStations = 500;

    // Events are picked up about 2 to this power turns before they happen.
    private const int Depth = 6;
    private const int FewestEvents = 2 << Depth;

    private readonly EventCalendar calendar = world.Calendar;
    private readonly JobPool jobs = world.Jobs;
    private readonly Holdings? held = world.Resources?.Held;
    private readonly StationClass[] stationClasses = world.StationClasses;
    private readonly bool hasManyStations = world.Stations.Length >= ManyStations;
    // By station and class, and null where the station is plain.
    private readonly object[]?[] footprints = world.Stations.Length >= ManyStations
        ? Array.ConvertAll(world.StationClasses, here => here?.Station.Footprint.ToArray() is [_, ..] objects ? objects : null)
        : [];

    private Recent jobsDue;
    private Recent leaving;
    private Recent joining;
    private Recent noticesDue;
    private Recent ticksDue;
    private int lastOfJobs;
    private int lastOfNotices;

    public bool IsWorthwhile =>
        hasManyStations || PendingEvents >= (jobs.Extent >= HotPath.LongQueue ? FewestEvents : HotPath.LongQueue);

    private int PendingEvents => calendar.OfJobs.Count + calendar.OfNotices.Count;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void BeforeEventOfJob()
    {
        ref readonly var events = ref calendar.OfJobs;
        if (events.Count >= FewestEvents && events.SoonAfter(lastOfJobs, Depth) is { Key: < double.PositiveInfinity } soon)
        {
            jobsDue.Add(soon.Item);
            held?.PrefetchNewestOf(jobsDue[3]);
            if (hasManyStations)
            {
                jobs.Prefetch(soon.Item);
                FollowLeaving(soon.Place);
            }
            else
            {
                jobs.PrefetchForLeaving(soon.Item);
            }
        }

        lastOfJobs = events.FirstSlot;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void BeforeNotice()
    {
        ref readonly var events = ref calendar.OfNotices;
        if (events.Count >= FewestEvents && events.SoonAfter(lastOfNotices, Depth) is { Key: < double.PositiveInfinity } soon)
        {
            FollowNotice(soon.Item);
        }

        lastOfNotices = events.FirstSlot;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FetchNextOf(VariateStream? stream)
    {
        if (stream is not null)
        {
            HotPath.Prefetch(in stream.NextPlace);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FetchPartsOf(StationClass here)
    {
        HotPath.PrefetchObject(here.Station, isLarge: true);
        HotPath.PrefetchObject(here.Tally);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FetchStationClass(int here)
    {
        HotPath.PrefetchObject(stationClasses[here]);
        if (hasManyStations && footprints[here] is { } footprint)
        {
            HotPath.PrefetchObject(footprint);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FetchFootprintOf(int here)
    {
        if (hasManyStations)
        {
            foreach (var touched in footprints[here].AsSpan())
            {
                HotPath.PrefetchObject(touched);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FollowLeaving(int here)
    {
        leaving.Add(here);
        FetchStationClass(here);
        FetchFootprintOf(leaving[2]);
        if (stationClasses[leaving[1]] is { } second)
        {
            FetchPartsOf(second);
            HotPath.PrefetchObject(second.Onward.Router);
        }

        if (stationClasses[leaving[2]] is { } third)
        {
            var router = third.Onward.Router;
            jobs.Prefetch(third.Station.FirstComer);
            HotPath.PrefetchObject(router.Targets);
            HotPath.PrefetchObject((router as RandomRouter)?.Chances);
        }

        if (stationClasses[leaving[3]] is { } fourth)
        {
            FetchNextOf((fourth.Onward.Router as RandomRouter)?.Chances);
        }

        if (stationClasses[leaving[4]] is { } fifth)
        {
            var router = fifth.Onward.Router;
            var target = router is RandomRouter random ? random.Foresee() : router.Targets[0];
            FollowJoining(world.StationClassNumber(HotPath.AtLeastZero(target), fifth.Class));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FollowJoining(int here)
    {
        joining.Add(here);
        FetchStationClass(here);
        FetchFootprintOf(joining[2]);
        if (stationClasses[joining[1]] is { } second)
        {
            FetchPartsOf(second);
            HotPath.PrefetchObject(second.Service);
        }

        FetchNextOf(stationClasses[joining[2]]?.Service);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FollowNotice(int notice)
    {
        noticesDue.Add(notice);
        HotPath.PrefetchObject(calendar.NoticeOf(notice));
        var second = calendar.NoticeOf(noticesDue[1]);
        if (second is SourceNode.Tick tick)
        {
            ticksDue.Add(tick.Number);
            HotPath.PrefetchObject(tick.Clock);
            FollowJoining(tick.StationClassNumber);
            HotPath.PrefetchObject((calendar.NoticeOf(ticksDue[1]) as SourceNode.Tick)?.Gaps);
            FetchNextOf((calendar.NoticeOf(ticksDue[2]) as SourceNode.Tick)?.Gaps);
        }
        else
        {
            jobs.Prefetch(second.Job);
            if (hasManyStations && second.Place >= 0)
            {
                FollowLeaving(second.Place);
            }
        }
    }

    /// <summary>The last few numbers added, by their age.</summary>
    private struct Recent
    {
        private InlineArray8<int> ring;
        private int count;

        public readonly int this[int age] => ring[(count - age) & 7];

        public void Add(int number) => ring[++count & 7] = number;
    }
}
