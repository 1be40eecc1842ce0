using System.Xml.Linq;
using Markdig;
using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Findings.Json;
using Simulazione.Experiments.Scenarios;
using Simulazione.Reports.Sections;
using Simulazione.Reports.Tests.Fixtures;

namespace Simulazione.Reports.Tests;

public class ReportTests
{
    [Fact]
    public void The_answer_comes_first_and_every_section_with_content_follows() => Assert.Equal(
        [
            "Answer", "Expectations", "The best choice", "Model", "Sweep", "Differences from the baseline", "Effects of the factors",
            "Estimates", "Distributions", "Over time", "Warm-up", "Variance reduction", "What theory says", "How the answer was reached",
            "How to reproduce it",
        ],
        Headings(Samples.Sweep()));

    [Fact]
    public void A_section_without_content_is_left_out()
    {
        Assert.Equal(["Answer", "Model", "How to reproduce it"], Headings(Samples.Line(["desk"], [1])));
        Assert.Equal(["Answer", "Model", "Exact values", "How to reproduce it"], Headings(Samples.Chain(5)));
        Assert.Equal(["Answer"], Headings(new Results("Stopped", [])));
    }

    [Fact]
    public void Only_the_formats_asked_for_are_made()
    {
        IEnumerable<string> Names(bool markdown, bool html) =>
            Report.Render(Samples.Desk(), new ReportOptions { Markdown = markdown, Html = html }).Select(file => file.Name);

        Assert.Equal(["results.csv"], Names(markdown: false, html: false));
        Assert.Equal(["results.csv", "report.html"], Names(markdown: false, html: true));
        Assert.DoesNotContain("report.html", Names(markdown: true, html: false));
    }

    [Fact]
    public void Markdown_links_to_exactly_the_charts_beside_it()
    {
        var files = Samples.Sweep().Files();
        var linked = AsHtml(files["report.md"]).Descendants("img").Select(image => image.Attribute("src")!.Value);

        Assert.Equal(files.Keys.Where(name => name.StartsWith("charts/", StringComparison.Ordinal)), linked);
    }

    [Fact]
    public void Results_read_back_from_their_file_give_the_same_bytes()
    {
        using var stream = new MemoryStream();
        ResultsJson.Write(Samples.Sweep(), stream);

        Assert.Equal(Samples.Sweep().Files(), ResultsJson.Read(stream.ToArray()).Files());
    }

    [Theory]
    [InlineData("report.md")]
    [InlineData("report.html")]
    [InlineData("results.csv")]
    public void One_changed_estimate_changes_one_line(string file)
    {
        var before = Samples.Desk();
        var metrics = new OrderedDictionary<string, Estimate>(before.Points[0].Metrics) { ["desk.number"] = Samples.Around(4.02, 0.1, 4) };
        var after = before with { Points = [before.Points[0] with { Metrics = metrics }] };

        Assert.Single(before.Files()[file].Split('\n').Zip(after.Files()[file].Split('\n')), lines => lines.First != lines.Second);
    }

    [Fact]
    public void An_exact_value_outside_its_interval_is_pointed_out()
    {
        var results = Samples.Desk();
        var metrics = new OrderedDictionary<string, Estimate>(results.Points[0].Metrics) { ["desk.number"] = Samples.Around(4.5, 0.1, 4) };

        Assert.DoesNotContain("†", results.Markdown());
        Assert.Contains("| † 4 |", (results with { Points = [results.Points[0] with { Metrics = metrics }] }).Markdown());
    }

    [Fact]
    public void Variance_reduction_that_did_harm_is_called_so()
    {
        var results = Samples.Desk();
        var metrics = new OrderedDictionary<string, Estimate> { ["desk.wait"] = Samples.Around(4, 0.1) with { VarianceRatio = 0.512 } };

        Assert.Contains(
            "| 0.51× | **made it worse** |", (results with { Points = [results.Points[0] with { Metrics = metrics }] }).Markdown());
    }

    [Fact]
    public void The_command_to_reproduce_quotes_what_a_shell_would_act_on() => Assert.Contains(
        "simulazione run 'my desk.yaml' --set staff=2 --set 'note=it'\\''s $(x)'\n",
        (Samples.Desk() with { ScenarioFile = "my desk.yaml", Overrides = ["staff=2", "note=it's $(x)"] }).Markdown());

    [Fact]
    public void Names_stay_text_in_Markdown_and_SVG()
    {
        string[] ours =
            ["h1", "h2", "h3", "p", "em", "strong", "ul", "li", "blockquote", "table", "thead", "tbody", "tr", "th", "td", "br", "sub"];
        var files = Samples.WithHostileText().Files();
        var page = AsHtml(files["report.md"]);

        Assert.Equal(Samples.Hostile.Replace('\n', ' ').Replace('\u001b', '\uFFFD'), Assert.Single(page.Descendants("h1")).Value);
        Assert.Empty(
            page.Descendants().Select(element => element.Name.LocalName).Except([.. ours, "img", "pre", "code", "details", "summary"]));
        Assert.All(page.Descendants("img"), image => Assert.Matches("^charts/[a-z0-9-]+\\.svg$", image.Attribute("src")!.Value));
        Assert.All(page.Descendants("table"), table => Assert.All(table.Descendants("th"), heading => Assert.NotEmpty(heading.Value)));
        Assert.All(files.Where(file => file.Key.EndsWith(".svg", StringComparison.Ordinal)), file =>
            Assert.Empty(XElement.Parse(file.Value).Named("script")));
        Assert.All(files.Values, text => Assert.DoesNotContain('\u001b', text));
    }

    [Theory]
    [InlineData("stations")]
    [InlineData("points")]
    [InlineData("states")]
    public void A_large_experiment_stays_short_enough_to_read_and_for_GitHub_to_render(string many)
    {
        var files = (many switch { "stations" => Samples.Line(200), "points" => Samples.Sweep(50, 20), _ => Samples.Chain(20_000) })
            .Files();
        var rowsInView = AsHtml(files["report.md"]).Elements("table").Select(table => table.Descendants("tr").Count());

        Assert.InRange(rowsInView.Max(), 2, LongTable.MostInView + 1);
        Assert.InRange(files["report.md"].Length, 1000, 400_000);
        Assert.InRange(files["report.html"].Length, 1000, 1_000_000);
        Assert.InRange(files.Count, 4, 30);
    }

    [Fact]
    public void Any_mix_of_missing_and_extreme_values_still_gives_a_report()
    {
        var random = new Random(1);
        Estimate[] oddities =
        [
            Estimate.Unknown, new() { Mean = 3 }, new() { Exact = 0 }, new() { Mean = 0, Low = 0, High = 1e-9 }, Samples.Around(0, 0),
            Samples.Around(-1e300, 1e299, 5), Samples.Around(1e-300, 1e-301),
            Samples.Around(7, 0, 7) with { LongRun = 8, VarianceRatio = 1e30 },
        ];
        PointResult Spoil(PointResult point) => point with
        {
            Status = (Status)random.Next(4),
            Metrics = point.Metrics.Take(random.Next(5)).ToDictionary(metric => metric.Key, _ => oddities[random.Next(oddities.Length)]),
        };

        for (var trial = 0; trial < 25; trial++)
        {
            var results = Samples.Sweep(random.Next(2, 5), random.Next(1, 3));
            var points = results.Points.Take(random.Next(1, 9)).Select(Spoil).ToList();
            var files = (results with { Points = points, Selection = trial % 2 == 0 ? null : results.Selection }).Files();

            Assert.All(files.Values, text => Assert.DoesNotMatch("NaN|Infinity", text));
        }
    }

    [Fact]
    public void The_warm_up_sample_draws_a_diagram_and_charts() =>
        Assert.Superset(
            new HashSet<string> { "charts/model.svg", "charts/warmup.svg" }, RehearsalResults.Results().Files().Keys.ToHashSet());

    private static List<string> Headings(Results results) =>
        [.. AsHtml(results.Markdown()).Descendants("h2").Select(heading => heading.Value)];

    /// <summary>By an independent renderer, with GitHub's extensions.</summary>
    private static XElement AsHtml(string markdown)
    {
        var pipeline = new MarkdownPipelineBuilder().UsePipeTables().UseAutoLinks().UseEmphasisExtras().UseMathematics().Build();
        return XElement.Parse($"<body>{Markdown.ToHtml(markdown, pipeline).Replace("<br>", "<br/>")}</body>");
    }
}
