using Simulazione.Experiments.Findings;
using Simulazione.Models.Seam;
using Simulazione.Reports.Charts;
using Simulazione.Reports.Tests.Fixtures;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Tests.Wording;

public class UnitTests
{
    private const string Desk = """
        time_unit: min
        network:
          sources: {jobs: {rate: 0.5, to: desk}}
          stations: {desk: {service: {exponential: {mean: 1}}, capacity: 3}}
        run: {length: 50, replications: 3}

        """;

    [Theory]
    [InlineData("min", false, 0.215, 0.005, "12.9 ± 0.3 s")]
    [InlineData("min", false, 1.5, 0.05, "1.50 ± 0.05 min")]
    [InlineData("d", false, 0.01, 0.001, "14.4 ± 1.4 min")]
    [InlineData("week", false, 10.65, 0.05, "10.65 ± 0.05 weeks")]
    [InlineData("week", false, 0.5, 0.01, "3.50 ± 0.07 d")]
    [InlineData("min", true, 0.1, 0.001, "6.00 ± 0.06/h")]
    [InlineData("d", true, 0.1, 0.004, "0.100 ± 0.004/d")]
    public void A_small_time_or_rate_is_written_in_a_unit_that_suits_it(string unit, bool isRate, double mean, double margin, string text)
    {
        var estimate = new Estimate { Mean = mean, Low = mean - margin, High = mean + margin };
        Assert.Equal(text, EstimateText.Of(estimate, Unit.Of(isRate ? Dimension.Rate : Dimension.Time, unit)).Full);
    }

    [Fact]
    public void An_axis_of_small_times_is_labelled_in_seconds()
    {
        var waits = new Axis("wait") { Unit = Unit.Of(Dimension.Time, "min") };
        var texts = new Chart(new("x"), waits, [new Line(null, [0, 1], [0, 0.5])]).Svg().Texts();
        Assert.Contains("wait (s)", texts);
        Assert.Contains("30", texts);
    }

    [Fact]
    public void A_measure_takes_its_unit_from_its_formula()
    {
        (string Formula, Dimension Dimension)[] measures =
        [
            ("1 - desk.loss_probability", Dimension.Share),
            ("(1 - tail(desk.wait, 1)) * (1 - desk.loss_probability)", Dimension.Share),
            ("0.25 * m0 + 0.75 * m1", Dimension.Share),
            ("desk.throughput / (30/h)", Dimension.Share),
            ("desk.wait / desk.response", Dimension.Share),
            ("desk.response / desk.wait", Dimension.Number),
            ("100 * desk.utilization", Dimension.Number),
            ("desk.number / desk.throughput", Dimension.Time),
            ("desk.wait + 1 h", Dimension.Time),
            ("(desk.wait + desk.response) / 2", Dimension.Time),
            ("if(desk.wait_probability > 0, desk.wait / desk.wait_probability, 0)", Dimension.Time),
            ("desk.wait / 60", Dimension.Number),
            ("desk.arrivals / 50 min", Dimension.Rate),
            ("25 + 40 * desk.queue_length", Dimension.Number),
        ];
        var results = Runs.From(Desk + "measures:\n" + string.Concat(measures.Select((one, i) => $"  m{i}: {one.Formula}\n")));
        Assert.Equal(measures, measures.Select((one, i) => (one.Formula, results.Metrics[$"m{i}"].Dimension)));
    }

    [Fact]
    public void Parameters_and_conditions_have_their_units()
    {
        const string More = """
            clock: "08:00"
            parameters: {target: 20 s, day: 8 h, calls: 6/h, level: 80%, opens: [09:00, 09:30], agents: 3}
            expect: tail(desk.wait, target) < 100%
            """;
        var results = Runs.From(Desk + More);
        var report = results.Markdown().Replace("\\", "");
        Assert.Contains("target = 20 s, day = 8 h, calls = 6/h, level = 80%, opens = [09:00, 09:30] and agents = 3.", report);
        Assert.Contains('%', results.Show(results.Expectations[0]).Value);
    }

    [Fact]
    public void A_difference_that_is_only_rounding_is_zero()
    {
        const string Sweep = "parameters: {k: 1}\nmeasures: {same: (desk.number + k) - k}\nexperiment: {sweep: {k: [0.1, 7.3]}}";
        var results = Runs.From(Desk + Sweep);
        var difference = results.Comparisons.Single(comparison => comparison.Metric == "same").Difference;
        Assert.Equal(0, difference.Mean);
        Assert.DoesNotContain("e-1", results.ShowDifference("same", difference).Full);
    }
}
