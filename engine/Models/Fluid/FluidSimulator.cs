using Simulazione.Models.Seam;

namespace Simulazione.Models.Fluid;

/// <summary>Runs a buffer slot by slot. A slot is both an event and a departure.</summary>
internal sealed class FluidSimulator(FluidBuffer buffer, SimulatorSetup setup) : ISimulator
{
    private readonly ISlotReader input = buffer.Input.Open(setup.Streams);
    private readonly ISeriesObserver? observer = setup.Observers[0];

    // Three slots of 0.1 must drain 0.3 to nothing, and an input that just fills the buffer must spill nothing.
    private readonly double rounding = 1e-9 * buffer.Capacity;
    private double level;
    private double levelSum;
    private double highest;
    private double offered;
    private double lost;
    private long collectedAt;

    /// <summary>The layout of the totals.</summary>
    public enum Total
    {
        Slots,
        LevelSum,
        Highest,
        Offered,
        Lost,
    }

    public double Now => Events;

    public long Events { get; private set; }

    public void Start(double horizon)
    {
        (level, levelSum, highest, offered, lost, Events, collectedAt) = (0, 0, 0, 0, 0, 0, 0);
        input.Start(horizon < long.MaxValue ? (long)Math.Ceiling(horizon) : null);
    }

    public Outcome Advance(Goal goal)
    {
        if (goal is { Time: double.PositiveInfinity, Departures: long.MaxValue } && FluidLongRun.HasNoMeanLevel(buffer))
        {
            throw new ModelFaultException(buffer.Place, $"{FluidLongRun.InfiniteMean} Give the run a 'length', or the buffer a limit.");
        }

        var last = Math.Min((long)Math.Min(goal.Time, long.MaxValue), Events + Math.Min(goal.Departures, long.MaxValue - Events));
        while (Events < last)
        {
            if (Events >= goal.MaxEvents)
            {
                return Outcome.OutOfEvents;
            }

            if (!Step())
            {
                return Outcome.Ended;
            }
        }

        return Outcome.Reached;
    }

    public Outcome RunCycle(long maxEvents)
    {
        while (Events < maxEvents && Step())
        {
            if (level == 0)
            {
                return Outcome.Reached;
            }
        }

        return Outcome.OutOfEvents;
    }

    public void Collect(Span<double> totals)
    {
        if (!double.IsFinite(levelSum + offered))
        {
            throw new ModelFaultException(
                buffer.Place,
                $"by slot {Events:N0} the input has grown too large to compute with. Give it a lighter tail or a smaller scale.");
        }

        ReadOnlySpan<double> row = [Events - collectedAt, levelSum, highest, offered, lost];
        row.CopyTo(totals);
        (levelSum, highest, offered, lost, collectedAt) = (0, 0, 0, 0, Events);
    }

    private bool Step()
    {
        if (!input.TryNext(out var amount))
        {
            return false;
        }

        var unlimited = double.MaxNative(0, level + amount - buffer.Capacity);
        if (unlimited > 0 & unlimited <= rounding)
        {
            unlimited = 0;
        }

        level = double.MinNative(buffer.Size, unlimited);
        var spilt = 0.0;
        if (unlimited - level > rounding)
        {
            spilt = unlimited - level;
            lost += spilt;
            setup.OnRareEvent?.Invoke();
        }

        Events++;
        (levelSum, highest, offered) = (levelSum + level, double.MaxNative(highest, level), offered + amount);
        observer?.Record(level, 1);
        if (setup.Trace is { } trace)
        {
            Record(trace, amount, spilt);
        }

        return true;
    }

    private void Record(ITraceSink trace, double amount, double spilt) =>
        trace.Record(
            new TraceEntry(
                Events,
                spilt > 0 ? "overflow" : "slot",
                "buffer",
                Detail: $"input={amount:G9} level={level:G9} lost={spilt:G9}"));
}
