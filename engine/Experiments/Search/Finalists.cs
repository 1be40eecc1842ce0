using Simulazione.Experiments.Search.Sampling;
using Simulazione.Experiments.Search.Space;
using Simulazione.Experiments.Search.Stepping;

namespace Simulazione.Experiments.Search;

/// <summary>
/// Picks the few designs that go on to the selection. The best design on one sample often breaks a noisy constraint on another, so they
/// range from bold to safe, and the selection takes the cheapest that it can confirm.
/// </summary>
internal static class Finalists
{
    private const int Usual = 3;
    private const int MostRounds = 3;

    // In standard errors of the search. A fine choice can buy any margin for little, so it is never worth being bold with one.
    private static readonly double[] CoarseCautions = [-1.5, 1, 2.5, 5];
    private static readonly double[] FineCautions = [1.5, 3, 6];

    /// <param name="finalNoise">How many times the search's standard errors those of the selection will be, if more than once.</param>
    public static List<Evaluation> Of(Optimizer optimizer, SearchSpace space, Sampler sampler, double finalNoise)
    {
        if (optimizer.Optima is not [var best, ..])
        {
            return [];
        }

        List<Evaluation> finalists = [best.Design];
        if (best.Design.HasNoisyConstraint)
        {
            double[] cautions = space.HasFineChoice ? FineCautions : CoarseCautions;
            var rankings = Array.ConvertAll(cautions, caution => new Ranking(caution > 2 ? caution * Math.Max(1, finalNoise) : caution));
            foreach (var ranking in rankings.Reverse().Where(_ => best.Model is not null))
            {
                var stepper = new Stepper(best.Model!, space, sampler, optimizer.Level, ranking, Leader(ranking));
                var anchor = best.Design;
                for (var round = 0; round < MostRounds && (round == 0 || anchor != stepper.Best); round++)
                {
                    anchor = round == 0 ? anchor : stepper.Best;
                    stepper.TakeModelSteps(anchor);
                }
            }

            var leaders =
                rankings.Select(ranking => (Design: Leader(ranking), ranking)).Where(found => found.ranking.IsFeasible(found.Design));
            finalists = [.. leaders.Select(found => found.Design).Distinct().DefaultIfEmpty(Leader(Ranking.ByMeans))];
        }

        // The runners-up show how much the choice matters. Those of fine choices would be all but copies of the best.
        var runnersUp = optimizer.Optima.Skip(1).Select(optimum => optimum.Design)
            .Concat(space.HasFineChoice ? [] : sampler.At(optimizer.Level).Where(Ranking.ByMeans.IsFeasible).Order(Ranking.ByMeans));
        return [.. finalists.Union(runnersUp).Take(Math.Max(Usual, finalists.Count))];

        Evaluation Leader(Ranking ranking) => ranking.Best(best.Design, sampler.At(optimizer.Level));
    }
}
