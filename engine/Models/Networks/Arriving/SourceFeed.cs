using System.Globalization;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Live;
using Simulazione.Models.Networks.Structure;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Networks.Arriving;

/// <summary>A source's clocks, and how many jobs each of their ticks brings.</summary>
internal sealed class SourceFeed
{
    private readonly ValueReader? batches;
    private readonly long jobsPerTick;
    private long jobsLeft;

    /// <param name="world">Null in the recursions, which take no live values.</param>
    public SourceFeed(Source source, TimeGrid grid, NetworkStreams streams, World? world = null)
    {
        Source = source;
        Clocks = ClocksOf(source, grid, streams, world);
        batches =
            source.Batch is null ? null : new ValueReader(source.Batch, streams.Find(source.Name, NetworkInputs.Batch), world?.Machine);
        jobsPerTick = source.Arrivals is Population population ? population.Size : 1;
        BringsOneJobPerTick = batches is null && jobsPerTick == 1 && source.Limit is null && !Clocks[0].Thins;
    }

    public Source Source { get; }

    /// <summary>One for each copy, except that Poisson copies add up to one.</summary>
    public ArrivalClock[] Clocks { get; }

    public bool BringsOneJobPerTick { get; }

    public bool HasReachedLimit => jobsLeft == 0;

    public void Start(double horizon)
    {
        jobsLeft = Source.Limit ?? long.MaxValue;
        foreach (var clock in Clocks)
        {
            clock.Start(horizon);
        }
    }

    public long JobsAt(ArrivalClock clock, double tick)
    {
        if (!clock.Keeps(tick))
        {
            return 0;
        }

        var jobs = Math.Min(jobsLeft, batches is null ? jobsPerTick : jobsPerTick * BatchSize(batches.Next(), tick));
        jobsLeft -= jobs;
        return jobs;
    }

    private static ArrivalClock[] ClocksOf(Source source, TimeGrid grid, NetworkStreams streams, World? world)
    {
        VariateStream Stream(string input) => streams[source.Name, input];
        ArrivalClock[] Copies(Func<int, ArrivalClock> clock) => [.. Enumerable.Range(0, source.Copies).Select(clock)];

        switch (source.Arrivals)
        {
            case PoissonArrivals poisson:
                return streams.Find(source.Name, NetworkInputs.Interarrival) is { } gaps
                    ? [new RenewalClock(grid, gaps, null)]
                    : [new ScheduledClock(poisson.Rate, source.Copies, Stream(NetworkInputs.UnitGap))];
            case FollowedArrivals followed:
                return [new FollowedClock(world!, followed.Rate, source.Copies, Stream(NetworkInputs.GapOf(followed)))];
            case ThinnedArrivals thinned:
                var live = thinned.IsLive ? world!.Machine!.ReaderOf(new Value(thinned.Rate)) : default(LiveReader?);
                return [new ThinnedClock(thinned, live, source.Copies, Stream(NetworkInputs.UnitGap), Stream(NetworkInputs.Thinning))];
            case LiveGapArrivals spaced:
                ValueReader Reader(Value value, string input) => new(value, streams.Find(source.Name, input), world!.Machine);
                return Copies(_ => new LiveGapClock(
                    world!.Calendar,
                    Reader(spaced.Gap, NetworkInputs.Interarrival),
                    spaced.First is null ? null : Reader(spaced.First, NetworkInputs.First)));
            case RenewalArrivals renewal:
                return Copies(copy => new RenewalClock(
                    grid,
                    streams[NetworkInputs.NameForCopy(source, NetworkInputs.Interarrival, copy, renewal.Gap.IsIndependent)],
                    streams.Find(source.Name, NetworkInputs.First)));
            case ModulatedArrivals modulated:
                var phases = new Phases(modulated);
                return Copies(_ => new ModulatedClock(phases, Stream(NetworkInputs.UnitGap), Stream(NetworkInputs.Phase)));
            case CountedArrivals counted:
                return Copies(copy =>
                {
                    var inputs = counted.InputOf(source)
                        .Inputs(NetworkInputs.NameForCopy(source, NetworkInputs.Counts, copy, isIndependent: false));
                    return new CountedClock(counted, counted.InputOf(source).Open([.. inputs.Select(input => streams[input.Name])]));
                });
            case TraceArrivals trace:
                return Copies(_ => new TraceClock(trace.Times));
            case Population:
                return Copies(_ => new TraceClock([0]));
            default:
                throw new NotSupportedException($"No clock is known for {source.Arrivals.GetType().Name}.");
        }
    }

    private long BatchSize(double drawn, double time)
    {
        if (drawn % 1 == 0 && drawn is >= 0 and <= NetworkLimits.JobsPresent)
        {
            return (long)drawn;
        }

        throw new ModelFaultException(Source.Place, string.Create(
            CultureInfo.InvariantCulture,
            $"a batch of '{Source.Name}' has {drawn:G6} jobs at time {time:G6}; "
            + $"'batch' must give whole numbers from 0 to {NetworkLimits.JobsPresent:N0}"));
    }
}
