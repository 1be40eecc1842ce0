using Simulazione.Experiments.Search.Sampling;
using Simulazione.Experiments.Search.Space;

namespace Simulazione.Experiments.Search.Stepping;

/// <summary>
/// The neighbours of a design that move one or two choices by a step. A local model knows nothing of how two choices act together, so a
/// descent tries the most promising of these before it gives up, as R-SPLINE does (Wang, Pasupathy and Schmeiser 2013).
/// </summary>
internal static class Exchanges
{
    private const int FewChoices = 4;
    private const int FewestTried = 8;

    public static IEnumerable<Position> MostPromising(LocalModel model, SearchSpace space, Evaluation anchor, double caution)
    {
        var at = anchor.Position;
        var moves = new List<Move>();
        for (var choice = 0; choice < space.Count; choice++)
        {
            // A fine choice is well served by the model, unless it is at a wall that the stencil cannot follow.
            var isWanted = !space[choice].IsFine || space.Count <= FewChoices || model.WallsOf(choice).Any();
            if (space[choice].IsOrdered && model.Stencil.Probes[choice].Length > 0 && isWanted)
            {
                var step = space[choice].IsFine ? model.Stencil.Radii[choice] : 1;
                moves.AddRange(new[] { -step, step }.Where(steps => space.Contains(choice, at[choice] + steps))
                    .Select(steps => Of(choice, steps)));
            }
        }

        var excesses = Array.ConvertAll(model.Constraints, constraint => constraint.Excess(anchor, caution));
        var isNoisy = Array.ConvertAll(model.Constraints, constraint => constraint.In(anchor)?.Error > 0);
        var grain = Math.Max(1e-9 * Math.Abs(anchor.Cost.Value), 1e-300);
        var nothing = new Move(0, 0, 0, new double[excesses.Length]);
        return moves
            .SelectMany(first => moves.Where(second => second.Choice > first.Choice).Prepend(nothing).Select(second => (first, second)))
            .Where(pair =>
                anchor.HasNoisyCost || anchor.IsExact || pair.first.Cost + pair.second.Cost <= grain || excesses.Any(one => one > 0))
            .OrderBy(pair => Promise(pair.first, pair.second))
            .Take(Math.Max(FewestTried, moves.Count / 2))
            .Select(pair => at.Moved(pair.first.Choice, pair.first.Steps).Moved(pair.second.Choice, pair.second.Steps));

        Move Of(int choice, long steps)
        {
            var moved = at.Moved(choice, steps);
            double[] changes = [.. model.Constraints.Select(constraint => model.Change(constraint.Response, at, moved, isCurved: false))];
            return new Move(choice, steps, model.Change(model.Cost, at, moved, isCurved: true), changes);
        }

        (double Violation, double Cost, double Tightness) Promise(Move first, Move second)
        {
            var (violation, tightness) = (0.0, double.MinValue);
            for (var index = 0; index < excesses.Length; index++)
            {
                var excess = excesses[index] + first.Changes[index] + second.Changes[index];
                (violation, tightness) = (violation + Math.Max(0, excess - 1e-9), isNoisy[index] ? Math.Max(tightness, excess) : tightness);
            }

            return (violation, Math.Round((first.Cost + second.Cost) / grain), tightness);
        }
    }

    /// <param name="Changes">In each constraint.</param>
    private sealed record Move(int Choice, long Steps, double Cost, double[] Changes);
}
