using System.Globalization;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Structure;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Networks.Arriving;

/// <summary>A source's clocks, and how many jobs each of their ticks brings.</summary>
internal sealed class SourceFeed
{
    private readonly VariateStream? batches;
    private readonly long jobsPerTick;
    private long jobsLeft;

    public SourceFeed(Source source, TimeGrid grid, NetworkStreams streams)
    {
        Source = source;
        Clocks = ClocksOf(source, grid, streams);
        batches = streams.Find(source.Name, NetworkInputs.Batch);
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

    private static ArrivalClock[] ClocksOf(Source source, TimeGrid grid, NetworkStreams streams)
    {
        VariateStream Stream(string input) => streams[source.Name, input];
        ArrivalClock[] Copies(Func<int, ArrivalClock> clock) => [.. Enumerable.Range(0, source.Copies).Select(clock)];

        switch (source.Arrivals)
        {
            case PoissonArrivals poisson:
                return streams.Find(source.Name, NetworkInputs.Interarrival) is { } gaps
                    ? [new RenewalClock(grid, gaps, null)]
                    : [new ScheduledClock(poisson.Rate, source.Copies, Stream(NetworkInputs.UnitGap))];
            case ThinnedArrivals thinned:
                return [new ThinnedClock(thinned, source.Copies, Stream(NetworkInputs.UnitGap), Stream(NetworkInputs.Thinning))];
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
            default:
                return Copies(_ => new TraceClock([0]));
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
