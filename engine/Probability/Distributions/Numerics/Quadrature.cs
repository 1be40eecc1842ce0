namespace Simulazione.Probability.Distributions;

/// <summary>Adaptive Gauss–Kronrod integration with 7 and 15 points, which always halves the panel of largest error.</summary>
internal static class Quadrature
{
    private const int MostSplits = 4000;

    private static readonly double[] Nodes =
    [
        0.991455371120812639, 0.949107912342758525, 0.864864423359769073, 0.741531185599394440,
        0.586087235467691130, 0.405845151377397167, 0.207784955007898468, 0,
    ];

    private static readonly double[] KronrodWeights =
    [
        0.022935322010529225, 0.063092092629978553, 0.104790010322250184, 0.140653259715525919,
        0.169004726639267903, 0.190350578064785410, 0.204432940075298892, 0.209482141084727828 / 2,
    ];

    private static readonly double[] GaussWeights =
        [0, 0.129484966168869693, 0, 0.279705391489276668, 0, 0.381830050505118945, 0, 0.417959183673469388 / 2];

    /// <summary>The integral from the least to the greatest of the points, at each of which the range is broken.</summary>
    public static double Integrate(Func<double, double> f, IEnumerable<double> points, double relative, double absolute = 0) =>
        Partition(f, points, relative, absolute).Sum(panel => panel.Value);

    /// <summary>The panels, in no order, on each of which one <see cref="Rule"/> is accurate.</summary>
    public static List<Panel> Partition(Func<double, double> f, IEnumerable<double> points, double relative, double absolute = 0)
    {
        var panels = new PriorityQueue<Panel, double>();
        var total = 0.0;
        var ends = points.Distinct().Order().ToArray();
        for (var i = 1; i < ends.Length; i++)
        {
            Add(ends[i - 1], ends[i]);
        }

        for (var splits = 0; splits < MostSplits && panels.TryPeek(out var worst, out var priority); splits++)
        {
            if (!(-priority > Math.Max(absolute, relative * Math.Abs(total))))
            {
                break;
            }

            total -= panels.Dequeue().Value;
            Add(worst.From, worst.Middle);
            Add(worst.Middle, worst.To);
        }

        return [.. panels.UnorderedItems.Select(item => item.Element)];

        void Add(double from, double to)
        {
            var panel = Rule(f, from, to);
            total += panel.Value;
            var splittable = to - from > Math.Max(1e-290, 1e-13 * Math.Abs(panel.Middle));
            panels.Enqueue(panel, splittable ? -(panel.Error + HiddenJump(f, from, to) + HiddenJump(f, to, from)) : 0);
        }
    }

    public static Panel Rule(Func<double, double> f, double from, double to)
    {
        var half = (to - from) / 2;
        var (kronrod, gauss) = (0.0, 0.0);
        for (var i = 0; i < Nodes.Length; i++)
        {
            var inset = half * (1 - Nodes[i]);
            var pair = Nodes[i] == 0 ? 2 * f(from + inset) : f(from + inset) + f(to - inset);
            kronrod += KronrodWeights[i] * pair;
            gauss += GaussWeights[i] * pair;
        }

        return new(from, to, kronrod * half, Math.Abs((kronrod - gauss) * half));
    }

    // Both rules are blind to a jump between the edge and the outermost node.
    private static double HiddenJump(Func<double, double> f, double edge, double otherEdge)
    {
        var gap = (otherEdge - edge) * (1 - Nodes[0]) / 2;
        var outermost = f(edge + gap);
        var step = Math.Abs(f(edge + (gap * 1e-8)) - outermost);
        return step > 8 * Math.Abs(f(edge + (2 * gap)) - outermost) ? step * Math.Abs(gap) : 0;
    }

    internal readonly record struct Panel(double From, double To, double Value, double Error)
    {
        public double Middle => From + ((To - From) / 2);
    }
}
