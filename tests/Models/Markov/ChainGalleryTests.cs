namespace Simulazione.Models.Tests.Markov;

public class ChainGalleryTests
{
    [Fact]
    public void Both_pumps_are_down_for_the_share_that_the_comment_gives() =>
        SeamRun.AssertAgrees(1.0 / 111, SeamRun.Points(SeamRun.Gallery("markov", "repair-chain"))[0].Metrics["none.probability"]);

    [Fact]
    public void The_gambler_fares_as_the_classical_formulas_say()
    {
        var points = SeamRun.Points(SeamRun.Gallery("markov", "gamblers-ruin"));
        var wins = 1 / (1 + Math.Pow(19.0 / 18, 5));

        SeamRun.AssertAgrees(25, points[0].Metrics["absorption.time"]);
        SeamRun.AssertAgrees(wins, points[1].Metrics["10.final"]);
        ExactCheck.AssertClose(wins, points[1].Metrics["10.final"].Exact!.Value);
    }

    [Theory]
    [InlineData("regenerative")]
    [InlineData("batch_means")]
    public void Other_methods_work_on_a_chain(string method)
    {
        var point = SeamRun.Points($"markov: {{birth_death: {{birth: 1, death: 2}}}}\nrun: {{method: {method}}}")[0];

        SeamRun.AssertAgrees(1, point.Metrics["n.mean"]);
        SeamRun.AssertAgrees(2, point.Metrics["0.return_time"]);
    }
}
