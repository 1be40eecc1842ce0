using Simulazione.Experiments.Findings;
using Simulazione.Models.Seam;
using Simulazione.Runner.Differences;

namespace Simulazione.Runner.Tests.Differences;

public sealed class ResultsDiffTests
{
    [Fact]
    public void Noise_in_a_hundred_metrics_raises_a_false_alarm_no_more_often_than_promised()
    {
        const int Trials = 1000;
        var random = new Random(8);
        Results Noise(ulong seed) => Of([.. Enumerable.Range(0, 100).Select(_ => Sample(random))]) with { Seed = seed };

        var alarms = Enumerable.Range(0, Trials).Count(_ => ResultsDiff.Compare(Noise(1), Noise(2)).IsFound);

        var expected = Trials * ResultsDiff.Risk;
        Assert.InRange(alarms, 0, expected + (3 * Math.Sqrt(expected)));
    }

    [Fact]
    public void Holms_rule_steps_down_and_stops_at_the_first_failure()
    {
        // The thresholds are 0.05 / 4, / 3, / 2 and / 1. The third fails, so the fourth does not count although it is below 0.05.
        double[] pValues = [0.04, 0.01, 0.03, 0.015];
        var bound = NoiseTest.HolmBound(pValues, 0.05);

        Assert.Equal([0.01, 0.015], pValues.Where(p => p <= bound));
    }

    [Fact]
    public void A_change_has_welchs_interval()
    {
        var change = Assert.Single(ResultsDiff.Compare(Of(Noisy(10, 0.5)), Of(Noisy(14, 0.5))).Changes).Change;

        // Two equal errors of 9 degrees of freedom make 18, where the 0.995 quantile of Student's t is 2.878.
        Assert.Equal(4 + (2.878 * Math.Sqrt(0.5)), change.High!.Value, 1e-3);
    }

    [Fact]
    public void Without_noise_any_change_beyond_rounding_counts()
    {
        Assert.False(ResultsDiff.Compare(Of(Noisy(3, 0)), Of(Noisy(3 + 1e-13, 0))).IsFound);
        Assert.Equal(Proof.Exact, Assert.Single(ResultsDiff.Compare(Of(Noisy(3, 0)), Of(Noisy(3.0001, 0))).Changes).Proof);
    }

    [Fact]
    public void A_loss_that_was_never_seen_is_not_known_to_be_zero()
    {
        var unseen = new Estimate { Mean = 0, Low = 0, High = 3e-6, StandardError = 0 };

        Assert.False(ResultsDiff.Compare(Of(unseen), Of(Noisy(1e-6, 1e-7))).IsFound);
    }

    [Fact]
    public void Exact_values_settle_what_the_noise_hides()
    {
        var difference = ResultsDiff.Compare(Of(Noisy(10, 1) with { Exact = 10 }), Of(Noisy(10.1, 1) with { Exact = 10.25 }));

        Assert.Equal(0.25, Assert.Single(difference.Changes).Change.Mean);
    }

    [Fact]
    public void Without_intervals_only_a_shared_seed_can_tell()
    {
        Results a = Of(new Estimate { Mean = 1 }), b = Of(new Estimate { Mean = 2 });

        Assert.Equal(Proof.SameSeed, Assert.Single(ResultsDiff.Compare(a, b).Changes).Proof);
        Assert.Single(ResultsDiff.Compare(a, b with { Seed = 2 }).Undecided);
    }

    [Fact]
    public void A_shared_seed_comes_with_a_caution() =>
        Assert.Contains("same seed", Assert.Single(ResultsDiff.Compare(Of(Noisy(10, 1)), Of(Noisy(10.1, 1))).Notes));

    [Fact]
    public void Times_in_another_unit_are_converted() =>
        Assert.False(
            ResultsDiff.Compare(Of(Noisy(2, 0.01)) with { TimeUnit = "min" }, Of(Noisy(120, 0.6)) with { TimeUnit = "s" }).IsFound);

    [Fact]
    public void A_new_metric_and_a_new_status_are_differences()
    {
        var unstable =
            new Results("", [new PointResult("base", [], Status.Unstable, new Dictionary<string, Estimate> { ["m0"] = Estimate.Unknown })]);

        Assert.Equal(["Metrics only in B: m1."], ResultsDiff.Compare(Of(Noisy(1, 1)), Of(Noisy(1, 1), Noisy(1, 1))).Structure);
        Assert.Equal(["The status of base went from ok to unstable."], ResultsDiff.Compare(Of(Noisy(1, 1)), unstable).Structure);
    }

    private static Estimate Noisy(double mean, double error) => new() { Mean = mean, StandardError = error, DegreesOfFreedom = 9 };

    private static Estimate Sample(Random random)
    {
        var values = Enumerable.Range(0, 10)
            .Select(_ => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble())).ToList();
        var mean = values.Average();
        return Noisy(mean, Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / 9 / 10));
    }

    private static Results Of(params Estimate[] estimates)
    {
        var metrics = estimates.Index().ToDictionary(entry => $"m{entry.Index}", entry => entry.Item);
        return new Results("", [new PointResult("base", [], Status.Ok, metrics)])
        {
            Metrics = metrics.ToDictionary(metric => metric.Key, metric => new MetricInfo(metric.Key, Dimension.Time)),
        };
    }
}
