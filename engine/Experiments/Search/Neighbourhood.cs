using Simulazione.Experiments.Search.Sampling;
using Simulazione.Experiments.Search.Space;
using Simulazione.Experiments.Search.Stepping;

namespace Simulazione.Experiments.Search;

/// <summary>
/// Compares the winner with the designs that differ from it in one choice, on random numbers that had no part in choosing it.
/// </summary>
internal sealed class Neighbourhood(SearchSpace space, Sampler sampler, Selection goal, double confidence)
{
    /// <summary>A fine choice is moved by about this share of its value, or of a hundredth of its range if that is more.</summary>
    private const double FineShare = 0.1;

    /// <param name="level">The highest to use. It is lowered to fit the budget.</param>
    /// <param name="tolerance">A change in the cost too small to matter.</param>
    public List<Neighbour> Of(Position winner, int level, double tolerance)
    {
        var moves = Enumerable.Range(0, space.Count).SelectMany(choice => OthersOf(choice, winner[choice]).Select(index => (choice, index)))
            .ToList();
        while (level > 0 && sampler.Budget.Used + sampler.ShareOf(moves.Count + 1, level) > 1)
        {
            level--;
        }

        sampler.Refresh();
        var designs = sampler.Evaluate([winner, .. moves.Select(move => winner.With(move.choice, move.index))], level);
        var each = 1 - ((1 - confidence) / Math.Max(1, moves.Count));
        return !designs[0].IsSound ? [] : [.. moves.Zip(designs.Skip(1), Compared)];

        Neighbour Compared((int Choice, long Index) move, Evaluation design)
        {
            var (choice, gap) = (space[move.Choice], design.Cost.Minus(designs[0].Cost));
            var change = Estimator.Sum([gap], [goal.Maximises ? -1 : 1]);
            var interval = gap.Variance > 0 ? Interval.ByStudent(gap, each) : new Interval(gap.Value, gap.Value);
            var shown = goal.Maximises ? new Interval(-interval.High, -interval.Low) : interval;
            var estimate = design.IsSound ? new Figure(change, shown).ToEstimate(each) with { DegreesOfFreedom = null } : Estimate.Unknown;
            return new(
                choice.Name, choice.TextAt(winner[move.Choice]), choice.TextAt(move.Index), Judge(design, interval, tolerance), estimate);
        }
    }

    private NeighbourVerdict Judge(Evaluation design, Interval gap, double tolerance)
    {
        var sure = Student.Critical(confidence, SamplePlan.Groups - 1);
        return design switch
        {
            { Standing: Standing.Invalid } => NeighbourVerdict.Invalid,
            { IsSound: false } => NeighbourVerdict.Unstable,
            _ when !new Ranking(-sure).IsFeasible(design) => NeighbourVerdict.Infeasible,
            _ when gap.Low > 0 => NeighbourVerdict.Worse,
            _ when gap.High >= -tolerance => NeighbourVerdict.Similar,
            _ => new Ranking(sure).IsFeasible(design) ? NeighbourVerdict.Better : NeighbourVerdict.Borderline,
        };
    }

    private IEnumerable<long> OthersOf(int choice, long at)
    {
        var own = space[choice];
        if (!own.IsOrdered)
        {
            return Enumerable.Range(0, (int)own.Last + 1).Select(option => (long)option).Where(option => option != at);
        }

        var size = Math.Min(own.Last, Math.Max(own.StepsFromZero(at), own.Last / 100.0));
        var step = own.IsFine ? (long)Math.Max(1, Figures.Rounded(FineShare * size, 1)) : 1;
        return new[] { Math.Max(0, at - step), Math.Min(own.Last, at + step) }.Where(index => index != at);
    }
}
