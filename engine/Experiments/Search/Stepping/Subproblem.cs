using Simulazione.Experiments.Search.Sampling;
using Simulazione.Experiments.Search.Space;

namespace Simulazione.Experiments.Search.Stepping;

/// <summary>
/// Finds the best design within a trust region by a local model, as a mixed integer program. Each constraint is a cutting plane through
/// the anchor, as for rosters in Atlason, Epelman and Henderson (2004). Parabolas are cut into straight segments.
/// </summary>
/// <param name="Anchor">The design that the step starts from. Its own values replace those that the model would predict for it.</param>
/// <param name="Caution">As in <see cref="Ranking"/>.</param>
internal sealed record Subproblem(LocalModel Model, SearchSpace Space, Evaluation Anchor, double Caution)
{
    /// <summary>The cost of breaking a constraint, where the largest gain from any one segment is 1.</summary>
    private const double Penalty = 1e6;

    private const int PivotsPerChoice = 200;
    private const double StrictMargin = 1e-4;
    private const double WantedRoom = 0.4;

    private static readonly double[] Breaks = [1 / 32.0, 1 / 16.0, 1 / 8.0, 1 / 4.0, 1 / 2.0, 3 / 4.0, 1];

    /// <summary>The size of the trust region, in radii of the stencil.</summary>
    public double Reach { get; init; } = 1;

    /// <summary>
    /// Whether the bends of the constraints count. They suit a sum of separate effects. They mislead where one choice can stand in for
    /// another, as overlapping shifts can.
    /// </summary>
    public bool IsCurved { get; init; } = true;

    /// <summary>
    /// The price of moving at all, as a share of the cost that the move changes. It makes the shortest of equal steps win.
    /// </summary>
    public double Inertia { get; init; } = 1e-3;

    /// <summary>A broken constraint is mended with this share of its excess to spare, since a plane underrates a convex one.</summary>
    public double Overshoot { get; init; }

    /// <summary>How far the noisy constraints may be broken, on their models' scales.</summary>
    public double Relaxation { get; init; }

    public Position Solve()
    {
        var segments = Enumerable.Range(0, Space.Count).SelectMany(SegmentsOf).ToList();
        var gains = segments.ConvertAll(segment => Rate(Model.Cost, segment, isCurved: true));
        var scale = segments.Select((segment, index) => Math.Abs(gains[index]) * segment.Count).DefaultIfEmpty().Max();
        var unit = gains.Where(gain => Math.Abs(gain) > 1e-9 * scale).Select(gain => Math.Abs(gain) / scale).DefaultIfEmpty(1).Min();
        var costs = segments.Select((segment, index) => scale > 0 ? gains[index] / scale : 0)
            .Select(cost => cost + (Inertia * Math.Max(Math.Abs(cost), unit))).ToList();
        var rows = ConstraintRows(segments).Concat(OptionRows(segments)).Concat(BalanceRows(segments)).ToList();

        // Where many designs cost the same, a small reward picks the one with the most room in its noisy constraints.
        var seeksRoom = !Space.HasFineChoice && !Anchor.HasNoisyCost && rows.Exists(row => row.IsNoisy);
        var program = new LinearProgram(
            [.. costs, seeksRoom ? -0.2 * unit : 0, .. rows.Select(_ => Penalty)],
            [.. segments.Select(segment => segment.Count), seeksRoom ? 1 : 0, .. rows.Select(_ => double.PositiveInfinity)],
            [.. rows.Select((row, index) => row.Rates.Append(row.IsNoisy ? WantedRoom : 0)
                .Concat(rows.Select((_, other) => other == index ? -1.0 : 0)).ToArray())],
            [.. rows.Select(row => row.Limit)]);
        int[] whole = [.. Enumerable.Range(0, segments.Count).Where(index => segments[index].IsWhole)];
        var gap = Math.Max(1e-6, (seeksRoom ? 0.03 : 1e-3) * unit);
        var solution = new BranchAndBound(program, whole, gap, PivotsPerChoice * Space.Count).Solve() ?? new double[segments.Count];
        var steps = new double[Space.Count];
        foreach (var (segment, amount) in segments.Zip(solution))
        {
            steps[segment.Choice] += segment.StepsEach * amount;
        }

        if (Model.Stencil.Balancing is { } balancing)
        {
            steps[balancing] = -Model.Stencil.Tied.Sum(choice => steps[choice]);
        }

        return Space.Moved(Anchor.Position, steps);
    }

    private static double Rate(Response response, Segment segment, bool isCurved) =>
        (response.Change(segment.Choice, segment.To, isCurved) - response.Change(segment.Choice, segment.From, isCurved)) / segment.Count;

    private IEnumerable<Segment> SegmentsOf(int choice)
    {
        var at = Anchor.Position[choice] - Model.Centre[choice];
        if (!Space[choice].IsOrdered)
        {
            return Model.Stencil.Probes[choice].Where(probe => at == 0 && probe.Result.IsSound)
                .Select(probe => new Segment(choice, 0, probe.Offset, 1, IsWhole: true));
        }

        var ((least, most), cost) = (Model.RoomOf(choice), Model.Cost[choice]);
        var reach = (long)Math.Ceiling(Reach * Model.Stencil.Radii[choice]);
        var isStraight = cost.Bend <= 0 && !(IsCurved && Model.Constraints.Any(constraint => constraint.Response[choice].Bend > 0));
        var lowest = cost.Bend > 0 ? (-cost.Slope / (2 * cost.Bend)) - at : 0;
        return Side(-1, Math.Min(reach, at - least)).Concat(Side(1, Math.Min(reach, most - at)));

        IEnumerable<Segment> Side(int sign, long length)
        {
            double[] cuts = isStraight ? [length] : [.. Breaks.Select(share => share * length), sign * lowest];
            long[] ends = [0, .. cuts.Select(cut => (long)Math.Round(Math.Min(cut, length))).Where(end => end > 0).Distinct().Order()];
            var isWhole = !Space[choice].IsFine;
            return ends.Zip(ends.Skip(1), (from, to) =>
                new Segment(choice, at + (sign * from), at + (sign * to), isWhole ? to - from : 1, isWhole));
        }
    }

    private IEnumerable<Row> ConstraintRows(List<Segment> segments)
    {
        foreach (var constraint in Model.Constraints)
        {
            double[] rates = [.. segments.Select(segment => Rate(constraint.Response, segment, IsCurved))];
            var (excess, own) = (constraint.Excess(Anchor, Caution), constraint.In(Anchor));
            var largest = segments.Select((segment, index) => Math.Abs(rates[index]) * segment.Count).DefaultIfEmpty().Max();
            if (own is null || largest < 1e-12)
            {
                continue;
            }

            // An inequality leaves room for rounding the fine choices. An equality cannot.
            var rounding = Enumerable.Range(0, Space.Count).Where(choice => Space[choice].IsFine)
                .Sum(choice => Math.Abs(constraint.Response[choice].Slope)) / 2;
            var margin = own.Relation == Relation.Equal ? 0
                : rounding + (own.IsStrict ? StrictMargin : 0)
                    + (own.Error > 0 || Space.HasFineChoice ? Overshoot * Math.Max(0, excess) : 0);
            var limit = (own.Error > 0 ? Relaxation : 0) - excess - margin;
            if (segments.Select((segment, index) => Math.Max(0, rates[index]) * segment.Count).Sum() + WantedRoom > limit)
            {
                var size = Math.Min(1, largest);
                yield return new Row(Array.ConvertAll(rates, rate => rate / size), limit / size, own.Error > 0);
            }
        }
    }

    // A listed choice switches to at most one other option.
    private IEnumerable<Row> OptionRows(List<Segment> segments) => Enumerable.Range(0, Space.Count)
        .Where(choice => !Space[choice].IsOrdered)
        .Select(choice => new Row([.. segments.Select(segment => segment.Choice == choice ? 1.0 : 0)], 1));

    // The balancing choice pays for the moves of the tied ones, and must stay within its range.
    private IEnumerable<Row> BalanceRows(List<Segment> segments)
    {
        if (Model.Stencil.Balancing is not { } balancing)
        {
            return [];
        }

        var (at, last) = (Anchor.Position[balancing], (double)Space[balancing].Last);
        double[] taken = [.. segments.Select(segment => Model.Stencil.Tied.Contains(segment.Choice) ? segment.StepsEach / last : 0)];
        return [new Row(taken, at / last), new Row(Array.ConvertAll(taken, rate => -rate), 1 - (at / last))];
    }

    /// <summary>
    /// A variable of the program. As it goes from 0 to its count, its choice goes from one offset from the centre to another.
    /// </summary>
    private sealed record Segment(int Choice, long From, long To, double Count, bool IsWhole)
    {
        public double StepsEach => (To - From) / Count;
    }

    private sealed record Row(double[] Rates, double Limit, bool IsNoisy = false);
}
