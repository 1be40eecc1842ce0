namespace Simulazione.Probability.Estimation;

/// <summary>
/// An estimate with its sampling error, kept as the deviation that each independent group of observations contributes. Estimators over the
/// same groups are combined group by group. That gives the errors of formulas, paired differences and factor effects without a covariance
/// matrix.
/// </summary>
/// <param name="Value">NaN when nothing was observed.</param>
/// <param name="Deviations">One for each group, scaled so that their squares add up to the variance of the estimate.</param>
/// <param name="Groups">A power of two: observation i belongs to group i mod this.</param>
/// <param name="Freedom">Degrees of freedom; below 1 there is no interval.</param>
internal sealed record Estimator(double Value, double[] Deviations, int Groups, double Freedom)
{
    /// <summary>A spread this small relative to the value is only rounding error.</summary>
    private const double Rounding = 1e-13;

    private const int AnyGroups = 1 << 30;

    public static Estimator Unknown { get; } = WithoutError(double.NaN);

    /// <summary>How much lower the truth may be for a reason that the deviations cannot show, such as an event never yet seen.</summary>
    public double SlackBelow { get; init; }

    public double SlackAbove { get; init; }

    public bool HasInterval => Freedom >= 1 && double.IsFinite(Value) && double.IsFinite(Variance);

    public double Variance => Dot(Deviations, Deviations);

    public double StandardError => Math.Sqrt(Variance);

    /// <summary>The skewness of the estimate, not of one observation. It lies within [−1, 1], and falls like 1/√n.</summary>
    public double Skewness
    {
        get
        {
            var (error, cubes) = (StandardError, 0.0);
            foreach (var deviation in error > 0 ? Deviations : [])
            {
                var z = deviation / error;
                cubes += z * z * z;
            }

            return cubes;
        }
    }

    public static Estimator Certain(double value) => new(value, [], AnyGroups, double.PositiveInfinity);

    public static Estimator WithoutError(double value) => new(value, [], AnyGroups, 0);

    /// <summary>The ratio estimator Σ sums / Σ counts. With one observation a group it is the sample mean, with Student's error.</summary>
    public static Estimator OfRatio(ReadOnlySpan<double> sums, ReadOnlySpan<double> counts, int groups)
    {
        var (sum, count, observed) = (0.0, 0.0, 0);
        for (var group = 0; group < sums.Length; group++)
        {
            sum += sums[group];
            count += counts[group];
            observed += counts[group] != 0 ? 1 : 0;
        }

        var value = count > 0 ? sum / count : double.NaN;
        if (observed < 2 || !double.IsFinite(value))
        {
            return WithoutError(value);
        }

        // Each group pulls the estimate towards itself, which shrinks its residual. Dividing by √(1 − its share) corrects for that.
        var deviations = new double[sums.Length];
        for (var group = 0; group < sums.Length; group++)
        {
            var others = Math.Max(1 - (counts[group] / count), Rounding);
            deviations[group] = (sums[group] - (value * counts[group])) / (count * Math.Sqrt(others));
        }

        return new Estimator(value, deviations, groups, observed - 1).WithoutRounding(Math.Abs(value));
    }

    /// <summary>Σ weight × part.</summary>
    public static Estimator Sum(IReadOnlyList<Estimator> parts, IReadOnlyList<double> weights)
    {
        var shape = ShapeOf(parts);
        var (value, size, below, above) = (0.0, 0.0, 0.0, 0.0);
        for (var index = 0; index < parts.Count; index++)
        {
            var (part, weight) = (parts[index].InGroups(shape.Groups), weights[index]);
            value += weight * part.Value;
            size += Math.Abs(weight * part.Value);
            below += weight > 0 ? weight * part.SlackBelow : -weight * part.SlackAbove;
            above += weight > 0 ? weight * part.SlackAbove : -weight * part.SlackBelow;
            for (var group = 0; group < part.Deviations.Length; group++)
            {
                shape.Deviations[group] += weight * part.Deviations[group];
            }
        }

        return (shape with { Value = value, SlackBelow = below, SlackAbove = above }).WithoutRounding(size);
    }

    /// <summary>The delta method, by central differences as wide as the noise itself, so that a kink or a step nearby is felt.</summary>
    public static Estimator Apply(Func<double[], double> function, IReadOnlyList<Estimator> arguments)
    {
        var shape = ShapeOf(arguments);
        Estimator[] parts = [.. arguments.Select(argument => argument.InGroups(shape.Groups))];
        double[] at = [.. parts.Select(part => part.Value)];
        if (at.Any(double.IsNaN))
        {
            return Unknown;
        }

        var (value, moved, wide) = (function(at), new double[at.Length], Math.Sqrt(shape.Deviations.Length));
        for (var group = 0; group < shape.Deviations.Length; group++)
        {
            var slope = Slope(group, wide);
            shape.Deviations[group] = double.IsFinite(slope) ? slope : Slope(group, 1e-3);
        }

        var (below, above) = SlackOf(function, parts, at);
        return (shape with { Value = value, SlackBelow = below, SlackAbove = above }).WithoutRounding(Math.Abs(value));

        double Slope(int group, double step) => (Moved(group, step) - Moved(group, -step)) / (2 * step);

        double Moved(int group, double step)
        {
            for (var index = 0; index < at.Length; index++)
            {
                var deviations = parts[index].Deviations;
                moved[index] = at[index] + (group < deviations.Length ? step * deviations[group] : 0);
            }

            return function(moved);
        }
    }

    public static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        var sum = 0.0;
        for (var index = 0; index < Math.Min(first.Length, second.Length); index++)
        {
            sum += first[index] * second[index];
        }

        return sum;
    }

    public Estimator Minus(Estimator other) => Sum([this, other], [1, -1]);

    public Estimator Scaled(double factor) => this with { Deviations = Array.ConvertAll(Deviations, deviation => factor * deviation) };

    /// <summary>The same estimate over at most this many groups, a power of two.</summary>
    public Estimator InGroups(int groups)
    {
        if (Deviations.Length <= groups)
        {
            return groups < Groups ? this with { Groups = groups } : this;
        }

        var rescale = Math.Sqrt(groups / (groups - 1.0) * (Deviations.Length - 1) / Deviations.Length);
        var merged = new double[groups];
        for (var group = 0; group < Deviations.Length; group++)
        {
            merged[group % groups] += rescale * Deviations[group];
        }

        return this with { Deviations = merged, Groups = groups, Freedom = Math.Min(Freedom, groups - 1) };
    }

    private static Estimator ShapeOf(IReadOnlyList<Estimator> parts)
    {
        var (groups, length, freedom) = (AnyGroups, 0, double.PositiveInfinity);
        foreach (var part in parts)
        {
            (groups, length) = (Math.Min(groups, part.Groups), Math.Max(length, part.Deviations.Length));
            freedom = Math.Min(freedom, part.Freedom);
        }

        return new Estimator(0, new double[Math.Min(groups, length)], groups, length > groups ? Math.Min(freedom, groups - 1) : freedom);
    }

    private static (double Below, double Above) SlackOf(Func<double[], double> function, Estimator[] parts, double[] at)
    {
        var (value, below, above) = (function(at), 0.0, 0.0);
        for (var index = 0; index < parts.Length; index++)
        {
            foreach (var slack in new[] { -parts[index].SlackBelow, parts[index].SlackAbove }.Where(slack => slack != 0))
            {
                at[index] = parts[index].Value + slack;
                var change = function(at) - value;
                at[index] = parts[index].Value;
                (below, above) = (below + Math.Max(0, -change), above + Math.Max(0, change));
            }
        }

        return (below, above);
    }

    private Estimator WithoutRounding(double size) => StandardError <= Rounding * size ? this with { Deviations = [] } : this;
}
