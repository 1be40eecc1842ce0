namespace Simulazione.Experiments.Simulation;

/// <summary>Works out each <c>runs(…)</c> from the totals of one replication, and of each of its periods.</summary>
internal sealed class RunValues
{
    private readonly PointSetup setup;
    private readonly SeriesProbe[] probes;
    private readonly PeriodBook? book;
    private readonly Dictionary<MetricFormula, ValueIn> compiled = [];
    private readonly (SeriesProbe Probe, ValueIn Value)[] series;
    private double[] whole = [];

    /// <param name="book">Null without periods.</param>
    public RunValues(PointSetup setup, SeriesProbe[] probes, PeriodBook? book)
    {
        (this.setup, this.probes, this.book) = (setup, probes, book);
        series = [.. probes.Where(probe => probe.Observed.Runs is not null).Select(probe => (probe, Of(probe.Observed.Runs!.Formula)))];
    }

    /// <summary>NaN where there was no observation.</summary>
    /// <param name="period">Negative for the whole run.</param>
    private delegate double ValueIn(int period);

    /// <summary>Fills in the columns of the series.</summary>
    public void Record(double[] row)
    {
        whole = row;
        foreach (var (probe, value) in series)
        {
            for (var period = -1; period < (probe.Observed.Use == SeriesUse.Chart ? 0 : book?.Grid.Count ?? 0); period++)
            {
                probe.RecordRun(value(period), RowOf(period), period);
            }
        }
    }

    private Span<double> RowOf(int period) => period < 0 ? whole : book!.RowOf(period);

    private ValueIn Of(MetricFormula formula)
    {
        if (compiled.TryGetValue(formula, out var known))
        {
            return known;
        }

        ValueIn[] parts = [.. formula.Readings.Select(Of)];
        var values = new double[parts.Length];
        return compiled[formula] = formula.Evaluate is not { } evaluate ? parts[0] : period =>
        {
            for (var index = 0; index < parts.Length; index++)
            {
                values[index] = parts[index](period);
            }

            return evaluate(values);
        };
    }

    private ValueIn Of(Reading reading)
    {
        if (reading is PeriodReading { Period: { } fixedPeriod } inPeriod)
        {
            var value = Of(inPeriod.Of);
            return _ => book is null ? double.NaN : value(fixedPeriod);
        }

        if (reading is StatisticReading statistic)
        {
            return Of(statistic, probes[setup.Layout.ObservedWithinRun(statistic)]);
        }

        var name = ((NamedReading)reading).Name;
        return setup.IndexOf(name) is { } index
            ? Of(setup.Layout.Ratios[index], setup.Layout.PeriodRatios[index])
            : Of(setup.Design.MeasureNamed(name)!.Formula);
    }

    private ValueIn Of(StatisticReading reading, SeriesProbe probe) =>
        setup.Layout.RatioOf(reading, probe.Observed) is { } ratio ? Of(ratio, ratio)
        : period => probe.OfThisRun(period) switch
        {
            { Weight: 0 } => double.NaN,
            var values when reading.Statistic == Statistic.Variance => Math.Max(0, values.SquaresAbout(values.Mean) / values.Weight),
            var values => SketchPlace.FromBelow(values.Sketch!.Bins(), reading.Argument * values.Weight).Value,
        };

    private ValueIn Of(Ratio ofWhole, Ratio ofPeriod) => period =>
    {
        var ratio = period < 0 ? ofWhole : ofPeriod;
        var (numerator, denominator) = ratio.Gaps ?? (ratio.Numerator, ratio.Denominator);
        var row = RowOf(period);
        return denominator < 0 ? row[numerator] : row[denominator] == 0 ? double.NaN : row[numerator] / row[denominator];
    };
}
