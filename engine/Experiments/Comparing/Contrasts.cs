namespace Simulazione.Experiments.Comparing;

/// <summary>What is kept of a finished point.</summary>
/// <param name="Estimators">Of the metrics that are compared, by name.</param>
internal sealed record PointFindings(
    PointResult Result, OrderedDictionary<string, Estimator> Estimators, ExpectationResult[] Expectations);

/// <summary>Differences between points. Each metric's intervals hold together, by Bonferroni's inequality.</summary>
internal sealed class Contrasts(IReadOnlyList<PointFindings> points, double confidence, bool isSolution)
{
    private const int MostEffectMetrics = 12;
    private const double RoundingError = 1e-12;

    public List<Comparison> With(PointFindings baseline)
    {
        PointFindings[] others = [.. points.Where(point => !ReferenceEquals(point, baseline) && point.Estimators.Count > 0)];
        List<Comparison> comparisons = [];
        foreach (var point in others)
        {
            foreach (var (metric, estimator) in point.Estimators)
            {
                if (baseline.Estimators.TryGetValue(metric, out var reference))
                {
                    var difference = estimator.Minus(reference);
                    var exact = point.Result.Metrics[metric].Exact - baseline.Result.Metrics[metric].Exact;
                    var gain = difference.HasInterval ? (estimator.Variance + reference.Variance) / difference.Variance : double.NaN;
                    var size = Math.Max(Math.Abs(estimator.Value), Math.Abs(reference.Value));
                    var estimate = Estimated(difference, others.Length, exact) with { VarianceRatio = Figure.Rounded(gain, 4) };
                    estimate = WithoutRounding(estimate, size);
                    comparisons.Add(new Comparison(point.Result.Label, baseline.Result.Label, metric, estimate));
                }
            }
        }

        return comparisons;
    }

    /// <summary>Main effects and interactions of pairs, of a sweep over several factors.</summary>
    public List<FactorEffect> Effects(IReadOnlyList<string> factors, IEnumerable<string> metrics, List<string> warnings)
    {
        (string Name, int[] Signs)[] varied =
            [.. factors.Select(name => (Name: name, Signs: SignsOf(name))).Where(factor => factor.Signs.Contains(1))];
        if (varied.Length < 2)
        {
            return [];
        }

        List<(string[] Factors, int[] Signs)> contrasts = [.. varied.Select(factor => (new[] { factor.Name }, factor.Signs))];
        contrasts.AddRange(varied.SelectMany((first, index) => varied.Skip(index + 1).Select(second =>
            (new[] { first.Name, second.Name }, first.Signs.Zip(second.Signs, (one, other) => one * other).ToArray()))));
        var count = contrasts.Count;
        if (contrasts.RemoveAll(contrast => Involved(contrast.Signs).Any(index => points[index].Result.Status == Status.Unstable)) > 0)
        {
            warnings.Add("Some effects of the factors are not given, because they would average over unstable points.");
        }

        return [.. metrics.Take(MostEffectMetrics).SelectMany(metric => contrasts.Select(contrast => EffectOf(metric, contrast, count)))
            .OfType<FactorEffect>()];
    }

    /// <summary>Makes 0 of a difference that is only the rounding error of values of this size.</summary>
    private static Estimate WithoutRounding(Estimate difference, double size)
    {
        double? Tidy(double? value) => Math.Abs(value ?? double.NaN) <= RoundingError * size ? 0 : value;
        return difference with
        {
            Mean = Tidy(difference.Mean),
            Low = Tidy(difference.Low),
            High = Tidy(difference.High),
            StandardError = Tidy(difference.StandardError),
            Exact = Tidy(difference.Exact),
            VarianceRatio = Tidy(difference.StandardError) == 0 ? null : difference.VarianceRatio,
        };
    }

    private static IEnumerable<int> Involved(int[] signs) => Enumerable.Range(0, signs.Length).Where(index => signs[index] != 0);

    // −1 at the factor's first level, 1 at its last, and 0 between.
    private int[] SignsOf(string factor)
    {
        Setting?[] levels = [.. points.Select(point => point.Result.Parameters.FirstOrDefault(setting => setting.Name == factor))];
        var (first, last) = (levels[0], levels.Distinct().Last());
        return Array.ConvertAll(levels, level => level == first ? -1 : level == last ? 1 : 0);
    }

    private FactorEffect? EffectOf(string metric, (string[] Factors, int[] Signs) contrast, int family)
    {
        int[] involved = [.. Involved(contrast.Signs)];
        if (!involved.All(index => points[index].Estimators.ContainsKey(metric)))
        {
            return null;
        }

        var weights = Array.ConvertAll(involved, index => 2.0 * contrast.Signs[index] / involved.Length);
        var effect = Estimator.Sum(Array.ConvertAll(involved, index => points[index].Estimators[metric]), weights);
        var exact = involved.Select((index, place) => weights[place] * points[index].Result.Metrics[metric].Exact)
            .Aggregate((sum, term) => sum + term);
        var size = involved.Max(index => Math.Abs(points[index].Estimators[metric].Value));
        return new FactorEffect(metric, contrast.Factors, WithoutRounding(Estimated(effect, family, exact), size));
    }

    private Estimate Estimated(Estimator contrast, int family, double? exact)
    {
        var each = 1 - ((1 - confidence) / family);
        var estimate = isSolution ? Estimate.Unknown : new Figure(contrast, Interval.ByStudent(contrast, each)).ToEstimate(each);
        return estimate with { Exact = Figure.Rounded(exact, 12) };
    }
}
