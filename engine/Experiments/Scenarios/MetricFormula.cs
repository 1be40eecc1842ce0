using Simulazione.Models;
using Term = Simulazione.Models.Expressions.Term;

namespace Simulazione.Experiments.Scenarios;

/// <summary>Arithmetic on what a run estimates, with the parameters already put in.</summary>
/// <param name="Text">As the user wrote it.</param>
/// <param name="Readings">What it reads; none for a constant.</param>
/// <param name="Evaluate">From the readings' values, in order; safe on any thread. Null when the formula is just its one reading.</param>
internal sealed record MetricFormula(string Text, IReadOnlyList<Reading> Readings, Func<double[], double>? Evaluate, SourcePlace Place)
{
    /// <summary>The text of a comparison of estimates within it, at which its value jumps. Null if there is none.</summary>
    public string? Comparison { get; init; }

    /// <summary>Its arithmetic, whose variables are the readings in order. Null if it was not read from a file.</summary>
    public Term? Term { get; init; }

    /// <summary>What it reads, in whichever period.</summary>
    public IEnumerable<Reading> Quantities => Readings.Select(reading => reading is PeriodReading inPeriod ? inPeriod.Of : reading);

    public bool IsForEachPeriod => Readings.Any(reading => reading is PeriodReading { Period: null });

    public static MetricFormula Named(string metric, SourcePlace place = default) => new(metric, [new NamedReading(metric)], null, place);

    public static MetricFormula Constant(string text, double value, SourcePlace place = default) => new(text, [], _ => value, place);
}

internal abstract record Reading;

/// <summary>One of the model's metrics, or an earlier measure.</summary>
internal sealed record NamedReading(string Name) : Reading;

/// <summary>A statistic of one of the model's series, such as <c>quantile(desk.wait, 0.95)</c>.</summary>
/// <param name="Argument">The probability of a quantile, or the value for a tail or a probability; otherwise 0.</param>
internal sealed record StatisticReading(Statistic Statistic, string Series, double Argument = 0) : Reading
{
    /// <summary>Set when the series is <c>runs(…)</c>, and so not the model's.</summary>
    public RunSeries? Runs { get; init; }
}

/// <summary>A metric, a measure or a statistic within one period.</summary>
/// <param name="Period">Null under <c>each</c>, where it stands for every period in turn.</param>
internal sealed record PeriodReading(Reading Of, int? Period) : Reading;

/// <summary>A series with one value for each replication: the formula, worked out from that replication alone.</summary>
internal sealed record RunSeries(string Name, MetricFormula Formula, Dimension Dimension);

internal enum Statistic
{
    Quantile,
    Tail,
    Variance,
    Maximum,
    Probability,

    /// <summary>Only of <c>runs(…)</c>, since a model's series have their means as metrics.</summary>
    Mean,

    /// <summary>The share of the jobs offered whose service began within the argument.</summary>
    ServedWithin,
}

internal sealed record Measure(string Name, MetricFormula Formula);

/// <summary>A comparison, as in <c>expect</c> and <c>subject_to</c>.</summary>
internal sealed record Condition(string Text, MetricFormula Left, Relation Relation, MetricFormula Right)
{
    public MetricFormula[] Sides => [Left, Right];

    public bool IsForEachPeriod => Left.IsForEachPeriod || Right.IsForEachPeriod;
}

internal enum Relation
{
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    NotEqual,
}
