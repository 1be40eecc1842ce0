using Simulazione.Models;
using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;
using Simulazione.Models.Seam;

namespace Simulazione.Loader.Binding;

/// <summary>
/// Which numbers may stand at some place. All start as finite and at least 0, but for <see cref="Number"/> and <see cref="Any"/>.
/// </summary>
/// <param name="Dimension">Null takes a time, a rate or a bare number.</param>
internal sealed record Allowed(Dimension? Dimension, double Least = 0, double Most = double.MaxValue)
{
    // Arithmetic such as 0.1 * 30 misses a whole number by a rounding error.
    private const double WholeTolerance = 1e-9;

    public static Allowed Time { get; } = new(Models.Seam.Dimension.Time);

    /// <summary>A point in time, which may be given by the clock.</summary>
    public static Allowed Moment { get; } = Time with { IsMoment = true };

    public static Allowed Rate { get; } = new(Models.Seam.Dimension.Rate);

    /// <summary>Any finite number without a unit.</summary>
    public static Allowed Number { get; } = new(Models.Seam.Dimension.Number, double.MinValue);

    /// <summary>Any finite number, with or without a unit.</summary>
    public static Allowed Any { get; } = new(null, double.MinValue);

    public static Allowed Probability { get; } = new(Models.Seam.Dimension.Share, 0, 1);

    /// <summary>A whole number that a double holds exactly.</summary>
    public static Allowed Count { get; } = new(Models.Seam.Dimension.Number, 0, 9e15) { IsWhole = true };

    public bool IsWhole { get; init; }

    public bool IsMoment { get; init; }

    public bool ExcludesLeast { get; init; }

    public bool ExcludesMost { get; init; }

    public bool AllowsInfinity { get; init; }

    /// <summary>Whether dates and times of day from a data file will do.</summary>
    public bool TakesTimeStamps { get; init; }

    public Allowed Positive => IsWhole ? AtLeast(1) : Above(0);

    public Allowed Signed => AtLeast(IsWhole ? -Most : double.MinValue);

    /// <summary>Any finite number with the same meaning.</summary>
    public Allowed OfSameKind => new(Dimension, double.MinValue) { IsMoment = IsMoment };

    public Allowed OrInfinite => this with { AllowsInfinity = true };

    public Allowed AtLeast(double least) => this with { Least = least, ExcludesLeast = false };

    public Allowed Above(double least) => this with { Least = least, ExcludesLeast = true };

    public Allowed AtMost(double most) => this with { Most = most, ExcludesMost = false };

    public Allowed Below(double most) => this with { Most = most, ExcludesMost = true };

    public double Tidy(double value) =>
        IsWhole && Math.Abs(value - Math.Round(value)) <= WholeTolerance ? Math.Round(value) + 0.0 : value + 0.0;

    /// <summary>The term, with a check of its value each time that it is worked out.</summary>
    /// <param name="what">Its name in the message of a fault.</param>
    public Bounded Guard(Term term, string what, SourcePlace place)
    {
        var least = ExcludesLeast ? Math.BitIncrement(Least) : Least;
        var most = ExcludesMost ? Math.BitDecrement(Most) : Most;
        return new(term, what, place, new(least, most, IsWhole, value => (Tidy(value), Breach(Tidy(value)))));
    }

    /// <summary>What a value must be, when it is not that; otherwise null.</summary>
    public string? Objection(double value) => Dimension == Models.Seam.Dimension.Share && value is > 1 and <= 100
        ? $"at most 1; for a percentage write {Figures.Literal(value)}%"
        : Breach(value);

    // A value that was worked out during the run was not mistyped, so it gets no advice on how to write it.
    private string? Breach(double value) => value switch
    {
        double.PositiveInfinity => AllowsInfinity ? null : "a finite number",
        double.NegativeInfinity when Least == double.MinValue => AllowsInfinity ? null : "a finite number",
        double.NaN => "a number",
        _ when Dimension == Models.Seam.Dimension.Share && value is > 1 and <= 100 => "at most 1",
        _ when value < Least || (ExcludesLeast && value == Least) => $"{(ExcludesLeast ? "above" : "at least")} {Figures.Literal(Least)}",
        _ when value > Most || (ExcludesMost && value == Most) =>
            $"{(ExcludesMost ? "below" : "at most")} {(IsWhole ? Figures.Count(Most) : Figures.Literal(Most))}"
            + (AllowsInfinity ? ", or inf" : ""),
        _ when IsWhole && value != Math.Floor(value) => "a whole number; round(), floor() and ceil() make one",
        _ => null,
    };
}
