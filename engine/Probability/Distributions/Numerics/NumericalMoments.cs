namespace Simulazione.Probability.Distributions;

/// <summary>
/// The mean and variance of any law. They come from E[(X − m)^k; X > m] = ∫ k·d^(k−1)·P(X > m + d) dd and its mirror image, about
/// the median m: the integrand is bounded even where there are atoms or the density is not.
/// </summary>
internal static class NumericalMoments
{
    private const double Farthest = 1e100;

    public static (double Mean, double Variance) Of(Distribution law)
    {
        if (law.IsDiscrete && law.Atoms() is { } atoms)
        {
            return Of(atoms);
        }

        var median = law.Quantile(0.5);
        double[] marks = [.. law.Landmarks().Concat(law.Corners()).Select(x => x - median)];
        var above = OneSide(d => law.Survival(median + d), marks, law.Maximum - median, law.TailIndex.Upper, law.CdfError);
        var below = OneSide(d => law.Cdf(median - d), marks.Select(d => -d), median - law.Minimum, law.TailIndex.Lower, law.CdfError);
        var (first, second) = (above.First - below.First, above.Second + below.Second);
        return (median + first, double.IsInfinity(second) ? second : Math.Max(0, second - (first * first)));
    }

    public static (double Mean, double Variance) Of(IReadOnlyList<Atom> atoms)
    {
        var mean = atoms.Sum(atom => atom.Mass * atom.Value);
        return (mean, atoms.Sum(atom => atom.Mass * Elementary.Square(atom.Value - mean)));
    }

    private static (double First, double Second) OneSide(
        Func<double, double> beyond, IEnumerable<double> marks, double end, double tailIndex, double error)
    {
        List<double> points = [.. marks.Where(d => d > 0 && d < end)];
        var floor = double.IsFinite(end) ? 0 : (double.IsFinite(tailIndex) ? 1e3 : 1) * error;
        var last = points.Count > 0 ? points.Min() : Math.Min(end, 1e-9);
        for (; last < end && last < Farthest && beyond(last) > floor; last = Math.Min(end, 2 * last))
        {
            points.Add(last);
        }

        points = [0, last, .. points.Where(d => d < last)];
        return (Moment(1), Moment(2));

        // Past the last point a heavy tail is taken to be its power law.
        double Moment(int k) => k >= tailIndex
            ? double.PositiveInfinity
            : Quadrature.Integrate(d => (k == 1 ? 1 : 2 * d) * beyond(d), points, Math.Max(1e-12, 10 * error))
                + (k * Math.Pow(last, k) * beyond(last) / (tailIndex - k));
    }
}
