using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;
using Simulazione.Probability.Distributions;

namespace Simulazione.Models.MonteCarlo;

/// <summary>
/// Carries the tails of the variables through the formulas, to find the outputs that have no finite mean or variance. It accepts
/// arithmetic on independent parts. Where parts share a variable they may cancel, so it claims nothing and leaves that to the run.
/// </summary>
internal sealed class OutputTails
{
    private const double Light = double.PositiveInfinity;

    /// <summary>A denominator this many standard deviations from 0 comes near it too seldom for any run to notice.</summary>
    private const double FarFromZero = 4.5;

    private readonly List<Shape> slots = [];
    private readonly IReadOnlyList<SampleVariable> variables;

    public OutputTails(SampleRecipe recipe)
    {
        variables = recipe.Variables;
        foreach (var (slot, formula) in recipe.Formulas.Index())
        {
            slots.Add(formula is not null ? ShapeOf(formula.Term)
                : recipe.Variables[slot] is DrawnVariable drawn ? OfLaw(drawn.Distribution, 1, 0, [slot])
                : new Shape([]));
        }

        Indices = [.. slots.Skip(recipe.Variables.Count).Select(shape => shape.Tail)];
        LogSigmas = [.. slots.Skip(recipe.Variables.Count).Select(shape => Math.Sqrt(shape.LogVariance))];
    }

    /// <summary>For each output, the α with which its size exceeds x with a chance like x^−α; infinite for a lighter tail.</summary>
    public IReadOnlyList<double> Indices { get; }

    /// <summary>For each output, the σ of its lognormal tail; 0 if it is not known to have one.</summary>
    public IReadOnlyList<double> LogSigmas { get; }

    private static Shape OfLaw(Distribution law, double factor, double shift, int[] sources) => new(sources)
    {
        Law = (law, factor, shift),
        IsNormal = law is Normal,
        Tail = Math.Min(law.TailIndex.Lower, law.TailIndex.Upper),
        NearZero = new(() => NearZeroOf(law, -shift / factor)),
        IsPositive = (factor * (factor > 0 ? law.Minimum : law.Maximum)) + shift >= 0,
        Mean = (factor * law.Mean) + shift,
        Variance = factor * factor * law.Variance,
    };

    // The slope of the chance of being within ε of the point, on logarithmic scales.
    private static double NearZeroOf(Distribution law, double point)
    {
        const double Near = 1e-4;
        if (law.IsDiscrete || point < law.Minimum || point > law.Maximum)
        {
            return Light;
        }

        var scale = Math.Max(Math.Abs(law.Quantile(0.25) - point), Math.Abs(law.Quantile(0.75) - point));
        double Within(double share) => law.Cdf(point + (share * scale)) - law.Cdf(point - (share * scale)) - law.Mass(point);
        var slope = Math.Round(Math.Log10(Within(Near) / Within(Near / 10)), 2);
        return slope > 0 && Within(Near) > Math.Pow(Near, slope + 1) ? slope : Light;
    }

    private static Shape Affine(Shape shape, double factor, double shift) => factor == 0 || !double.IsFinite(factor) ? new Shape([])
        : shape.Law is var (law, own, offset) ? OfLaw(law, factor * own, (factor * offset) + shift, shape.Sources)
        : shape with
        {
            NearZero = shift == 0 ? shape.NearZero : Crossing((factor * shape.Mean) + shift, factor * factor * shape.Variance, shape),
            IsPositive = shape.IsPositive && factor > 0 && shift >= 0,
            Mean = (factor * shape.Mean) + shift,
            Variance = factor * factor * shape.Variance,
        };

    // A continuous value that takes both signs has a density at 0. Its mean and spread say whether it gets there.
    private static Lazy<double> Crossing(double mean, double variance, params Shape[] parts) =>
        new(parts.Any(part => part.Law is { Law.IsDiscrete: false }) && Math.Abs(mean) < FarFromZero * Math.Sqrt(variance) ? 1 : Light);

    private static Shape Sum(Shape left, Shape right)
    {
        var (mean, variance) = (left.Mean + right.Mean, left.Variance + right.Variance);
        var staysOffZero = left.Range.Low + right.Range.Low >= 0 || left.Range.High + right.Range.High <= 0;
        return new Shape([.. left.Sources, .. right.Sources])
        {
            Tail = Math.Min(left.Tail, right.Tail),
            IsNormal = left.IsNormal && right.IsNormal,
            LogVariance = Math.Max(left.LogVariance, right.LogVariance),
            NearZero = left.IsPositive && right.IsPositive ? new(() => left.NearZero.Value + right.NearZero.Value)
                : staysOffZero ? new(Light)
                : Crossing(mean, variance, left, right),
            IsPositive = left.IsPositive && right.IsPositive,
            Mean = mean,
            Variance = variance,
        };
    }

    private static Shape Product(Shape left, Shape right) => new([.. left.Sources, .. right.Sources])
    {
        Tail = Math.Min(left.Tail, right.Tail),
        LogVariance = left.LogVariance + right.LogVariance,
        NearZero = new(() => Math.Min(left.NearZero.Value, right.NearZero.Value)),
        IsPositive = left.IsPositive && right.IsPositive,
    };

    private static Shape Power(Shape shape, double exponent) => exponent == 0 ? new Shape([]) : new(shape.Sources)
    {
        Tail = (exponent > 0 ? shape.Tail : shape.NearZero.Value) / Math.Abs(exponent),
        LogVariance = exponent > 0 ? exponent * exponent * shape.LogVariance : 0,
        NearZero = new(() => (exponent > 0 ? shape.NearZero.Value : shape.Tail) / Math.Abs(exponent)),
        IsPositive = shape.IsPositive || exponent % 2 == 0,
    };

    // The exponential of an exponential variable is Pareto, and that of a power tail has no moments at all.
    private static Shape Exponential(Shape shape) => new(shape.Sources)
    {
        Tail = shape.Law is ({ IsExponential: true } law, > 0 and var factor, _) ? 1 / (factor * law.Mean)
            : shape is { IsPositive: true, Tail: < Light } ? 0
            : Light,
        LogVariance = shape.IsNormal ? shape.Variance : 0,
        IsPositive = true,
    };

    private Shape ShapeOf(Term term)
    {
        Shape[] parts = [.. term.Operands.Select(ShapeOf)];
        var unknown = new Shape([.. parts.SelectMany(part => part.Sources).Distinct()]);
        var areIndependent = unknown.Sources.Length == parts.Sum(part => part.Sources.Length);
        return term switch
        {
            Constant constant => unknown with { IsPositive = constant.Value >= 0 },
            Variable variable => slots[variable.Slot],
            WholeArray and not Positions or Element => slots[((ModelTerm)term).Subject],
            Reduction { Operator: Operator.Add, Operands: [WholeArray { Subject: var slot }] }
                when parts[0].IsNormal && variables.ElementAtOrDefault(slot) is DrawnVariable { Length: { } count } =>
                unknown with { IsNormal = true, Variance = count * parts[0].Variance },
            Reduction { Operator: Operator.Add } => unknown with { Tail = parts[0].Tail, IsPositive = parts[0].IsPositive },
            Reduction { Operator: Operator.Max } when parts[0].IsPositive => unknown with { Tail = parts[0].Tail, IsPositive = true },
            Operation { IsLogical: true } => unknown with { IsPositive = true },
            Operation { Operator: var op, Operands: [_, Constant right] } =>
                WithConstant(op, parts[0], right.Value, isFirst: false) ?? unknown,
            Operation { Operator: var op, Operands: [Constant left, _] } =>
                WithConstant(op, parts[1], left.Value, isFirst: true) ?? unknown,
            Operation { Operator: Operator.Multiply, Operands: [Variable left, Variable right] } when left.Slot == right.Slot =>
                Power(parts[0], 2),
            Operation { Operator: var op } when areIndependent => OfIndependent(op, parts, unknown),
            Operation { Operator: Operator.Divide, Operands: [var above, _] } when HasPartApartFrom(above, parts[1]) =>
                unknown with { Tail = parts[1].NearZero.Value },
            _ => unknown,
        };
    }

    // In (income − cost) / cost, the income keeps the numerator from vanishing together with the denominator.
    private bool HasPartApartFrom(Term term, Shape denominator) => term switch
    {
        Operation { Operator: Operator.Add or Operator.Subtract } => term.Operands.Any(part => HasPartApartFrom(part, denominator)),
        _ => ShapeOf(term).Sources is { Length: > 0 } sources && !sources.Intersect(denominator.Sources).Any(),
    };

    private static Shape? WithConstant(Operator op, Shape shape, double constant, bool isFirst) => op switch
    {
        Operator.Add => Affine(shape, 1, constant),
        Operator.Subtract => isFirst ? Affine(shape, -1, constant) : Affine(shape, 1, -constant),
        Operator.Multiply => Affine(shape, constant, 0),
        Operator.Divide => isFirst ? Affine(Power(shape, -1), constant, 0) : Affine(shape, 1 / constant, 0),
        Operator.Power when !isFirst => Power(shape, constant),
        Operator.Max when shape.Range.Low > double.NegativeInfinity =>
            new Shape(shape.Sources) { Tail = shape.Tail, IsPositive = constant >= 0 },
        _ => null,
    };

    private static Shape OfIndependent(Operator op, Shape[] parts, Shape unknown) => op switch
    {
        Operator.Add => Sum(parts[0], parts[1]),
        Operator.Subtract => Sum(parts[0], Affine(parts[1], -1, 0)),
        Operator.Multiply => Product(parts[0], parts[1]),
        Operator.Divide => Product(parts[0], Power(parts[1], -1)),
        Operator.Negate => Affine(parts[0], -1, 0),
        Operator.Abs => Power(parts[0], 1) with { IsPositive = true },
        Operator.Sqrt => Power(parts[0], 0.5),
        Operator.Exp => Exponential(parts[0]),
        Operator.Floor or Operator.Ceil or Operator.Round => unknown with { Tail = parts[0].Tail, IsPositive = parts[0].IsPositive },
        Operator.If => unknown with { Tail = Math.Min(parts[1].Tail, parts[2].Tail) },
        Operator.Max when parts.All(part => part.IsPositive) => unknown with { Tail = parts.Min(part => part.Tail), IsPositive = true },
        _ => unknown,
    };

    /// <summary>What is known of a value. The defaults claim nothing.</summary>
    /// <param name="Sources">The slots of the random variables that it depends on.</param>
    private sealed record Shape(int[] Sources)
    {
        /// <summary>Set when the value is factor × variable + shift.</summary>
        public (Distribution Law, double Factor, double Shift)? Law { get; init; }

        public double Tail { get; init; } = Light;

        /// <summary>The β with which its size is below ε with a chance like ε^β. That is the tail of its reciprocal.</summary>
        public Lazy<double> NearZero { get; init; } = new(Light);

        public bool IsPositive { get; init; }

        public bool IsNormal { get; init; }

        /// <summary>The σ² of a lognormal tail, as the exponential of a normal value has.</summary>
        public double LogVariance { get; init; }

        public double Mean { get; init; } = double.NaN;

        public double Variance { get; init; } = double.NaN;

        public (double Low, double High) Range => Law is var (law, factor, shift)
            ? (Math.Min(factor * law.Minimum, factor * law.Maximum) + shift, Math.Max(factor * law.Minimum, factor * law.Maximum) + shift)
            : (IsPositive ? 0 : double.NegativeInfinity, double.PositiveInfinity);
    }
}
