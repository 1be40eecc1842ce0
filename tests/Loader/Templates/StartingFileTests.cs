using Simulazione.Loader.Templates;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Seam;
using static Simulazione.Loader.Tests.Sample;

namespace Simulazione.Loader.Tests.Templates;

public class StartingFileTests
{
    [Fact]
    public void Every_kind_has_a_commented_file_that_loads_without_a_word() =>
        Assert.All(ModelKinds.All, kind =>
        {
            var text = StartingFiles.For(kind.Key);
            Assert.StartsWith("# ", text);
            Assert.Empty(ScenarioLoader.Load(text).Diagnostics);
            Assert.Equal(kind.Key, DesignOf(text).Model.Kind);
        });

    [Fact]
    public void The_live_file_loads_without_a_word()
    {
        Assert.Empty(ScenarioLoader.Load(StartingFiles.For("live")).Diagnostics);
        Assert.Equal(["litres"], NetworkOf(StartingFiles.For("live")).Events!.Attributes);
    }

    [Theory]
    [InlineData("M/M/1", 1, null, typeof(Fifo))]
    [InlineData("m / e2 / 3 / 10", 3, 10, typeof(Fifo))]
    [InlineData("M/M/c/c", 3, 3, typeof(Fifo))]
    [InlineData("M/G/∞", double.PositiveInfinity, null, typeof(Fifo))]
    [InlineData("M/G/1-PS", 1, null, typeof(ProcessorSharing))]
    [InlineData("GI/D/2/inf/inf/LCFS", 2, null, typeof(Lifo))]
    [InlineData("M^X/U/1/K/SIRO", 1, 8, typeof(RandomOrder))]
    [InlineData("MMPP/H3/4/RR", 4, null, typeof(RoundRobin))]
    [InlineData("PH/H2/2/5/9/PRI", 2, 5, typeof(PriorityOrder))]
    public void A_formula_gives_the_queue_that_it_names(string formula, double servers, int? capacity, Type discipline)
    {
        var text = StartingFiles.For(formula);
        Assert.Empty(ScenarioLoader.Load(text).Diagnostics);
        var desk = NetworkOf(text).Stations[^1];
        Assert.Equal((servers, capacity, discipline), (desk.Servers.Values[0], desk.Capacity, desk.Discipline.GetType()));
        Assert.Equal(1, desk.Service[0]!.Law!.Mean, 1e-9);
    }

    [Theory]
    [InlineData("M/M/1", 4)]
    [InlineData("M/E2/1", 0.8 + (0.64 * 1.5 / 0.4))]
    [InlineData("M/M/1/2", (0.8 + (2 * 0.64)) / (1 + 0.8 + 0.64))]
    [InlineData("M/M/1//2", (1 + (2 * 0.5)) / (1 + 1 + 0.5))]
    public void Its_mean_number_present_is_the_textbook_value(string formula, double number) =>
        Assert.Equal(number, DesignOf(StartingFiles.For(formula)).Model.Solve(new Horizon(0, null, false)).LongRun["desk.number"], 1e-9);

    [Theory]
    [InlineData("markof", "did you mean 'markov'?")]
    [InlineData("M/M", "A/B/c/K/N/Z")]
    [InlineData("M/Q/1", "'Q' is not a distribution")]
    [InlineData("M/M/0", "number of servers")]
    [InlineData("M/M/3/2", "write 5")]
    [InlineData("M/M/1/5/9/XYZ", "not a discipline")]
    public void A_wrong_formula_is_explained(string what, string words) =>
        Assert.Contains(words, Assert.Throws<FormatException>(() => StartingFiles.For(what)).Message);
}
