namespace Simulazione.Experiments.Recording;

/// <summary>The metrics and measures of one replication or one sample. Each call overwrites the array that the last one gave.</summary>
/// <param name="names">Those that this point lacks, or that had no observation, get NaN.</param>
internal sealed class SingleValues(PointSetup setup, string[] names)
{
    private readonly double[] values = new double[names.Length];
    private readonly Dictionary<string, MetricFormula> measures = setup.Design.Measures.ToDictionary(one => one.Name, one => one.Formula);

    public double[] OfReplication(OutputData output)
    {
        var analyst = new Analyst(setup, output, new IntervalPolicy(Withholds: true));
        return Each(name => analyst.Of(name).Value);
    }

    /// <summary>Samples are far too many for an analyst each. A quantile or a variance of one sample has no value.</summary>
    public double[] OfSample(double[] totals)
    {
        var known = new Dictionary<string, double>();
        return Each(Named);

        double Named(string name) => setup.IndexOf(name) is { } index ? RatioAt(index)
            : known.TryGetValue(name, out var value) ? value
            : known[name] = Evaluate(measures[name]);

        double Evaluate(MetricFormula formula) =>
            formula.Evaluate is { } function ? function([.. formula.Readings.Select(Read)]) : Read(formula.Readings[0]);

        double Read(Reading reading) => reading switch
        {
            NamedReading named => Named(named.Name),
            StatisticReading { Statistic: Statistic.Tail or Statistic.Probability or Statistic.Maximum } statistic =>
                RatioAt(setup.Layout.PlaceOf(statistic).Ratio),
            _ => double.NaN,
        };

        double RatioAt(int index) => setup.Layout.Ratios[index] is var ratio && ratio.Denominator < 0
            ? totals[ratio.Numerator]
            : totals[ratio.Numerator] / totals[ratio.Denominator];
    }

    private double[] Each(Func<string, double> valueOf)
    {
        for (var index = 0; index < names.Length; index++)
        {
            values[index] = setup.IndexOf(names[index]) is not null || measures.ContainsKey(names[index])
                ? valueOf(names[index])
                : double.NaN;
        }

        return values;
    }
}
