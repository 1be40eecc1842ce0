using System.Text;
using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Findings.Json;
using Simulazione.Experiments.Scenarios;
using Simulazione.Models.Seam;
using static Simulazione.Experiments.Tests.Trial;

namespace Simulazione.Experiments.Tests.Findings;

public class ResultsJsonTests
{
    // Users keep these files for years: this one must never be edited to make a test pass.
    private static readonly string Frozen = File.ReadAllText(Repository.PathOf("tests", "Experiments", "Findings", "format-1.json"));

    [Fact]
    public void A_list_parameter_is_an_array_and_is_read_back()
    {
        var (results, staff) = (Read(Frozen), Setting.OfList("staff", [2, 0.1 + 0.2, double.PositiveInfinity]));
        var json = Json(results with { Points = [results.Points[0] with { Parameters = [staff] }] });
        Assert.Contains("\"staff\":[2,0.30000000000000004,\"inf\"]", json.Replace(" ", ""));
        Assert.Equal([staff], Read(json).Points[0].Parameters);
    }

    [Fact]
    public void A_file_of_format_1_is_read_and_written_back_byte_for_byte()
    {
        var results = Read(Frozen);
        Assert.Equal(Frozen, Json(results));
        Setting[] settings = [new("doctors", 3), new("room", double.PositiveInfinity), new("rule", null, "lifo")];
        var wait = results.Points[0].Metrics["test.wait"];
        Assert.Equal(settings, results.Points[0].Parameters);
        Assert.Equal(
            (8.91, 0.104, 2, Dimension.Time), (wait.Mean, wait.StandardError, wait.LeftOut, results.Metrics["test.wait"].Dimension));
        Assert.Equal((Status.PrecisionNotReached, ulong.MaxValue), (results.Points[1].Status, results.Seed));
    }

    [Fact]
    public void Unknown_fields_a_byte_order_mark_and_Windows_line_ends_are_tolerated()
    {
        var later = Frozen.Replace("\"label\":", "\"later\": {\"a\": [1]}, \"label\":", StringComparison.Ordinal)
            .ReplaceLineEndings("\r\n");
        Assert.Equal(Frozen, Json(Read($"\uFEFF{later}")));
    }

    [Fact]
    public void A_real_run_survives_the_round_trip()
    {
        var json = Json(Run(Queue("r"), "parameters: {r: 1}\nexperiment: {sweep: {r: [0.5, 2]}}\nrun: {length: 50, replications: 4}"));
        Assert.Equal(json, Json(Read(json)));
    }

    [Theory]
    [InlineData(typeof(Results), "results")]
    [InlineData(typeof(PointResult), "point")]
    [InlineData(typeof(Estimate), "estimate")]
    [InlineData(typeof(MetricInfo), "info")]
    [InlineData(typeof(SeriesDistribution), "distribution")]
    [InlineData(typeof(Timeline), "timeline")]
    public void Every_property_of_the_results_has_its_line_in_the_list_of_fields(Type type, string variable)
    {
        var fields = File.ReadAllText(Repository.PathOf("engine", "Experiments", "Findings", "Json", "ResultsFields.cs"));
        var stored = type.GetProperties().Where(property => property.CanWrite);
        Assert.All(stored, property => Assert.Contains($"{variable}?.{property.Name}", fields));
    }

    [Theory]
    [InlineData("\"confidence\":", "\"confidence\": 7, \"x\":", "'confidence' should be a probability")]
    [InlineData("\"status\":", "\"status\": \"fine\", \"x\":", "'status' should be ok")]
    [InlineData("\"mean\":", "\"mean\":\"a\",\"x\":", "'mean' should be a number")]
    [InlineData("\"shares\": [", "\"shares\": [0.1,", "'shares' should be a list of")]
    [InlineData("\"edges\": [0", "\"edges\": [null", "'edges' should be a number")]
    [InlineData("\"label\":", "\"x\":", "'label' should be text")]
    public void An_edited_field_is_named(string sound, string edited, string words) =>
        Assert.Contains(words, Assert.Throws<InvalidDataException>(() => Read(Frozen.Replace(sound, edited))).Message);

    [Fact]
    public void What_is_not_a_number_is_null() =>
        Assert.Contains(
            "\"odd\": {\"mean\":null,", Json(Run(Normal("{x: z}"), "run: {replications: 9}\nmeasures: {odd: log(-1 - x * x)}")));

    [Theory]
    [InlineData("", "not valid JSON")]
    [InlineData("[1]", "not a results file")]
    [InlineData("{\"format\": 2}", "update")]
    [InlineData("{\"format\": 1, \"points\": 3}", "'points' should be a list")]
    [InlineData("{\n<<<<<<< HEAD\n}", "merge-conflict")]
    public void A_bad_file_is_refused_in_plain_words(string text, string words) =>
        Assert.Contains(words, Assert.Throws<InvalidDataException>(() => Read(text)).Message);

    private static Results Read(string text) => ResultsJson.Read(Encoding.UTF8.GetBytes(text));
}
