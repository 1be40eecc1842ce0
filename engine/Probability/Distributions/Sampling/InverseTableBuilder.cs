namespace Simulazione.Probability.Distributions;

/// <summary>
/// Tabulates a quantile function from the distribution function alone, after Derflinger, Hörmann and Leydold (2010): x is interpolated
/// in u = F(x) at Chebyshev points, on intervals as long as the error in u allows. The far tails are not cut off but left untabulated.
/// </summary>
internal sealed class InverseTableBuilder
{
    /// <summary>Values closer than this are not told apart: below it, doubles begin to lose digits.</summary>
    private const double Resolution = 1e-300;

    /// <summary>The share at each end that is left to the exact quantile function.</summary>
    public const double Tail = 2e-11;

    // The error is tested at only a few points of each piece, so we aim well below the promised 1e-10.
    private const double Tolerance = 3e-11;
    private const double RelativeToleranceInTails = 1e-5;
    private const double Rounding = 1e-14;
    private const int MostAttempts = 100_000;

    private static readonly double[] Nodes = [0, 0.0954915028125263, 0.3454915028125263, 0.6545084971874737, 0.9045084971874737, 1];

    // The error is probed between the nodes, and also close to the ends, where it is largest if the density has a pole.
    private static readonly (int Gap, double Share)[] Probes = [(1, 0.02), (1, 0.4), (2, 0.5), (3, 0.5), (4, 0.5), (5, 0.6), (5, 0.98)];

    private readonly Distribution law;
    private readonly double noise;
    private readonly List<TablePiece> pieces = [];
    private int attempts;
    private double x;
    private double u;

    private InverseTableBuilder(Distribution law)
    {
        this.law = law;
        noise = Rounding + (4 * law.CdfError);
    }

    public static TablePiece[] Pieces(Distribution law) => new InverseTableBuilder(law).Build();

    /// <summary>How far u is from the probabilities that x stands for, given that x is rounded.</summary>
    public static double ErrorInU(Distribution law, double u, double x) => ErrorInU(law, u, x, Grain(x));

    private static double ErrorInU(Distribution law, double u, double x, double grain) =>
        Math.Max(0, Math.Max(law.Cdf(x - grain) - u, u - law.Cdf(x + grain)));

    private static double Grain(double x) => Resolution + (4.5e-16 * Math.Abs(x));

    private TablePiece[] Build()
    {
        Add(TablePiece.Untabulated(0, Tail));
        x = law.Quantile(Tail);
        x = x is >= 0 and < Resolution && law.Mass(x) == 0 ? Resolution : x;
        Add(new(u, law.Cdf(x), x));
        var last = Math.Min(law.Quantile(1 - Tail), 1e250);
        foreach (var corner in law.Corners().Where(corner => corner < last).Append(last).Order())
        {
            if (corner > x && !TryReach(corner))
            {
                break;
            }
        }

        Add(TablePiece.Untabulated(u, 1));
        return [.. pieces];
    }

    private bool TryReach(double corner)
    {
        var (atCorner, atom) = (law.Cdf(corner), law.Mass(corner));
        for (var step = corner - x; x < corner;)
        {
            var next = Math.Min(corner, Math.Max(x + step, Math.BitIncrement(x)));
            var (piece, excess) = Fit(next, next == corner ? atCorner - atom : law.Cdf(next));
            step = (next - x) * Math.Clamp(0.9 * Math.Pow(excess, -1.0 / 6), 0.2, 3);
            if (excess <= 1)
            {
                Add(piece);
                x = next;
            }

            if (++attempts > MostAttempts && x < corner)
            {
                return false;
            }
        }

        Add(new(u, atCorner, corner));
        return true;
    }

    // Returns the piece and its error as a multiple of what is allowed.
    private (TablePiece Piece, double Excess) Fit(double nextX, double nextU)
    {
        var allowed = Math.Max(noise, Math.Min(Tolerance, RelativeToleranceInTails * Math.Min(nextU, 1 - u)));
        if (nextU - u <= allowed || nextX - x <= Grain(x))
        {
            return (new(u, nextU, x, (nextX - x) / (nextU - u)), 0.01);
        }

        Span<double> xs = stackalloc double[Nodes.Length];
        Span<double> ts = stackalloc double[Nodes.Length];
        for (var i = 0; i < Nodes.Length; i++)
        {
            xs[i] = i == Nodes.Length - 1 ? nextX : x + ((nextX - x) * Nodes[i]);
            ts[i] = i == 0 ? 0 : (i == Nodes.Length - 1 ? nextU : law.Cdf(xs[i])) - u;
        }

        var piece = Interpolate(ts, xs, nextU);
        if (!piece.IsIncreasing)
        {
            return (piece, double.PositiveInfinity);
        }

        var worst = 0.0;
        foreach (var (i, share) in Probes)
        {
            var probe = u + double.Lerp(ts[i - 1], ts[i], share);
            var value = piece.At(probe);
            var error = value >= xs[i - 1] && value <= xs[i] ? Math.Abs(law.Cdf(value) - probe) : double.PositiveInfinity;
            var roundingMatters = (nextU - u) * 1e-14 * Math.Abs(value) > (nextX - x) * allowed;
            worst = Math.Max(worst, roundingMatters && double.IsFinite(error) ? ErrorInU(law, probe, value, Grain(value) / 3) : error);
        }

        return (piece, worst / allowed);
    }

    // Newton's divided differences, multiplied out.
    private TablePiece Interpolate(ReadOnlySpan<double> ts, ReadOnlySpan<double> xs, double end)
    {
        Span<double> c = stackalloc double[xs.Length];
        xs.CopyTo(c);
        for (var order = 1; order < c.Length; order++)
        {
            for (var i = c.Length - 1; i >= order; i--)
            {
                c[i] = (c[i] - c[i - 1]) / (ts[i] - ts[i - order]);
            }
        }

        for (var node = c.Length - 2; node > 0; node--)
        {
            for (var i = node; i < c.Length - 1; i++)
            {
                c[i] -= ts[node] * c[i + 1];
            }
        }

        return new(u, end, c[0], c[1], c[2], c[3], c[4], c[5]);
    }

    private void Add(TablePiece piece)
    {
        if (piece.End > u)
        {
            pieces.Add(piece);
            u = piece.End;
        }
    }
}
