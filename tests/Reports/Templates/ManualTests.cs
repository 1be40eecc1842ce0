using System.Text.RegularExpressions;
using Scriban.Runtime;
using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Scenarios;
using Simulazione.Reports.Pages;
using Simulazione.Reports.Sections;
using Simulazione.Reports.Templates;
using Simulazione.Reports.Tests.Fixtures;

namespace Simulazione.Reports.Tests.Templates;

/// <summary>Keeps docs/reports.md and the data that templates see from drifting apart.</summary>
public partial class ManualTests
{
    private static readonly string Manual = File.ReadAllText(Repository.PathOf("docs", "reports.md"));

    [Fact]
    public void Each_table_of_the_data_model_lists_exactly_the_fields_that_there_are()
    {
        var results = Samples.Sweep();
        var data = TemplateData.Of(results, new PageRenderer(ResultsPage.Of(results)), isHtml: false);
        var point = First(data["points"]);

        AssertListed("Top level", data.Keys);
        AssertListed("A point", point.Keys);
        AssertListed("An estimate", First(point["metrics"]).Keys);
        AssertListed("A comparison", First(data["comparisons"]).Keys);
        AssertListed("An effect", First(data["effects"]).Keys);
        AssertListed("The selection", ((ScriptObject)data["selection"]!).Keys);
        AssertListed("An expectation", First(data["expectations"]).Keys);
        AssertListed("A chart", First(data["charts"]).Keys);
        AssertListed("Sections", ((ScriptObject)data["sections"]!).Keys);
    }

    [Fact]
    public void The_example_templates_render()
    {
        var examples = Example().Matches(Manual);

        Assert.NotEmpty(examples);
        Assert.All(examples, example =>
        {
            var template = UserTemplate.Parse(example.Groups[1].Value, example.Groups[2].Value, new MemoryFolder());
            string Output(Results results) => Report.Render(results, new ReportOptions(), template)[^1].Text;

            Assert.Matches(@"(0\.325\s±\s0\.010 min|19\.5\s±\s0\.6 s)", Output(Samples.Sweep()));
            Assert.Matches(@"4\.01\s±\s0\.12 min", Output(Samples.Desk()));
        });
    }

    private static ScriptObject First(object? items) =>
        (ScriptObject)(items is ScriptArray array ? array[0] : ((ScriptObject)items!).Values.First())!;

    private static void AssertListed(string heading, IEnumerable<string> fields)
    {
        var lines = Manual.Split('\n').SkipWhile(line => !line.EndsWith($"# {heading}", StringComparison.Ordinal)).Skip(1);
        var listed = lines.TakeWhile(line => !line.StartsWith('#')).Where(line => line.StartsWith("| `", StringComparison.Ordinal))
            .SelectMany(line => line.Split('|')[1].Split(',')).Select(name => name.Trim(' ', '`'));

        Assert.Equal(fields.Order(), listed.Order());
    }

    [GeneratedRegex(@"`(\S+\.sbn)`:\n\n```scriban\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Example();
}
