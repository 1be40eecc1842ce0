using Simulazione.Experiments.Search.Space;

namespace Simulazione.Experiments.Search.Stepping;

/// <summary>What a stencil says about the cost and the constraints nearby, and about how wide the next stencil should be.</summary>
internal sealed class LocalModel(Stencil stencil, SearchSpace space)
{
    private const double NoiseInBend = 2.5;
    private const double BendBesideSlope = 0.15;
    private const double SlightBendOfConstraint = 1e-3;
    private const double MostShrinking = 6;
    private const int RadiiPerRange = 4;

    public Stencil Stencil => stencil;

    public Position Centre => stencil.Centre.Position;

    public Response Cost { get; } = new(stencil, space, design => design.Cost);

    public ConstraintModel[] Constraints { get; } =
        [.. stencil.Centre.Constraints.Keys.Select(key => ConstraintModel.Fit(key, stencil, space))];

    /// <summary>
    /// The offsets from the centre that a range may take: within its ends, and at most half way to a design with no answer.
    /// </summary>
    public (long Least, long Most) RoomOf(int choice)
    {
        var (least, most) = stencil.Probes[choice].Length == 0 ? (0, 0) : (-Centre[choice], space[choice].Last - Centre[choice]);
        foreach (var offset in WallsOf(choice))
        {
            (least, most) = offset < 0 ? (Math.Max(least, offset / 2), most) : (least, Math.Min(most, offset / 2));
        }

        return (least, most);
    }

    public IEnumerable<long> WallsOf(int choice) =>
        stencil.Probes[choice].Where(probe => !probe.Result.IsSound).Select(probe => probe.Offset);

    /// <summary>
    /// The radius at which the bend of a choice is just large enough to matter and to be told from the noise. A wider stencil biases the
    /// slope, and a narrower one measures noise. A choice that seems to do nothing is probed ever further, which leads off plateaus.
    /// </summary>
    /// <param name="tolerance">A change in the cost too small to matter.</param>
    public long NextRadius(int choice, double tolerance)
    {
        var (radius, cost) = ((double)stencil.Radii[choice], Cost[choice]);
        if (!space[choice].IsOrdered || stencil.Probes[choice].Length == 0)
        {
            return (long)radius;
        }

        var slight = tolerance / Math.Sqrt(space.Count);
        var ratio = Math.Abs(cost.Bend) / Math.Max(slight / (radius * radius), NoiseInBend * cost.BendError);
        foreach (var constraint in Constraints.Where(one => one.Excess(stencil.Centre, 0) + one.Response.Reach > 0))
        {
            var own = constraint.Response[choice];
            var allowed = Math.Max(SlightBendOfConstraint / (radius * radius), BendBesideSlope * Math.Abs(own.Slope) / radius);
            ratio = Math.Max(ratio, Math.Abs(own.Bend) / Math.Max(allowed, NoiseInBend * own.BendError));
        }

        // Beside a design with no answer, the radius is halved for as long as the gap to it could hold a gain.
        if (WallsOf(choice).Count() is > 0 and var walls)
        {
            var mayGain = walls > 1 || Math.Abs(cost.Slope) * radius > slight || Constraints.Length > 0;
            ratio = mayGain ? Math.Max(ratio, 4 * walls) : 1;
        }

        var factor = ratio > 2 ? Math.Max(1 / Math.Sqrt(ratio), 1 / MostShrinking) : ratio >= 0.125 ? 1 : ratio >= 0.01 ? 2 : 4;
        return (long)Math.Clamp(radius * factor, 1, Math.Max(1, space[choice].Last / RadiiPerRange));
    }

    /// <summary>
    /// The cost that noise in the slopes is expected to lose. An error e in a slope moves the minimum of a parabola with bend b by
    /// e / 2b, which costs e² / 4b. A choice that is pressed against an end of its range loses nothing.
    /// </summary>
    public double LossToNoise()
    {
        var loss = 0.0;
        for (var choice = 0; choice < space.Count; choice++)
        {
            var (slope, error, bend, _) = Cost[choice];
            var isPressed = Math.Abs(slope) > 3 * error && Centre[choice] == (slope > 0 ? 0 : space[choice].Last);
            loss += isPressed || error == 0 ? 0 : Math.Min(error * stencil.Radii[choice], error * error / (4 * Math.Max(0, bend)));
            foreach (var option in stencil.Probes[choice].Where(probe => !space[choice].IsOrdered && probe.Result.IsSound))
            {
                var gap = option.Result.Cost.Minus(stencil.Centre.Cost);
                loss += Ranking.ByMeans.IsFeasible(option.Result) ? Math.Max(0, gap.StandardError - (Math.Abs(gap.Value) / 3)) : 0;
            }
        }

        return loss;
    }

    /// <summary>
    /// Roughly what it costs to move the binding constraints by one standard error. A smaller gain is lost in their noise.
    /// </summary>
    public double PriceOfNoise() => Constraints.Where(one => one.Excess(stencil.Centre, 2) > 0 && one.Response.Reach > 0)
        .Select(one => Math.Min(1, (one.Excess(stencil.Centre, 1) - one.Excess(stencil.Centre, 0)) / one.Response.Reach) * Cost.Reach)
        .DefaultIfEmpty().Min();

    /// <summary>The change in a response that the model predicts from one design to another.</summary>
    public double Change(Response response, Position from, Position to, bool isCurved) => Enumerable.Range(0, space.Count)
        .Where(choice => from[choice] != to[choice])
        .Sum(choice => response.Change(choice, to[choice] - Centre[choice], isCurved)
            - response.Change(choice, from[choice] - Centre[choice], isCurved));
}
