using System.Text;
using Simulazione.Experiments.Scenarios;
using Simulazione.Loader.Diagnostics;
using Simulazione.Models.Networks;
using Simulazione.Models.Networks.Description;

namespace Simulazione.Loader.Tests;

/// <summary>Small scenarios round the piece under test. In a text, § marks where the one message must point.</summary>
internal static class Sample
{
    public const string Queue = """
        network:
          sources:
            jobs: {rate: 0.5, to: desk}
          stations:
            desk: {service: {exponential: {mean: 1}}}

        """;

    public static string Station(string keys, string top = "") => $$"""
        {{top}}
        network:
          resources: {bed: 2, nurse: 3}
          sources:
            jobs: {rate: 0.5, to: desk}
          stations:
            desk: {{{keys}}}
            a: {service: 1}
            b: {service: 1}
        """;

    public static string Source(string keys, string top = "") => $$"""
        {{top}}
        network:
          sources:
            jobs: {to: desk, {{keys}}}
          stations:
            desk: {service: 1}
        """;

    public static Design DesignOf(string text, params string[] overrides) =>
        ScenarioLoader.Load(text, overrides).Require().Points[0].Build();

    public static Network NetworkOf(string text, params string[] overrides) => NetworkOf(DesignOf(text, overrides));

    public static Network NetworkOf(Design design) => ((NetworkModel)design.Model).Network;

    public static LoadResult WithFiles(string text, params (string Path, string Content)[] files) =>
        ScenarioLoader.Load(
            Encoding.UTF8.GetBytes(text),
            "scenario.yaml",
            [],
            path => new MemoryStream(
                Encoding.UTF8.GetBytes(Array.Find(files, file => file.Path == path).Content ?? throw new FileNotFoundException())));

    public static void Refuses(string marked, string words) => HasOneMessage(marked, words, isWarning: false);

    public static void Warns(string marked, string words) => HasOneMessage(marked, words, isWarning: true);

    public static Diagnostic OnlyMessage(LoadResult result)
    {
        Assert.True(result.Diagnostics.Count == 1, $"Expected one message, but got:\n{string.Join('\n', result.Diagnostics)}");
        return result.Diagnostics[0];
    }

    private static void HasOneMessage(string marked, string words, bool isWarning)
    {
        var before = marked[..marked.IndexOf('§')];
        var result = ScenarioLoader.Load(marked.Replace("§", ""));
        var message = OnlyMessage(result);
        var place = (before.Count(letter => letter == '\n') + 1, before.Length - before.LastIndexOf('\n'));
        Assert.True(
            message.Message.Contains(words) && place == (message.Place.Line, message.Place.Column) && isWarning == message.IsWarning,
            $"Expected '{words}' at {place}, but got {message}");
        Assert.Equal(isWarning, result.Scenario is not null);
    }
}
