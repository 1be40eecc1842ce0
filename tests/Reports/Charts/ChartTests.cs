using System.Globalization;
using System.Xml.Linq;
using Simulazione.Reports.Charts;
using Simulazione.Reports.Tests.Fixtures;

namespace Simulazione.Reports.Tests.Charts;

public class ChartTests
{
    [Theory]
    [InlineData(false, 20, "20")]
    [InlineData(true, 0.01, "0.01")]
    public void A_mark_stands_level_with_the_tick_of_its_value(bool isLog, double value, string label)
    {
        var svg = new Chart(new("x"), new("y") { IsLog = isLog }, [new Scatter(null, [0, 1, 2], [value, 0.001, 100])]).Svg();
        var mark = svg.Named("rect")[1];
        var tick = svg.Named("text").Single(text => text.Value == label);

        Assert.Equal(Number(tick, "y") - (0.35 * Plot.FontSize), Number(mark, "y") + (Number(mark, "height") / 2), 0.2);
    }

    [Fact]
    public void Axes_and_series_are_named() => Assert.Superset(
        new HashSet<string> { "time (min)", "jobs", "measured" },
        new Chart(new("time (min)"), new("jobs"), [new Line("measured", [0, 1], [0, 1])]).Svg().Texts().ToHashSet());

    [Fact]
    public void Bars_are_as_tall_as_their_values()
    {
        var svg = new Chart(new("x"), new("y") { Minimum = 0 }, [new HistogramBars(null, [0, 1, 2], [1, 3])]).Svg();
        var outline = svg.Named("path").Single(path => (string?)path.Attribute("fill") == Palette.Blue).Attribute("d")!.Value;
        var levels = outline.Split(['M', 'L', 'Z'], StringSplitOptions.RemoveEmptyEntries)
            .Select(pair => double.Parse(pair.Split(' ')[1], CultureInfo.InvariantCulture)).Distinct().OrderDescending().ToList();

        Assert.Equal(3, (levels[0] - levels[2]) / (levels[0] - levels[1]), 0.01);
    }

    [Fact]
    public void A_missing_value_breaks_the_line_and_its_band()
    {
        double[] ys = [1, 2, double.NaN, 2, 1];
        var line = new Line(null, [0, 1, 2, 3, 4], ys) { Low = [.. ys.Select(y => y - 1)], High = [.. ys.Select(y => y + 1)] };
        var paths = new Chart(new("x"), new("y"), [line]).Svg().Named("path");

        Assert.Equal(2, paths.Count(path => (string?)path.Attribute("stroke") == Palette.Blue));
        Assert.Equal(2, paths.Count(path => (string?)path.Attribute("fill") == Palette.Blue));
    }

    [Fact]
    public void A_value_between_two_gaps_is_a_dot()
    {
        var svg = new Chart(new("x"), new("y"), [new Line(null, [0, 1, 2, 3, 4, 5], [1, double.NaN, 2, double.NaN, 1, 3])]).Svg();

        Assert.Equal(2, svg.Named("rect").Count(rect => (string?)rect.Attribute("fill") == Palette.Blue));
    }

    [Fact]
    public void A_chart_with_nothing_to_show_is_not_drawn()
    {
        Assert.Null(new Chart(new("x"), new("y") { IsLog = true }, [new Line(null, [1, 2], [0, double.NaN])]).Draw());
        Assert.Null(new IntervalChart(new("x"), []) { Reference = 0 }.Draw());
    }

    [Theory]
    [InlineData(0, 0, false)]
    [InlineData(5, 5, true)]
    [InlineData(1e-300, 1e300, true)]
    [InlineData(-1e300, 1e300, false)]
    [InlineData(1e-200, 2e-200, false)]
    [InlineData(1_000_000.001, 1_000_000.002, false)]
    [InlineData(2, 3, true)]
    [InlineData(2, 40, true)]
    [InlineData(0, 7e9, false)]
    public void Any_range_gets_distinct_ticks(double low, double high, bool isLog)
    {
        var axis = new Axis("x") { IsLog = isLog };
        var labels = Scale.Fit(axis, [low, high])!.Ticks(350, label => TextSize.Width(label, Plot.FontSize)).ConvertAll(tick => tick.Label);

        Assert.InRange(labels.Count, 2, 9);
        Assert.Distinct(labels);
        Assert.DoesNotContain("NaN", new Chart(axis, axis, [new Steps("s", [low, high], [high])]).Svg().ToString());
    }

    private static double Number(XElement element, string attribute) => (double)element.Attribute(attribute)!;
}
