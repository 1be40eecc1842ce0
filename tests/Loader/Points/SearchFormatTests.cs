using Simulazione.Experiments.Search.Space;

namespace Simulazione.Loader.Tests.Points;

public sealed class SearchFormatTests
{
    private const string Model = """
        time_unit: min
        parameters: {staff: [2, 3], pace: 0.123, talk: 90 s}
        network:
          sources: {jobs: {rate: pace, to: desk}}
          stations: {desk: {servers: sum(staff), discipline: lifo, service: {exponential: {mean: talk}}}}

        """;

    [Theory]
    [InlineData("over: {§stuff: [1, 2]}", "did you mean 'staff'")]
    [InlineData("§over: {}", "nothing to choose")]
    [InlineData("over: {pace: §3}", "a range, as {from")]
    [InlineData("over: {pace: §{from: 3, to: 1}}", "swap them")]
    [InlineData("over: {pace: {from: 1, to: §inf}}", "finite")]
    [InlineData("over: {pace: {from: 1, to: 2, step: §0}}", "leave it out for a continuous range")]
    [InlineData("over: {staff: {from: §[1, 2, 3], to: 9}}", "or 2 for the elements of 'staff'")]
    [InlineData("over: {talk: §{from: 1/h, to: 2/h}}", "must all be times")]
    [InlineData("over: {§'staff[2]': [1, 2]}", "matches nothing")]
    [InlineData("over: {staff: [1, 2], §'staff[0]': [1, 2]}", "has a range already")]
    [InlineData("over: {pace: [1, §1]}", "comes twice")]
    [InlineData("over: {pace: [1, 2]}, budget: {events: §0}", "at least 1")]
    public void A_mistake_is_refused_at_its_place(string keys, string words) => Sample.Refuses(Search(keys), words);

    [Fact]
    public void A_search_does_not_go_with_a_sweep() => Sample.Refuses(
        Model + "experiment: {§sweep: {pace: [1]}, optimize: {minimize: desk.wait, over: {talk: [1, 2]}}}", "cannot go with 'sweep'");

    [Theory]
    [InlineData("staff: {from: [0, 1], to: 9, step: 2}", "staff=[2, 3]", "staff=[8, 9]")]
    [InlineData("pace: {from: 0.05, to: 1/3}", "pace=0.123", "pace=0.33333333333333")]
    [InlineData("talk: {from: 30 s, to: 200 s}", "talk=90 s", "talk=200 s")]
    [InlineData("talk: {from: 1, to: 3, step: 0.1}", "talk=1.5 min", "talk=3 min")]
    [InlineData("staff: [[1, 1], [2, 3], [4, 4]]", "staff=[2, 3]", "staff=[4, 4]")]
    [InlineData("network.stations.desk.discipline: [fifo, lifo, sjf]", "discipline=lifo", "discipline=sjf")]
    public void Choices_start_at_the_files_values_and_are_written_as_set_takes_them(string over, string start, string last)
    {
        var scenario = ScenarioLoader.Load(Search($"over: {{{over}}}")).Require();
        var space = scenario.Search!.Space;
        var highest = new Position([.. space.Choices.Select(choice => choice.Last)]);

        Assert.EndsWith(start, Assert.Single(space.Settings(space.Start)));
        Assert.All(space.Choices, choice => Assert.True(choice.StartsAsWritten));
        Assert.EndsWith(last, Assert.Single(space.Settings(highest)));
        Assert.NotNull(scenario.PointAt(space.KeyOf(highest)).Build().Model);
    }

    [Fact]
    public void A_limit_on_parameters_keeps_its_sides()
    {
        var design = Sample.DesignOf(Search("over: {pace: [1, 2]}, subject_to: ['(staff[0] + 1) * 2 <= 4 and pace > 0']"));

        Assert.Equal([6, 4, 0.123, 0], design.Selection!.SubjectTo.SelectMany(limit => limit.Sides).Select(side => side.Evaluate!([])));
    }

    private static string Search(string keys) => $"{Model}experiment: {{optimize: {{minimize: desk.wait, {keys}}}}}";
}
