using Simulazione.Experiments.Search.Sampling;
using Simulazione.Experiments.Search.Space;

namespace Simulazione.Experiments.Search.Stepping;

/// <summary>The change that s steps of one range make: slope × s + bend × s². Each coefficient has its standard error.</summary>
internal readonly record struct Parabola(double Slope, double SlopeError, double Bend, double BendError)
{
    /// <summary>Through the centre and one or two probes, each given by its offset and its difference from the centre.</summary>
    public static Parabola Through(IReadOnlyList<(long Offset, Estimator Change)> probes)
    {
        if (probes is not [var (a, atA), var (b, atB)])
        {
            return probes is [var (offset, change)] ? new(change.Value / offset, change.StandardError / Math.Abs(offset), 0, 0) : default;
        }

        double span = a - b;
        var slope = Estimator.Sum([atA, atB], [-b / (a * span), a / (b * span)]);
        var bend = Estimator.Sum([atA, atB], [1 / (a * span), -1 / (b * span)]);
        var isRounding = Math.Abs(bend.Value * span) < 1e-9 * Math.Abs(slope.Value);
        return new(slope.Value, slope.StandardError, isRounding ? 0 : bend.Value, bend.StandardError);
    }
}

/// <summary>
/// How the cost or one constraint changes near the centre of a stencil, as a sum of one term for each choice. This is the quadratic model
/// with a diagonal Hessian that ASTRO-DF uses (Ha and Shashaani 2023), with a table of jumps for listed options.
/// </summary>
internal sealed class Response
{
    private readonly Parabola[] parabolas;
    private readonly Dictionary<long, double>?[] jumps;

    /// <param name="read">Null where a design has no such value.</param>
    public Response(Stencil stencil, SearchSpace space, Func<Evaluation, Estimator?> read)
    {
        (parabolas, jumps) = (new Parabola[space.Count], new Dictionary<long, double>?[space.Count]);
        var centre = read(stencil.Centre);
        for (var choice = 0; choice < space.Count && centre is not null; choice++)
        {
            List<(long Offset, Estimator Change)> changes = [];
            foreach (var probe in stencil.Probes[choice].Where(probe => probe.Result.IsSound))
            {
                changes.AddRange(read(probe.Result) is { } value ? [(probe.Offset, value.Minus(centre))] : []);
            }

            if (space[choice].IsOrdered)
            {
                parabolas[choice] = Parabola.Through(changes);
                Reach += Math.Abs(parabolas[choice].Slope) * stencil.Radii[choice];
                Curvature += Math.Abs(parabolas[choice].Bend) * stencil.Radii[choice] * stencil.Radii[choice];
            }
            else
            {
                jumps[choice] = changes.ToDictionary(change => change.Offset, change => change.Change.Value);
            }
        }
    }

    /// <summary>The most that the slopes change it by within the stencil.</summary>
    public double Reach { get; }

    /// <summary>The same for the bends.</summary>
    public double Curvature { get; }

    public Parabola this[int choice] => parabolas[choice];

    /// <param name="isCurved">Whether to count the bend. Only a convex one ever counts.</param>
    public double Change(int choice, double steps, bool isCurved) => jumps[choice]?.GetValueOrDefault((long)steps)
        ?? steps * (parabolas[choice].Slope + (isCurved ? Math.Max(0, parabolas[choice].Bend) * steps : 0));
}
