namespace Simulazione.Experiments.Analysis;

/// <summary>A point's exact values, for metrics and for arithmetic on them.</summary>
/// <param name="takesLongRun">Whether steady-state values count as exact.</param>
internal sealed class Theory(PointSetup setup, ExactSolution solution, bool takesLongRun)
{
    private readonly Dictionary<string, double?> measures = [];

    public IReadOnlyList<string> Notes => solution.Notes;

    /// <summary>Metrics whose steady-state values do not count as exact even so.</summary>
    public IReadOnlyCollection<string> Withheld { get; init; } = [];

    /// <summary>The same, for what a terminating run would tend to.</summary>
    public Theory InTheLongRun() => new(setup, solution with { AtHorizon = new Dictionary<string, double>() }, takesLongRun: true);

    public double? Of(string name)
    {
        if (setup.IndexOf(name) is null)
        {
            var formula = setup.Design.Measures.First(measure => measure.Name == name).Formula;
            return measures.TryGetValue(name, out var known) ? known : measures[name] = Of(formula);
        }

        var isKnown = solution.AtHorizon.TryGetValue(name, out var value)
            || (takesLongRun && !Withheld.Contains(name) && solution.LongRun.TryGetValue(name, out value));
        return isKnown && double.IsFinite(value) ? value : null;
    }

    public double? Of(MetricFormula formula) => Evaluate(formula) is { } value && double.IsFinite(value) ? value : null;

    /// <summary>Null unless theory gives all that the formula reads. Even then the value may be infinite or not a number.</summary>
    public double? Evaluate(MetricFormula formula)
    {
        double[] values = [.. formula.Readings.Select(reading => (reading is NamedReading named ? Of(named.Name) : null) ?? double.NaN)];
        return values.Any(double.IsNaN) ? null : formula.Evaluate?.Invoke(values) ?? values[0];
    }
}
