namespace Simulazione.Probability.Distributions;

/// <summary>Integrates a user's function over its range, and on the way checks that it can be a density and finds its peak.</summary>
internal sealed class DensitySurvey
{
    private const int EvenPanels = 256;
    private const int FarthestOctave = 100;

    private readonly Func<double, double> pdf;
    private readonly double[] edges;
    private readonly double[] below;
    private readonly double[] above;
    private (double X, double Height) trough;

    public DensitySurvey(Func<double, double> pdf, double min, double max)
    {
        this.pdf = pdf;
        var points = StartingPoints(min, max);
        var panels = Quadrature.Partition(x => Inspect(x, min, max), points, 1e-14).OrderBy(panel => panel.From).ToList();
        edges = [panels[0].From, .. panels.Select(panel => panel.To)];
        TailIndex = (
            double.IsFinite(min) ? double.PositiveInfinity : Decay(edges[0]),
            double.IsFinite(max) ? double.PositiveInfinity : Decay(edges[^1]));
        below = new double[edges.Length];
        above = new double[edges.Length];
        below[0] = Height(edges[0]) * Math.Abs(edges[0]) / TailIndex.Lower;
        above[^1] = Height(edges[^1]) * Math.Abs(edges[^1]) / TailIndex.Upper;
        for (var i = 0; i < panels.Count; i++)
        {
            below[i + 1] = below[i] + panels[i].Value;
            above[^(i + 2)] = above[^(i + 1)] + panels[^(i + 1)].Value;
        }

        Area = below[^1] + above[^1];
        Check(panels.Sum(panel => panel.Error));
        ClimbPeak(min, max);
    }

    public double Area { get; }

    public (double X, double Height) Peak { get; private set; }

    public (double Lower, double Upper) TailIndex { get; }

    /// <summary>Whether the area above every panel's edge equals that of the exponential with the same density at 0.</summary>
    public bool IsExponential =>
        edges.Zip(above).All(edge => Math.Abs((edge.Second / Area) - Math.Exp(-edge.First * Height(0) / Area)) < 1e-12);

    /// <summary>The function, with rounding below 0 and single points of infinite height left out.</summary>
    public double Height(double x) => pdf(x) is > 0 and < double.PositiveInfinity and var height ? height : 0;

    public double AreaBelow(double x) => Shares.CountUpTo(edges, x) switch
    {
        0 => below[0] * Math.Pow(x / edges[0], -TailIndex.Lower),
        var next when next == edges.Length => Area - AreaAbove(x),
        var next => below[next - 1] + Quadrature.Rule(Height, edges[next - 1], x).Value,
    };

    public double AreaAbove(double x) => Shares.CountUpTo(edges, x) switch
    {
        0 => Area - AreaBelow(x),
        var next when next == edges.Length => above[^1] * Math.Pow(x / edges[^1], -TailIndex.Upper),
        var next => above[next] + Quadrature.Rule(Height, x, edges[next]).Value,
    };

    private static DistributionException Fault(FormattableString message) => new("pdf", FormattableString.Invariant(message));

    // We use even steps, and also steps that grow away from 0 and from each end, so that even a narrow peak is found.
    private List<double> StartingPoints(double min, double max)
    {
        List<double> anchors = [.. new[] { min, 0, max }.Where(x => double.IsFinite(x) && x >= min && x <= max)];
        List<double> points = [.. anchors];
        if (double.IsFinite(max - min))
        {
            points.AddRange(Enumerable.Range(1, EvenPanels - 1).Select(i => min + ((max - min) * i / EvenPanels)));
        }

        foreach (var anchor in anchors.Distinct())
        {
            points.AddRange(Outwards(anchor, -1, min).Concat(Outwards(anchor, 1, max)));
        }

        return points;
    }

    // Far out, a formula may give infinity times 0. If the density was already 0 before that, we stop there.
    private IEnumerable<double> Outwards(double anchor, int direction, double end)
    {
        var previous = double.NaN;
        for (var octave = -20.0; octave <= FarthestOctave; octave += octave is >= 0 and < 30 ? 0.125 : 1)
        {
            var x = anchor + (direction * Math.Pow(2, octave));
            if (direction * x >= direction * end || (previous == 0 && double.IsNaN(pdf(x))))
            {
                yield break;
            }

            previous = pdf(x);
            yield return x;
        }
    }

    private double Inspect(double x, double min, double max)
    {
        var height = pdf(x);
        if (double.IsNaN(height) && x > min && x < max)
        {
            throw Fault($"the density has no value at x = {x:G6}; mend 'pdf', or narrow 'min' and 'max'");
        }

        Peak = height > Peak.Height ? (x, height) : Peak;
        trough = height < trough.Height ? (x, height) : trough;
        return double.IsFinite(height) ? Math.Max(0, height) : 0;
    }

    // The α of a density that falls like |x|^−(α + 1).
    private double Decay(double far) => double.IsPositiveInfinity(pdf(far)) ? 0
        : Height(far) == 0 ? double.PositiveInfinity : Math.Round(Math.Log2(Height(far / 2) / Height(far)) - 1, 6);

    private void Check(double error)
    {
        if (trough.Height < -1e-12 * Math.Min(Peak.Height, 1e3 * Area))
        {
            throw Fault($"the density is negative at x = {trough.X:G6} ({trough.Height:G4}); mend 'pdf', or narrow 'min' and 'max'");
        }

        if (TailIndex.Lower <= 0 || TailIndex.Upper <= 0 || !double.IsFinite(Area) || error > 1e-6 * Area)
        {
            throw Fault($"the area under the density is infinite or cannot be worked out; mend 'pdf', or narrow 'min' and 'max'");
        }

        if (Area == 0)
        {
            throw Fault($"the density is 0 wherever it was tried; mend 'pdf', or bring 'min' and 'max' close to where it is above 0");
        }
    }

    private void ClimbPeak(double min, double max)
    {
        var next = Math.Clamp(Shares.CountUpTo(edges, Peak.X), 1, edges.Length - 1);
        for (var (step, round) = (edges[next] - edges[next - 1], 0); round < 60; step /= 2, round++)
        {
            var centre = Peak.X;
            Inspect(Math.Max(min, centre - step), min, max);
            Inspect(Math.Min(max, centre + step), min, max);
        }
    }
}
