using System.Text;
using Simulazione.Benchmarks.Coverage;
using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Findings.Json;
using static Simulazione.Experiments.Tests.Trial;

namespace Simulazione.Experiments.Tests.Periods;

/// <summary>Estimates by period against the forward equations and closed forms.</summary>
public class PeriodEstimateTests
{
    private const string Day = "length: 12, drain: true, periods: 1";

    // With unlimited servers a job's time is its own service.
    private const string OwnTimes = """
        network:
          sources: {jobs: {rate: 20, to: desk}}
          stations: {desk: {servers: inf, service: {exponential: {mean: 1 + floor(t)}}}}

        """;

    [Theory]
    [InlineData(Day + ", replications: 1500", "", 0)]
    [InlineData(Day + ", replications: 1500", "antithetic: true, control_variates: auto", 0)]
    [InlineData(Day + ", replications: 3000", "importance_sampling: {desk.service: {exponential: {rate: 5.7}}}", 0)]
    [InlineData("warmup: 24, length: 240, periods: 1, replications: 60", "", 6)]
    [InlineData("method: batch_means, warmup: 24, length: 15000, periods: 1", "", 6)]
    [InlineData("periods: 1, precision: {of: [each(desk.wait)], relative: 15%}", "", 6)]
    public void Each_period_has_the_value_of_the_transient_chain(string run, string reduction, int daysBefore)
    {
        var point = Point(KnownDay.Scenario, $"run: {{{run}}}", $"variance_reduction: {{{reduction}}}");
        Assert.Equal(daysBefore > 0, point.PeriodsRepeat);
        foreach (var metric in new[] { "desk.wait", "desk.number", "desk.throughput", "late" })
        {
            var truth = KnownDay.Truth(metric, daysBefore);
            Assert.All(point.Periods, (period, index) => Near(truth[index], period.Metrics[metric], mostRelativeError: 5));
            Near(truth[4], point.Periods[4].Metrics[metric], mostRelativeError: 0.06);
        }

        Near(8, point.Periods[4].Metrics["desk.arrivals"]);
    }

    [Fact]
    public void A_chain_follows_its_transient_law()
    {
        // From up, with both rates 1, the chain is down at time t with the chance (1 − e^(−2t)) / 2.
        var point = Point(
            "markov: {time: continuous, transitions: {up: {down: 1}, down: {up: 1}}, start: up}",
            "run: {length: 2, periods: [0.5], replications: 4000}");
        Assert.All(point.Periods, period =>
        {
            var (from, to, metrics) = period;
            Near(0.5 - ((Math.Exp(-2 * from) - Math.Exp(-2 * to)) / (4 * (to - from))), metrics["down.probability"]);
            Near((1 - Math.Exp(-2 * to)) / 2, metrics["down.final"]);
        });
    }

    [Fact]
    public void Statistics_of_a_series_are_of_the_jobs_that_arrived_in_the_period()
    {
        var point = Point(
            OwnTimes,
            "measures: {high: 'quantile(desk.response, 0.9)', long: 'tail(system.response, 2)', spread: variance(desk.response)}",
            "run: {length: 3, drain: true, periods: 1, replications: 500}");
        Assert.All(point.Periods, period =>
        {
            Near(period.To * Math.Log(10), period.Metrics["high"]);
            Near(Math.Exp(-2 / period.To), period.Metrics["long"]);
            Near(period.To * period.To, period.Metrics["spread"]);
        });
    }

    [Fact]
    public void The_average_of_runs_differs_from_that_of_jobs_in_a_period_too()
    {
        // One place is taken for good by the first of n arrivals, so n − 1 are refused.
        const string OnePlace = """
            network:
              sources: {jobs: {times: [0], batch: {discrete: {values: [1, 4], probabilities: [0.5, 0.5]}}, to: desk}}
              stations: {desk: {capacity: 1, service: 9}}
            """;
        Estimate Lost(string average) =>
            Point(OnePlace, $"run: {{length: 2, periods: 1, replications: 2000, average: {average}}}")
                .Periods[0].Metrics["desk.loss_probability"];
        Near(3.0 / 5, Lost("jobs"));
        Near(3.0 / 8, Lost("runs"));
    }

    [Fact]
    public void Runs_is_a_series_of_each_replications_own_value()
    {
        const string Measures = """
            measures:
              usual: mean(runs(desk.arrivals))
              spread: variance(runs(desk.arrivals))
              none: probability(runs(desk.arrivals), 0)
              middle: quantile(runs(desk.arrivals), 0.5)
              busy_start: tail(runs(desk.arrivals[0]), 0)
              least: mean(runs(quantile(desk.response, 1e-9)))
            """;
        var point = Point(Queue(1, "servers: inf"), Measures, "run: {length: 3, drain: true, periods: [1], replications: 4000}");
        Near(3, point.Metrics["usual"]);
        Near(3, point.Metrics["spread"]);
        Near(Math.Exp(-3), point.Metrics["none"]);
        Near(1 - Math.Exp(-1), point.Metrics["busy_start"]);
        Near(Math.Exp(-2), point.Periods[1].Metrics["none"]);
        Assert.Equal((3, 2), (point.Metrics["middle"].Mean, point.Periods[1].Metrics["middle"].Mean));

        // The least of n exponentials has the mean 1/n, and a replication without a job is left out.
        double Poisson(int n) => Enumerable.Range(1, n).Aggregate(Math.Exp(-3), (chance, count) => chance * 3 / count);
        Near(Enumerable.Range(1, 30).Sum(n => Poisson(n) / n) / (1 - Poisson(0)), point.Metrics["least"]);
        var chart = point.Distributions.Single(distribution => distribution.Series == "runs(desk.arrivals)");
        Assert.Equal(point.Metrics["none"].Mean!.Value, chart.ZeroShare, 1e-4);
    }

    [Fact]
    public void The_intervals_of_each_are_wider_than_those_of_one_period()
    {
        var results = Run(KnownDay.Scenario, "expect: [each(desk.wait) < 0.45]", $"run: {{{Day}, replications: 1000}}");
        var (each, truth) = (results.Expectations[0].Each!, KnownDay.Truth("desk.wait"));
        Assert.All(each.Failed, period => Assert.True(truth[period] > 0.45));
        Assert.Contains(4, each.Failed);

        // The 64 groups get half their degrees of freedom. Student's t with 32 leaves 2.5% above 2.037, and a twelfth of that above 3.086.
        var (own, joint) = (results.Points[0].Periods[4].Metrics["desk.wait"], each.Values[4]);
        Assert.InRange((joint.High - joint.Low)!.Value / (own.High - own.Low)!.Value, 3.086 / 2.037 * 0.99, 1.8);
    }

    [Fact]
    public void A_period_in_which_nobody_waited_still_has_an_upper_bound()
    {
        // A second job comes in the first period once in a billion days, so its true mean wait is above 0, but no run sees that.
        var quiet = Point("""
            network:
              sources: {early: {times: [0], to: desk}, jobs: {rate: {values: [1e-10, 0.5], every: 10}, to: desk}}
              stations: {desk: {service: {exponential: {mean: 1}}}}
            run: {length: 20, drain: true, periods: 10, replications: 60}
            """).Periods[0].Metrics["desk.wait"];
        Assert.Equal((0, 0), (quiet.Mean, quiet.Low));
        Assert.True(quiet.High > 0);
    }

    [Theory]
    [InlineData("'desk.wait[0]'", 0, 0)]
    [InlineData("each(desk.wait)", 0, 11)]
    public void A_precision_can_name_periods(string target, int first, int last)
    {
        var point = Point(KnownDay.Scenario, $"run: {{{Day}, precision: {{of: [{target}], relative: 15%}}}}");
        Assert.Equal(Status.Ok, point.Status);
        var waits = point.Periods.Select(period => period.Metrics["desk.wait"]).ToList()[first..(last + 1)];
        Assert.InRange(waits.Max(wait => (wait.High - wait.Mean) / wait.Mean)!.Value, 0.05, 0.15);
    }

    [Fact]
    public void A_selection_needs_its_constraint_in_each_period()
    {
        // Two servers are enough for the day as a whole, but not for its peak.
        var results = Run("""
            parameters: {staff: 1}
            network:
              sources: {jobs: {rate: {values: [1, 6, 1], every: 10}, to: desk}}
              stations: {desk: {servers: staff, service: {exponential: {mean: 0.25}}}}
            measures: {cost: staff}
            experiment: {sweep: {staff: [2, 3, 4]}, select: {minimize: cost, subject_to: [each(desk.wait_probability) < 55%]}}
            run: {length: 30, periods: 10, replications: 200}
            """);
        Assert.Equal("staff=3", results.Selection!.Selected);
        Assert.True(results.Points[0].Metrics["desk.wait_probability"].High < 0.55);
        Assert.Equal([1], results.Points[0].Constraints[0].Each!.Failed);
    }

    [Fact]
    public void Periods_are_read_back_as_they_were_written()
    {
        var json = Json(Run(KnownDay.Scenario, "expect: [each(late) < 10%]", $"run: {{{Day}, replications: 20}}"));
        Assert.Contains("\"periods\": [", json, StringComparison.Ordinal);
        Assert.Equal(json, Json(ResultsJson.Read(Encoding.UTF8.GetBytes(json))));
    }

    [Theory]
    [InlineData("run: {periods: 5}", "5 does not divide its length, 12")]
    [InlineData("run: {periods: [3, 13]}", "the boundary 13 lies outside the cycle")]
    [InlineData("run: {length: 9, periods: [3, 3]}", "must rise")]
    [InlineData("run: {length: 9, periods: 0}", "above 0")]
    [InlineData("run: {length: 9, warmup: 2, periods: [1, 13]}", "outside the span that is measured")]
    [InlineData("run: {length: 9, periods: 1e-9}", "the limit for a model of this size is 10,000")]
    [InlineData("run: {length: {departures: 9}, periods: 1}", "must be a time")]
    [InlineData("run: {method: regenerative, periods: 1}", "no periods")]
    [InlineData("run: {length: 9, periods: 1, precision: {of: ['late[9]']}}", "the last is late[8]")]
    [InlineData("run: {periods: 1}\nexpect: ['desk.wait[12] < 1']", "the cycle has 12 periods")]
    [InlineData("run: {periods: 1}\nexpect: ['each(desk.unfinished) < 1']", "no value in a period that repeats")]
    [InlineData("expect: ['desk.wait[1] < 1']", "Add 'periods'")]
    [InlineData("expect: ['each(late) < 1']", "Add 'periods'")]
    [InlineData("expect: ['desk.wait[0.5] < 1']", "whole numbers from 0")]
    [InlineData("expect: ['runs(late) < 1']", "write mean(runs(late))")]
    [InlineData("expect: ['mean(runs(late)) < 1']", "Give 'run' a 'length'")]
    [InlineData("expect: ['mean(runs(mean(runs(late)))) < 1']\nrun: {length: 9}", "one replication alone")]
    [InlineData("expect: ['mean(runs(each(late))) < 1']", "put each() outside")]
    [InlineData("expect: ['served_within(dsk, 1) < 1']", "did you mean 'desk'")]
    [InlineData("expect: ['tail(desk.wait[3], 1) < 1']", "put the [ ] after that name")]
    [InlineData("experiment: {select: {minimize: each(late)}}", "belongs in a comparison")]
    public void What_has_no_meaning_is_refused(string lines, string words) =>
        Assert.Contains(words, Refusal(KnownDay.Scenario, lines), StringComparison.Ordinal);

    [Fact]
    public void Periods_need_a_span_or_a_cycle()
    {
        Assert.Contains("has no time", Refusal(Normal("{x: z}"), "run: {periods: 1}"), StringComparison.Ordinal);
        Assert.Contains("this model has none", Refusal(Queue(0.5), "run: {periods: 1}"), StringComparison.Ordinal);
    }
}
