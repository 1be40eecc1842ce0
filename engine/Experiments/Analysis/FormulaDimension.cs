using Simulazione.Models.Expressions;

namespace Simulazione.Experiments.Analysis;

/// <summary>
/// Finds whether a formula over results is a share, a time or a rate. A bare factor may be a price or a change of unit, as in
/// 60 * desk.wait, so it leaves the unit unknown unless the factors are the weights of an average.
/// </summary>
internal sealed class FormulaDimension(MetricFormula formula, Func<Reading, Dimension> dimensionOf)
{
    private static readonly string[] Counts = ["arrivals", "served", "abandoned", "refused", "unfinished", "number", "queue_length"];

    private enum Nature
    {
        Other,
        Share,
        Jobs,
        Wait,
        Response,
    }

    public Dimension Find() => formula switch
    {
        { Evaluate: null, Readings: [var only] } => dimensionOf(only),

        // A comparison of means is a plain 1 or 0, and must not be shown as a share.
        { Term: null or { IsLogical: true } } => Dimension.Number,
        { Term: { } term } => Settled(term) switch
        {
            { Nature: Nature.Share } => Dimension.Share,
            { Power: 1 } => Dimension.Time,
            { Power: -1 } => Dimension.Rate,
            _ => term.Dimension,
        },
    };

    private static Kind? Added(Kind? left, Kind? right, double sign) => left is null || right is null || left.Power != right.Power
        ? null
        : new Kind(left.Power, left.Nature == right.Nature ? left.Nature : Nature.Other)
        {
            Weight = left.Weight + (sign * right.Weight),
            IsScaled = left.IsScaled || right.IsScaled,
        };

    private static Kind? Product(Kind? left, Kind? right) => (left, right) switch
    {
        (null, _) or (_, null) => null,
        ({ Nature: Nature.Share }, _) => new Kind(right.Power, right.Nature),
        (_, { Nature: Nature.Share }) => new Kind(left.Power, left.Nature),
        _ => new Kind(left.Power + right.Power, Nature.Other),
    };

    private static Kind? Quotient(Kind? above, Kind? below) => (above, below) switch
    {
        (null, _) or (_, null) => null,
        (_, { Nature: Nature.Share }) => new Kind(above.Power, above.Nature),
        ({ Nature: Nature.Jobs }, { Nature: Nature.Jobs }) or ({ Nature: Nature.Wait }, { Nature: Nature.Response })
            or ({ Power: -1 }, { Power: -1 }) => new Kind(0, Nature.Share),
        _ => new Kind(above.Power - below.Power, Nature.Other),
    };

    private Kind? Settled(Term term) => Of(term) is { } kind && (!kind.IsScaled || Math.Abs(kind.Weight - 1) < 1e-9)
        ? new Kind(kind.Power, kind.Nature)
        : null;

    private Kind? Of(Term term) => term switch
    {
        Variable variable => Of(formula.Readings[formula.Term!.Slots().ToList().IndexOf(variable.Slot)]),
        Constant { TimePower: { } power and not 0 } => new Kind(power, Nature.Other),
        Operation operation => Of(operation.Operator, [.. operation.Operands]),
        _ => null,
    };

    private Kind? Of(Operator op, Term[] operands) => (op, operands) switch
    {
        (Operator.Subtract, [Constant { Value: 1, TimePower: 0 }, var rest]) =>
            Settled(rest) is { Nature: Nature.Share } kind ? kind : null,
        (Operator.Add or Operator.Subtract, [var left, var right]) => Added(Of(left), Of(right), op == Operator.Add ? 1 : -1),
        (Operator.Multiply, [Constant { TimePower: 0 } factor, var other]) => Of(other)?.Times(factor.Value),
        (Operator.Multiply, [var other, Constant { TimePower: 0 } factor]) => Of(other)?.Times(factor.Value),
        (Operator.Divide, [var other, Constant { TimePower: 0 } divisor]) => Of(other)?.Times(1 / divisor.Value),
        (Operator.Divide, [Constant { Value: 1, TimePower: 0 }, var other]) =>
            Settled(other) is { Power: not 0 } kind ? new Kind(-kind.Power, Nature.Other) : null,
        (Operator.Multiply, [var left, var right]) => Product(Settled(left), Settled(right)),
        (Operator.Divide, [var above, var below]) => Quotient(Settled(above), Settled(below)),
        (Operator.Abs, [var only]) => Settled(only),
        (Operator.Min or Operator.Max or Operator.If, [.., var one, var other]) => Either(one, other),
        _ => null,
    };

    // A bare 0 fits any unit, as in max(0, x) and if(a > 0, b / a, 0), and a bare 1 fits a share.
    private Kind? Either(Term one, Term other) => (Settled(one), Settled(other)) switch
    {
        ({ } first, { } second) => Added(first, second, 0),
        var (first, second) => (first is null ? one : other) is Constant { Value: var bare } && (first ?? second) is { } kind
            && (bare == 0 || (bare == 1 && kind.Nature == Nature.Share)) ? kind : null,
    };

    private Kind? Of(Reading reading)
    {
        var metric = (((reading as PeriodReading)?.Of ?? reading) as NamedReading)?.Name.Split('.') is [_, .., var last] ? last : "";
        return dimensionOf(reading) switch
        {
            Dimension.Share => new Kind(0, Nature.Share),
            Dimension.Time => new Kind(1, metric switch { "wait" => Nature.Wait, "response" => Nature.Response, _ => Nature.Other }),
            Dimension.Rate => new Kind(-1, Nature.Other),

            // Any other number may be in a unit of the user's own, such as money.
            _ => Counts.Contains(metric) ? new Kind(0, Nature.Jobs) : null,
        };
    }

    /// <param name="Power">Of time.</param>
    private sealed record Kind(double Power, Nature Nature)
    {
        /// <summary>The sum of the factors of its terms.</summary>
        public double Weight { get; init; } = 1;

        public bool IsScaled { get; init; }

        public Kind Times(double factor) => this with { Weight = Weight * factor, IsScaled = true };
    }
}
