using Simulazione.Models.Seam;

namespace Simulazione.Reports.Wording;

/// <summary>How a quantity is written: its value times the scale, then the suffix.</summary>
internal sealed record Unit(string Suffix, double Scale = 1)
{
    public static Unit None { get; } = new("");

    public static Unit Percent { get; } = new("%", 100);

    /// <summary>For the difference of two shares, which "%" would make look like a relative change.</summary>
    public static Unit PercentagePoints { get; } = new(" pp", 100);

    public static Unit Of(Dimension dimension, string? timeUnit) => dimension switch
    {
        Dimension.Share => Percent,
        Dimension.Time when timeUnit is not null => new(" " + timeUnit),
        Dimension.Rate when timeUnit is not null => new("/" + timeUnit),
        _ => None,
    };

    /// <summary>The unit of the unscaled value, as results.json holds it.</summary>
    public string Symbol => Scale == 1 ? Suffix.Trim() : "";

    /// <summary>A very small probability reads better as 3e-7 than as a percentage.</summary>
    public Unit For(double size) => Scale != 1 && size != 0 && Math.Abs(size) < 1e-4 ? None : this;

    public string Write(double value, int digits = 4)
    {
        // An availability of 99.99997% must not be rounded to certainty.
        var nines = this == Percent && value is > 0.99 and < 1 - 1e-12 ? -Figures.Magnitude(1 - value) : 0;
        return Figures.Number(value * For(value).Scale, Math.Max(digits, nines + 1)) + For(value).Suffix;
    }

    public string AxisTitle(string quantity) => Symbol.Length == 0 ? quantity : $"{quantity} ({Symbol.Replace("/", "per ")})";
}
