using Simulazione.Experiments.Findings;
using Simulazione.Reports.Tests.Fixtures;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Tests.Wording;

public class HeadlineTests
{
    [Fact]
    public void One_point_gets_its_main_values_with_units_and_confidence() => Assert.Equal(
        ["In the long run, the mean wait at desk is 4.01 ± 0.12 min and the utilisation of desk is 80.1% ± 0.4%, with 95% confidence."],
        Headline.Of(Samples.Desk()));

    [Fact]
    public void A_large_network_leads_with_its_bottleneck()
    {
        var sentences = Headline.Of(Samples.Line(200));

        Assert.Contains("mean wait at s100", sentences[0]);
        Assert.Equal("The bottleneck is s100, busy 90.1% ± 0.4% of the time.", sentences[1]);
    }

    [Fact]
    public void A_metric_that_the_scenario_names_comes_first()
    {
        var results = Samples.Line(5);
        var metrics = results.Metrics.ToDictionary();
        metrics["s4.number"] = metrics["s4.number"] with { IsMain = true, IsAskedFor = true };

        Assert.StartsWith("In the long run, the mean number at s4 is", Headline.Of(results with { Metrics = metrics })[0]);
    }

    [Theory]
    [InlineData(0.4, true)]
    [InlineData(0.9, false)]
    public void No_station_is_the_bottleneck_while_a_resource_is_busier(double loadOfNurses, bool isNamed)
    {
        var stationsAlone = Samples.Line(["a", "b"], [0.5, 0.3]).Diagram;
        var results = Samples.Line(["a", "b", "nurses"], [0.5, 0.3, loadOfNurses]) with { Diagram = stationsAlone };

        Assert.Equal(isNamed, Headline.Of(results).Any(sentence => sentence.StartsWith("The bottleneck is a,", StringComparison.Ordinal)));
    }

    [Fact]
    public void Equally_busy_stations_are_not_ranked_by_noise() =>
        Assert.StartsWith("No one bottleneck stands out", Headline.Of(Samples.Line(["a", "b", "c"], [0.8, 0.5, 0.8]))[1]);

    [Theory]
    [InlineData("Unstable", "unstable")]
    [InlineData("Deadlock", "deadlocked")]
    public void A_point_with_no_answer_gets_no_number(string status, string word)
    {
        var results = Samples.Desk();
        var sentence =
            Assert.Single(Headline.Of(results with { Points = [results.Points[0] with { Status = Enum.Parse<Status>(status) }] }));

        Assert.Contains(word, sentence);
        Assert.DoesNotContain(sentence, char.IsDigit);
    }

    [Fact]
    public void A_selection_names_the_best_passes_over_the_unstable_points_and_gives_the_expectations()
    {
        var sentences = Headline.Of(Samples.Sweep());

        Assert.StartsWith("The best choice is load=0.25,copy=2: it has the lowest mean wait at desk", sentences[0]);
        Assert.Equal("The expectation desk.wait < 10 min passed.", sentences[1]);
    }

    [Fact]
    public void A_selection_with_contenders_left_is_not_called_final()
    {
        var results = Samples.Sweep();
        var open = results with { Selection = results.Selection! with { Contenders = ["rival"] } };

        Assert.EndsWith("but 'rival' could not be ruled out.", Headline.Of(open)[0]);
    }

    [Fact]
    public void A_sweep_gives_its_range_and_says_when_that_is_only_noise()
    {
        var results = Samples.Sweep() with { Selection = null };
        var noisy = results with { Comparisons = [.. results.Comparisons.Select(item => item with { Difference = Samples.Around(1, 5) })] };

        Assert.Matches(
            "ranges from 19.5 ± 0.6 s for load=0.25,copy=2 to 2.89 ± 0.09 min for load=0.75,copy=1\\.$", Headline.Of(results)[0]);
        Assert.EndsWith("by more than noise.", Headline.Of(noisy)[0]);
    }

    [Fact]
    public void One_swept_number_gets_its_trend()
    {
        var results = Samples.Sweep(copies: 1) with { Selection = null, Factors = ["load"] };
        var points = results.Points;

        Assert.Contains("rises from 19.8", Headline.Of(results)[0]);
        Assert.Contains("falls from 2.89", Headline.Of(results with { Points = [.. points.Reverse()] })[0]);
        Assert.Contains("ranges from 19.8", Headline.Of(results with { Points = [points[1], points[0], points[2]] })[0]);
    }

    [Fact]
    public void Exact_differences_are_never_called_noise()
    {
        var results = Samples.Sweep() with { Selection = null };
        var exact = results.Comparisons.Select(item => item with { Difference = new Estimate { Exact = item.Difference.Mean } });

        Assert.DoesNotContain("noise", Headline.Of(results with { Comparisons = [.. exact] })[0]);
    }

    [Fact]
    public void A_cancelled_run_says_so_first_and_does_not_blame_the_precision()
    {
        var results = Samples.Desk();
        var point = results.Points[0] with { Status = Status.PrecisionNotReached };
        var sentences = Headline.Of(results with { IsPartial = true, Points = [point] });

        Assert.Contains("stopped early", sentences[0]);
        Assert.DoesNotContain(sentences, sentence => sentence.Contains("precision", StringComparison.Ordinal));
    }
}
