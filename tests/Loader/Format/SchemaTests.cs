using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;
using Simulazione.Loader.Format;
using Simulazione.Loader.Templates;
using YamlDotNet.Core;
using YamlDotNet.Serialization;

namespace Simulazione.Loader.Tests.Format;

public partial class SchemaTests
{
    private static readonly string Written = SchemaWriter.Write();
    private static readonly JsonSchema Schema = JsonSchema.FromText(Written);

    [Fact]
    public void The_committed_schema_is_current() =>
        Assert.True(
            Written == File.ReadAllText(Repository.PathOf("scenarios", "scenario.schema.json")).ReplaceLineEndings("\n"),
            "The format has changed. Run: simulazione schema > scenarios/scenario.schema.json");

    [Fact]
    public void Every_key_has_hover_help() =>
        Assert.All(
            Within(JsonNode.Parse(Written), "properties").SelectMany(keys => keys.AsObject()),
            key => Assert.NotEmpty((string)key.Value!["description"]!));

    [Fact]
    public void Every_key_and_word_of_the_schema_is_in_the_reference()
    {
        var schema = JsonNode.Parse(Written);
        var keys = Within(schema, "properties").SelectMany(properties => properties.AsObject().Select(key => key.Key));
        var words = Within(schema, "enum").SelectMany(choices => choices.AsArray().Select(word => word!.ToString()));
        var code = CodeSpans().Matches(File.ReadAllText(Repository.PathOf("docs", "reference.md")));
        var documented = code.SelectMany(span => Words().Matches(span.Value)).Select(word => word.Value);
        Assert.Contains("switchover", keys);
        Assert.Equal("", string.Join(' ', keys.Union(words).Except(documented)));
    }

    [Fact]
    public void Every_gallery_scenario_validates()
    {
        var files = Directory.GetFiles(Repository.PathOf("scenarios"), "*.yaml", SearchOption.AllDirectories);
        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.True(IsValid(File.ReadAllText(file))));
    }

    [Fact]
    public void Every_example_in_the_manual_validates()
    {
        var pages = Directory.GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories)
            .Concat(Directory.GetFiles(Repository.Root, "*.md"));
        var examples = pages.SelectMany(
            page => Examples().Matches(File.ReadAllText(page)).Select(block => (page, Text: block.Groups[1].Value))).ToList();
        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.True(IsValid(example.Text)));
    }

    [Fact]
    public void Every_starting_file_validates() =>
        Assert.All(
            [.. StartingFiles.Names, "M[X]/PH/2/9/inf/RR", "E3/H3/2/5/9/PRI"],
            what => Assert.True(IsValid(StartingFiles.For(what))));

    [Theory]
    [InlineData("service: 1, server: 2")]
    [InlineData("service: 1, failures: {uptime: 5}")]
    [InlineData("service: 1, on_start: {stop: true}")]
    [InlineData("service: {exponential: {average: 1}}")]
    [InlineData("service: {by_class: {jobs: {normal: {mean: 1}}}}")]
    [InlineData("service: 1, discipline: fcfs")]
    [InlineData("service: 1, to: [a, b]")]
    public void The_schema_refuses_what_the_loader_refuses(string keys)
    {
        Assert.True(IsValid(Sample.Station("<<: *base, x-note: 1", "x-base: &base {service: 1}")));
        Assert.False(IsValid(Sample.Station(keys)));
        Assert.Null(ScenarioLoader.Load(Sample.Station(keys)).Scenario);
    }

    // YAML is read here by the library's own deserialiser, as another tool would, and not by the loader.
    private static bool IsValid(string yaml)
    {
        var deserializer = new DeserializerBuilder().WithAttemptingUnquotedStringTypeDeserialization().Build();
        var json = ToJson(deserializer.Deserialize(new MergingParser(new Parser(new StringReader(yaml)))));
        return Schema.Evaluate(JsonSerializer.SerializeToElement(json)).IsValid;
    }

    private static JsonNode? ToJson(object? value) => value switch
    {
        null => null,
        IDictionary<object, object?> map => new JsonObject(map.Select(entry => KeyValuePair.Create($"{entry.Key}", ToJson(entry.Value)))),
        IList<object?> list => new JsonArray([.. list.Select(ToJson)]),
        string text => text,
        bool flag => flag,
        _ => Math.Clamp(Convert.ToDouble(value, CultureInfo.InvariantCulture), -1e20, 1e20),
    };

    private static IEnumerable<JsonNode> Within(JsonNode? node, string keyword) => node switch
    {
        JsonObject map => map.SelectMany(entry => Within(entry.Value, keyword).Concat(entry.Key == keyword ? [entry.Value!] : [])),
        JsonArray list => list.SelectMany(item => Within(item, keyword)),
        _ => [],
    };

    [GeneratedRegex(@"^```yaml\r?\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Examples();

    [GeneratedRegex("`[^`\n]+`")]
    private static partial Regex CodeSpans();

    [GeneratedRegex(@"[\w+]+")]
    private static partial Regex Words();
}
