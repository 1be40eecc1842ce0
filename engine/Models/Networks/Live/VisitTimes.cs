using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Networks.Live;

/// <summary>
/// Reads the work and the patience of one class at one station, where either is live or an itinerary can replace the work.
/// </summary>
internal sealed class VisitTimes
{
    private readonly NetworkMachine machine;
    private readonly JobValues jobValues;
    private readonly StationNode station;
    private readonly Timing? service;
    private readonly Timing? patience;

    // By the number of a stop, and null unless an itinerary gives a service at this station.
    private readonly Dictionary<int, Timing>? ofStops;
    private readonly bool needsWorkOnArrival;

    private VisitTimes(World world, StationNode station, StationClass here, List<Stop> stops)
    {
        (machine, this.station) = (world.Machine!, station);
        (jobValues, var description) = (machine.JobValues, station.Description);
        service = description.Service[here.Class] is { } own ? new Timing(machine, own, here.Service) : null;
        patience = description.Patience?[here.Class] is { } limit ? new Timing(machine, limit, here.Patience) : null;
        ofStops = stops.Count == 0 ? null : stops.ToDictionary(stop => stop.Number, stop => new Timing(machine, stop.Service!, null));
        needsWorkOnArrival = machine.Code.NeedsWorkOnArrival(world.Network, station.Index);
    }

    public static VisitTimes? For(World world, StationNode station, StationClass here)
    {
        var stops = world.Machine?.Code.Stops.Where(stop => stop.Station == station.Index && stop.Service is not null).ToList();
        var isLive = (station.Description.Service[here.Class]?.Formula ?? station.Description.Patience?[here.Class]?.Formula) is not null;
        return isLive || stops?.Count > 0 ? new VisitTimes(world, station, here, stops!) : null;
    }

    /// <summary>Takes the job's random numbers, and gives its patience, or NaN if that is to be read when it begins to wait.</summary>
    public double Arrive(ref Job job)
    {
        if (ofStops is not null)
        {
            jobValues.Arrive(job.Number);
        }

        var work = ServiceOf(job);
        work.TakeNumbers(job.Number);
        job.Work = job.Remaining = work.IsLate && !needsWorkOnArrival ? double.NaN : work.Read(job.Number);
        patience?.TakeNumbers(job.Number);
        return patience is { IsLive: false } ? patience.Read(job.Number) : double.NaN;
    }

    public double PatienceOf(in Job job) => patience!.Read(job.Number);

    /// <summary>Reads a service that looks at the clock or the state, when the job first begins.</summary>
    public void Begin(ref Job job)
    {
        if (job.Start != StartState.Begun && ServiceOf(job) is { IsLate: true } work)
        {
            var expected = job.Work;
            job.Work = job.Remaining = work.Read(job.Number);
            station.Work?.Add(job.Work - expected);
        }
    }

    /// <summary>The work of a job that begins afresh with new random numbers.</summary>
    public double Redraw(in Job job)
    {
        ServiceOf(job).TakeNumbers(job.Number);
        return ServiceOf(job).Read(job.Number);
    }

    private Timing ServiceOf(in Job job) =>
        ofStops is not null && jobValues.StopOfVisit(job.Number) is >= 0 and var stop ? ofStops[stop] : service!;

    private sealed class Timing(NetworkMachine machine, Value value, VariateStream? stream)
    {
        private readonly LiveReader live = value.Formula is null ? default : machine.ReaderOf(value);
        private readonly (int Input, int Slot)[] draws = machine.Code.DrawsOnArrival(value);

        public bool IsLive => stream is null;

        public bool IsLate { get; } = !value.IsKnownOnArrival;

        public void TakeNumbers(int job)
        {
            foreach (var (input, slot) in draws)
            {
                machine.JobValues[job, slot] = machine.Streams[input].Next();
            }
        }

        public double Read(int job) => stream is null ? live.ReadFor(job) : stream.Next();
    }
}
