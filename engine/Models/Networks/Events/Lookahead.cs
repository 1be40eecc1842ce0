using System.Runtime.CompilerServices;
using Simulazione.Models.Networks.Routing;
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
    private const int Depth = 5;
    private const int FewestEvents = 2 << Depth;

    private readonly Calendar calendar = world.Calendar;
    private readonly Lane[] lanes = world.Lanes;
    private readonly bool hasManyStations = world.Stations.Length >= ManyStations;
    private Recent lanesLeft;
    private Recent lanesJoined;
    private Recent alarmsRung;
    private int lastOfJobs;
    private int lastOfAlarms;

    public bool IsWorthwhile => hasManyStations || calendar.OfJobs.Count + calendar.OfAlarms.Count >= HotPath.LongQueue;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void BeforeEventOfJob()
    {
        ref readonly var events = ref calendar.OfJobs;
        if (events.Count >= FewestEvents && events.SoonAfter(lastOfJobs, Depth) is { Key: < double.PositiveInfinity } soon)
        {
            world.Jobs.Prefetch(soon.Item);
            if (hasManyStations)
            {
                FollowLeaving(soon.Place);
            }
        }

        lastOfJobs = events.FirstSlot;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void BeforeAlarm()
    {
        ref readonly var events = ref calendar.OfAlarms;
        if (events.Count >= FewestEvents && events.SoonAfter(lastOfAlarms, Depth - 1) is { Key: < double.PositiveInfinity } soon)
        {
            FollowRinging(soon.Item);
        }

        lastOfAlarms = events.FirstSlot;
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
    private static void FetchPartsOf(Lane lane)
    {
        HotPath.PrefetchObject(lane.Station, isLarge: true);
        HotPath.PrefetchObject(lane.Tally);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FollowLeaving(int lane)
    {
        lanesLeft.Add(lane);
        HotPath.PrefetchObject(lanes[lane]);
        if (lanes[lanesLeft[1]] is { } second)
        {
            FetchPartsOf(second);
            HotPath.PrefetchObject(second.Onward.Router);
        }

        if (lanes[lanesLeft[2]] is { } third)
        {
            var router = third.Onward.Router;
            world.Jobs.Prefetch(third.Station.FirstComer);
            HotPath.PrefetchObject(router.Targets);
            HotPath.PrefetchObject((router as RandomRouter)?.Chances);
        }

        if (lanes[lanesLeft[3]] is { } fourth)
        {
            FetchNextOf((fourth.Onward.Router as RandomRouter)?.Chances);
        }

        if (lanes[lanesLeft[4]] is { } fifth)
        {
            var router = fifth.Onward.Router;
            var target = router is RandomRouter random ? random.Foresee() : router.Targets[0];
            FollowJoining(world.LaneNumber(HotPath.AtLeastZero(target), fifth.Class));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FollowJoining(int lane)
    {
        lanesJoined.Add(lane);
        HotPath.PrefetchObject(lanes[lane]);
        if (lanes[lanesJoined[1]] is { } second)
        {
            FetchPartsOf(second);
            HotPath.PrefetchObject(second.Service);
        }

        FetchNextOf(lanes[lanesJoined[2]]?.Service);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FollowRinging(int alarm)
    {
        alarmsRung.Add(alarm);
        HotPath.PrefetchObject(calendar.AlarmOf(alarm));
        var second = calendar.AlarmOf(alarmsRung[1]);
        if (second is SourceNode.Tick tick)
        {
            HotPath.PrefetchObject(tick.Clock);
            FollowJoining(tick.LaneNumber);
            HotPath.PrefetchObject((calendar.AlarmOf(alarmsRung[2]) as SourceNode.Tick)?.Gaps);
            FetchNextOf((calendar.AlarmOf(alarmsRung[3]) as SourceNode.Tick)?.Gaps);
        }
        else
        {
            world.Jobs.Prefetch(second.Job);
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
