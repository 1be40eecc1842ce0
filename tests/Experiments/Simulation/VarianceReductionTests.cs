using static Simulazione.Experiments.Tests.Trial;

namespace Simulazione.Experiments.Tests.Simulation;

public class VarianceReductionTests
{
    private const string Area =
        "monte_carlo: {variables: {u: {uniform: {min: 0, max: 1}}}, outputs: {area: exp(u)}}\nrun: {replications: 16384}";
    private const double E = Math.E;
    private const double AreaVariance = (((E * E) - 1) / 2) - ((E - 1) * (E - 1));

    public static TheoryData<string, double, double> Gains => new()
    {
        { "antithetic: true", AreaVariance / (AreaVariance + E - ((E - 1) * (E - 1))), 0.3 },
        { "control_variates: [u]", AreaVariance / (AreaVariance - (3 * (3 - E) * (3 - E))), 0.3 },

        // 512 strata leave a variance of E[f′²]/(12 × 512²).
        { "sampling: latin_hypercube", AreaVariance * 12 * 512 * 512 / (((E * E) - 1) / 2), 1.1 },
        { "sampling: sobol", AreaVariance * 12 * 512 * 512 / (((E * E) - 1) / 2), 1.1 },
    };

    [Theory]
    [MemberData(nameof(Gains))]
    public void The_measured_gain_is_the_one_that_calculus_gives(string technique, double gain, double logTolerance)
    {
        var area = Point(Area, $"variance_reduction: {{{technique}}}").Metrics["area"];
        Near(E - 1, area);
        Assert.Equal(Math.Log(gain), Math.Log(area.VarianceRatio!.Value), logTolerance);
    }

    [Fact]
    public void A_control_that_pairing_makes_constant_is_said_to_be() =>
        Warns(Point(Area, "variance_reduction: {antithetic: true, control_variates: auto}"), "same mean in every antithetic pair");

    [Fact]
    public void A_technique_that_does_harm_is_said_to()
    {
        var point = Point(Normal("{square: z * z}"), "run: {replications: 2000}", "variance_reduction: {antithetic: true}");
        Assert.Equal(0.5, point.Metrics["square"].VarianceRatio!.Value, 0.01);
        Warns(point, "made square worse");
    }

    [Fact]
    public void Controls_over_a_random_count_add_no_bias_and_cost_a_degree_of_freedom_each()
    {
        // The mean of the two or three gaps that fit is far from the true mean gap, so regressing on it would be far off.
        var number = Point(Queue(1, "servers: inf"), "run: {length: 2, replications: 1000}", "variance_reduction: {control_variates: auto}")
            .Metrics["desk.number"];
        Near(1 - ((1 - Math.Exp(-2)) / 2), number, 0.03);
        Assert.Equal(1000 - 3, number.DegreesOfFreedom);
        Assert.True(number.VarianceRatio > 1.3);
    }

    [Fact]
    public void A_control_without_a_finite_variance_is_refused() => Assert.Contains(
        "no finite variance",
        Refusal(Queue(0.1, service: "{pareto: {shape: 1.5, scale: 1}}"), "variance_reduction: {control_variates: [desk.service]}"));

    [Fact]
    public void Importance_sampling_reaches_far_tails_and_their_quantiles()
    {
        var metrics = Point(
            Normal("{beyond: z > 6, x: z}"),
            "run: {replications: 20000}",
            "measures: {q: 'quantile(x, 1 - 9.86587645e-10)'}",
            "variance_reduction: {importance_sampling: {z: {normal: {mean: 6, sd: 1}}}}").Metrics;
        Near(9.86587645e-10, metrics["beyond"], 0.03);
        Near(6, metrics["q"], 0.001);
        Assert.InRange(metrics["beyond"].VarianceRatio!.Value, 1e8, 2e8);
    }

    [Fact]
    public void A_poor_proposal_is_warned_of() => Warns(
        Point(
            Normal("{over: z > 1}"),
            "run: {replications: 2000}",
            "variance_reduction: {importance_sampling: {z: {normal: {mean: 5, sd: 1}}}}"),
        "effective sample size");

    [Fact]
    public void A_proposal_with_a_gap_is_refused() => Assert.Contains(
        "never draws",
        Refusal(Area, "variance_reduction: {importance_sampling: {u: {histogram: {edges: [0, 0.5, 0.5001, 1], weights: [1, 0, 1]}}}}"));

    [Fact]
    public void Tilted_cycles_find_a_rare_loss_and_plain_ones_the_rest()
    {
        var metrics = Point(
            Queue(0.5, "capacity: 30"),
            "run: {precision: {of: [desk.loss_probability], relative: 5%}}",
            "variance_reduction:",
            "  importance_sampling: {jobs.interarrival: {exponential: {rate: 1}}, desk.service: {exponential: {mean: 2}}}").Metrics;
        Near(Math.Pow(0.5, 31) / (1 - Math.Pow(0.5, 31)), metrics["desk.loss_probability"], 0.03);
        Near(1, metrics["desk.wait"]);
    }

    [Fact]
    public void Draws_before_the_first_cycle_do_not_weigh_on_it()
    {
        // With the rates swapped every weight is at most 2ρ^K, and a cycle's relative variance is about 4.
        var loss = Point(
            Queue(0.5, "capacity: 20, initial: 15"),
            "run: {replications: 1000}",
            "variance_reduction:",
            "  importance_sampling: {jobs.interarrival: {exponential: {rate: 1}}, desk.service: {exponential: {mean: 2}}}");
        Near(Math.Pow(0.5, 21), loss.Metrics["desk.loss_probability"], 0.09);
    }

    [Fact]
    public void Tilted_replications_of_a_short_span_are_weighted_whole() => Near(
        3,
        Point(
            Queue(1),
            "run: {length: 3, replications: 4000}",
            "variance_reduction: {importance_sampling: {jobs.interarrival: {exponential: {rate: 1.3}}}}")
            .Metrics["desk.arrivals"],
        0.02);

    [Theory]
    [InlineData("sobol")]
    [InlineData("latin_hypercube")]
    public void Point_sets_keep_variables_independent_whatever_their_method(string sampling) => Near(
        0.5 * 2,
        Point(
            "monte_carlo:",
            "  variables: {a: {erlang: {k: 3, mean: 2}, method: convolution}, b: {uniform: {min: 0, max: 1}, count: 40}}",
            "  outputs: {product: 'a * (b[39] > b[0])'}",
            "run: {replications: 5001}",
            $"variance_reduction: {{sampling: {sampling}}}").Metrics["product"],
        0.02);
}
