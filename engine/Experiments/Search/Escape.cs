using Simulazione.Experiments.Search.Sampling;
using Simulazione.Experiments.Search.Space;
using Simulazione.Experiments.Search.Stepping;

namespace Simulazione.Experiments.Search;

/// <summary>Finds a way out of a region of unstable designs, by a descent on the work that piles up in a short run.</summary>
internal sealed class Escape(SearchSpace space, Sampler sampler) : IEvaluator
{
    private const int MostStarts = 3;

    private readonly Dictionary<Position, Evaluation> backlogs = [];
    private Evaluation? found;

    public bool IsSpent => found is not null || sampler.IsSpent;

    /// <summary>The first sound design that it meets, if any.</summary>
    public Evaluation? From(IReadOnlyList<Position> unstable)
    {
        var descent = new Descent(space, this, _ => 1e-3);
        foreach (var start in Evaluate(unstable, 0).Order(Ranking.ByMeans).Take(MostStarts).TakeWhile(_ => !IsSpent))
        {
            descent.From(start.Position, descent.FirstRadii, 0, Ranking.ByMeans);
        }

        return found;
    }

    public Evaluation[] Evaluate(IReadOnlyList<Position> positions, int level, double? costToBeat = null)
    {
        var designs = sampler.Evaluate(positions, level);
        found ??= designs.Where(design => design.IsSound).Min(Ranking.ByMeans);
        var unknown = designs.Where(design => design.Standing == Standing.Unstable && !IsSpent && !backlogs.ContainsKey(design.Position));
        foreach (var backlog in sampler.Backlogs([.. unknown.Select(design => design.Position).Distinct()]))
        {
            backlogs[backlog.Position] = backlog;
        }

        return Array.ConvertAll(designs, design => backlogs.GetValueOrDefault(design.Position)
            ?? (design.IsSound ? new Evaluation(design.Position, Standing.Skipped) : design));
    }
}
