using MathNet.Numerics;
using Simulazione.Models.Fluid;
using Simulazione.Models.Seam;
using Simulazione.Probability.Distributions;
using Simulazione.Probability.Processes;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Tests.Fluid;

public class FluidTests
{
    private const double Unlimited = double.PositiveInfinity;

    [Fact]
    public void A_trace_follows_the_recursion_and_then_ends()
    {
        var model = new FluidModel(new FluidBuffer(new TraceInput([5, 9, 0, 0, 0, 4]), 3, 6));
        var simulator = model.CreateSimulator(new SimulatorSetup([], [null]));
        simulator.Start(10);

        Assert.Equal(Outcome.OutOfEvents, simulator.Advance(new Goal(10, MaxEvents: 2)));
        Assert.Equal(Outcome.Ended, simulator.Advance(new Goal(10)));

        // The levels are 2, 6 (2 lost), 3, 0, 0, 1.
        Assert.Equal([2 / 18.0, 2, 6], Metrics(model, simulator));
        Assert.Contains("only 6 slots", Assert.Single(model.Cautions(new Horizon(0, 10, false))));
    }

    [Fact]
    public void Each_copy_is_rounded_up_to_cells_on_its_own()
    {
        var input = new CellInput(new IndependentInput(new Deterministic(49)), 48).Times(3);

        Assert.Equal(6, input.Mean, 1e-9);
        Assert.Equal([6, 6], Path(input, 2, 0));
        Assert.Equal([0, 1, 1, 2], Path(new CellInput(new TraceInput([0, 1, 48, 96]), 48), 4, 0));
    }

    [Fact]
    public void The_mean_in_cells_includes_the_padding() =>
        Assert.Equal(1 / (1 - Math.Exp(-48 / 30.0)), new CellInput(new IndependentInput(new Exponential(30)), 48).Mean, 1e-4);

    [Fact]
    public void Copies_of_a_trace_are_out_of_step_but_lose_nothing()
    {
        var path = Path(new TraceInput([100, .. new double[999]]).Times(3), 1000, 0);

        Assert.Equal((300, 100), (path.Sum(), path.Max()));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Copies_of_noise_are_independent_and_keep_their_memory(bool isKnown)
    {
        var input = new SummedInput(new FbmInput(10, 2, new ScalingLaw(0.85)), 3);
        var (streams, reader) = Open(input);

        var squares = Enumerable
            .Range(0, 300)
            .Select(replication => Math.Pow(Read(streams, reader, 64, replication, isKnown).Sum() - (64 * 30), 2));

        AssertMean(60 * Math.Pow(64, 1.7), squares);
    }

    [Fact]
    public void Heavy_tailed_sources_are_stationary_from_the_first_slot()
    {
        var input = new OnOffInput(20, 2, new Pareto(1.2, 1), new Exponential(12));
        var (streams, reader) = Open(input);

        var paths = Enumerable.Range(0, 400).Select(replication => Read(streams, reader, 100, replication)).ToList();

        Assert.Equal(40 / 3.0, input.Mean, 1e-9);
        Assert.True(input.IsLongRangeDependent);
        Assert.All([0, 5, 99], slot => AssertMean(input.Mean, paths.Select(path => path[slot])));
    }

    [Fact]
    public void A_source_sends_for_the_part_of_a_slot_that_it_is_on() =>
        Assert.All(Path(new OnOffInput(1, 4, new Deterministic(0.5), new Deterministic(2.5)), 30, 0).Chunk(3), cycle =>
            Assert.Equal(2, cycle.Sum(), 1e-9));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Spitzers_sum_agrees_with_the_simulation(bool isPoisson)
    {
        SlotInput input = isPoisson ? new IndependentInput(new Poisson(2)) : new FbmInput(2, 1, new ScalingLaw(0.5));
        var model = new FluidModel(new FluidBuffer(input, 2.5, Unlimited));
        var streams = Open(input).Streams;
        var simulator = model.CreateSimulator(new SimulatorSetup(streams, [null]));

        var levels = Enumerable.Range(0, 30).Select(replication =>
        {
            Restart(streams, replication);
            simulator.Start(Unlimited);
            Enumerable.Range(0, 5000).ToList().ForEach(_ => simulator.RunCycle(long.MaxValue));
            return Metrics(model, simulator)[0];
        });

        AssertMean(model.Solve(default).LongRun["buffer.level"], levels);
    }

    [Fact]
    public void Poisson_input_with_capacity_one_has_the_slotted_queues_formula() => Assert.Equal(
        0.8 * 0.8 / (2 * 0.2),
        new FluidModel(new FluidBuffer(new IndependentInput(new Poisson(0.8)), 1, Unlimited)).Solve(default).LongRun["buffer.level"],
        1e-9);

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.8)]
    public void The_tail_references_are_Norross(double hurst)
    {
        const double Level = 30;
        var references = new FluidModel(new FluidBuffer(new FbmInput(0.75, 2, new ScalingLaw(hurst)), 1, Unlimited))
            .Catalog
            .Series[0]
            .References;

        var kappa = Math.Pow(hurst, hurst) * Math.Pow(1 - hurst, 1 - hurst);
        var score = Math.Pow(0.25, hurst) * Math.Pow(Level, 1 - hurst) / (kappa * Math.Sqrt(1.5));
        Assert.Equal(1, references[0].Tail(Level) / (SpecialFunctions.Erfc(score / Math.Sqrt(2)) / 2), 1e-4);
        Assert.Equal(1, references[1].Tail(Level) / Math.Exp(-score * score / 2), 1e-4);
        Assert.All(references, reference => Assert.Contains("bound", reference.Label));
    }

    [Fact]
    public void Long_memory_rules_out_batches_and_short_runs()
    {
        var model = new FluidModel(new FluidBuffer(new FbmInput(0.75, 1, new ScalingLaw(0.7)), 1, Unlimited));

        Assert.NotNull(model.LongRun.NoBatchMeans);
        Assert.Contains("too short", Assert.Single(model.Cautions(new Horizon(0, 1000, false))));
        Assert.Empty(model.Cautions(new Horizon(10_000, 50_000, false)));
    }

    [Fact]
    public void Overload_and_infinite_means_are_told()
    {
        static LongRunBehaviour LongRun(SlotInput input, double capacity, double size) =>
            new FluidModel(new FluidBuffer(input, capacity, size)).LongRun;
        var heavy = new OnOffInput(1, 2, new Pareto(1.5, 1), new Exponential(9));

        Assert.Equal(Stability.Unstable, LongRun(heavy, 0.5, Unlimited).Stability);
        Assert.Equal(Stability.Stable, LongRun(heavy, 0.5, 10).Stability);
        Assert.NotNull(LongRun(heavy, 1, Unlimited).NoSteadyState);
        Assert.Null(LongRun(heavy, 2, Unlimited).NoSteadyState);
        Assert.NotNull(LongRun(new IndependentInput(new Stable(1.5, 1, 1, 1)), 2, Unlimited).NoSteadyState);
    }

    private static void AssertMean(double expected, IEnumerable<double> values)
    {
        var all = values.ToList();
        var mean = all.Average();
        Assert.Equal(expected, mean, 4 * Math.Sqrt(all.Average(value => Math.Pow(value - mean, 2)) / (all.Count - 1)));
    }

    private static double[] Metrics(FluidModel model, ISimulator simulator)
    {
        var totals = new double[model.Catalog.Totals.Count];
        simulator.Collect(totals);
        return
        [
            .. model.Catalog.Metrics.Select(metric => totals[metric.Numerator] / (metric.Denominator is { } below ? totals[below] : 1)),
        ];
    }

    private static (VariateStream[] Streams, ISlotReader Reader) Open(SlotInput input)
    {
        VariateStream[] streams =
        [
            .. input.Inputs("input").Select(one => new VariateStream(one.Distribution.CreateSampler(Generator.Default.CreateUniforms()))),
        ];
        return (streams, input.Open(streams));
    }

    private static void Restart(VariateStream[] streams, int replication)
    {
        for (var index = 0; index < streams.Length; index++)
        {
            streams[index].Restart(new StreamKey(1, (ulong)index, 0, replication));
        }
    }

    private static double[] Path(SlotInput input, int slots, int replication)
    {
        var (streams, reader) = Open(input);
        return Read(streams, reader, slots, replication);
    }

    private static double[] Read(VariateStream[] streams, ISlotReader reader, int slots, int replication, bool isKnown = true)
    {
        Restart(streams, replication);
        reader.Start(isKnown ? slots : null);
        return [.. Enumerable.Range(0, slots).Select(_ => reader.TryNext(out var amount) ? amount : double.NaN)];
    }
}
