using System.Text;
using Simulazione.Models.Networks.Description;
using static Simulazione.Loader.Tests.Sample;

namespace Simulazione.Loader.Tests.Yaml;

public class YamlReaderTests
{
    private const string Accented = """
        name: Café
        network:
          sources:
            no: {rate: 0.5, to: Büro}
          stations:
            Büro: {service: 1, to: on}
            on: {service: 1, to: 1}
            1: {service: 1, to: null}
            null: {service: 1}
        measures: {all: Büro.wait + on.wait + 1.wait}

        """;

    [Theory]
    [InlineData("run:\n§\tseed: 1", "tab")]
    [InlineData("run:\n  seed: 1\n§\tlength: 5", "tab")]
    [InlineData("run:\n  precision:\n  §\trelative: 1%", "tab")]
    [InlineData("name: §“Clinic”", "smart quotes")]
    [InlineData("name: §“Clinic: first floor”", "smart quotes")]
    [InlineData("expect: [§„desk.wait < 5“]", "smart quotes")]
    [InlineData("§<<<<<<< HEAD\nname: a\n=======\nname: b\n>>>>>>> other", "merge conflict")]
    [InlineData("run: {length: 10§,5}", "write 10.5")]
    [InlineData("run: {length: 10§,000, seed: 2}", "10000")]
    [InlineData("run: {length: 1§,000,000}", "1000000")]
    [InlineData("run:\n  length: §10,5", "10.5")]
    [InlineData("x-a: [1, 0§,5, 2]", "write 0.5")]
    [InlineData("x-a: [0§,05]", "write 0.05")]
    [InlineData("measures: {p: §quantile(desk.wait, 0.9)}", "\"quantile(desk.wait, 0.9)\"")]
    [InlineData("expect: [§tail(desk.wait, 2) < 0.1]", "in quotes")]
    [InlineData("run: {precision§:{relative:1%}}", "add the space")]
    [InlineData("run:\n  seed: 1\n  §// why", "starts with #")]
    [InlineData("§```\nname: a\n```", "code fence")]
    [InlineData("run: {seed§:5}", "write seed: 5")]
    [InlineData("run:\n  §seed:5\n  length: 4", "write seed: 5")]
    [InlineData("run:\n  length: 4\n  §seed = 5\nname: x", "write seed: 5")]
    [InlineData("run:\n  §seed:5", "a colon and a space")]
    [InlineData("run: §{seed: 1\nname: x", "never closed")]
    [InlineData("run: §{precision: {relative: 1%}", "never closed")]
    [InlineData("run: {seed: 1}§}", "closes nothing")]
    [InlineData("name: §\"Clinic\nrun: {}", "never closed")]
    [InlineData("name: Clinic§: first floor", "in quotes")]
    [InlineData("run:\n    seed: 1\n  §length: 5", "indentation")]
    [InlineData("run:\n  seed: 1\n    §length: 5", "indentation")]
    [InlineData("name: a\n§name: b", "already given on line 6")]
    [InlineData("x-base: &base 1\nrun: {seed: §*bsae}", "did you mean '*base'")]
    [InlineData("x-a: &a [§*a]", "unknown anchor")]
    [InlineData("run: {§<<: 5}", "merges a mapping")]
    [InlineData("---\n§name: b", "one scenario")]
    [InlineData("name: a§\u0007", "U+0007")]
    [InlineData("name: §!include a.txt", "tag")]
    public void A_slip_of_syntax_gets_one_message_with_its_place_and_mend(string marked, string words) => Refuses(Queue + marked, words);

    [Theory]
    [InlineData("§", "empty")]
    [InlineData("§# only a comment\n", "empty")]
    [InlineData("§a,b\n1,2\n", "not a scenario")]
    [InlineData("§{\\rtf1 name: x}", "plain text")]
    public void A_file_that_is_no_scenario_is_called_that(string marked, string words) => Refuses(marked, words);

    [Theory]
    [InlineData("x-a: [1,2,3]")]
    [InlineData("x-a: [1,2,3,\n  4,5,6]")]
    [InlineData("x-a: [0.5,1.5, 2]")]
    [InlineData("x-a: [[1,2], [3,4]]")]
    [InlineData("description: It’s “fast”, they say")]
    [InlineData("name:\tClinic\t# tabs between words")]
    [InlineData("run:\n\u00A0\u00A0seed: 2")]
    [InlineData("run:\nmeasures:\nexperiment:\nname:\n...\n")]
    [InlineData("---\n")]
    public void Ordinary_habits_are_accepted(string text) => Assert.Empty(ScenarioLoader.Load(Queue + text).Diagnostics);

    [Fact]
    public void Own_keys_win_over_merged_ones_and_earlier_merges_over_later()
    {
        var desk = NetworkOf(Station(
            "capacity: 9, <<: [*fast, *slow]",
            "x-fast: &fast {service: 1, capacity: 5}\nx-slow: &slow {service: 2, discipline: lifo}")).Stations[0];
        Assert.Equal((9, 1, new Lifo()), (desk.Capacity, desk.Service[0]!.Law!.Mean, desk.Discipline));
    }

    [Fact]
    public void Names_that_yaml_would_take_for_other_things_stay_names() =>
        Assert.Equal(["Büro", "on", "1", "null"], NetworkOf(Accented).Stations.Select(station => station.Name));

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-32", true, "\n")]
    [InlineData("iso-8859-1", false, "\r\n")]
    public void Encoding_and_line_ends_change_neither_the_scenario_nor_its_hash(string name, bool isMarked, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. isMarked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Accented.Replace("\n", lineEnd))];
        var scenario = ScenarioLoader.Load(bytes, "a.yaml", [], File.OpenRead).Require();
        Assert.Equal(("Café", ScenarioLoader.Load(Accented).Require().Hash), (scenario.Name, scenario.Hash));
    }

    [Fact]
    public void A_message_shows_the_line_and_a_caret() =>
        Assert.Equal(
            """
            scenario.yaml:6:7: unknown key 'sead'; did you mean 'seed'?
              6 | run: {sead: 1}
                |       ^
            """,
            OnlyMessage(ScenarioLoader.Load(Queue + "run: {sead: 1}")).Render());

    [Fact]
    public void A_long_line_is_shown_around_the_place()
    {
        var lines = OnlyMessage(ScenarioLoader.Load(Source($"times: [{string.Join(", ", Enumerable.Range(0, 500))}, oops, 999]")))
            .Render().Split('\n');
        Assert.InRange(lines[1].Length, 100, 160);
        Assert.StartsWith("oops", lines[1][lines[2].IndexOf('^')..]);
    }

    [Fact]
    public void Text_from_the_file_cannot_drive_the_terminal() =>
        Assert.DoesNotContain('\e', OnlyMessage(ScenarioLoader.Load(Queue + "\"\\e[2J\": 1")).Render());
}
