using Simulazione.Models.Expressions;
using Simulazione.Models.Seam;

namespace Simulazione.Reports.Wording;

/// <summary>How a quantity is written: its value times the scale, then the suffix.</summary>
internal sealed record Unit(string Suffix, double Scale = 1)
{
    public static Unit None { get; } = new("");

    public static Unit Percent { get; } = new("%", 100);

    /// <summary>For the difference of two shares, which "%" would make look like a relative change.</summary>
    public static Unit PercentagePoints { get; } = new(" pp", 100);

    /// <summary>The unit of the unscaled value, as results.json holds it.</summary>
    public string Symbol { get; private init; } = "";

    /// <summary>The same unit for values of every size.</summary>
    public Unit Fixed => this with { Time = null };

    /// <summary>The scenario's unit, if this is a time or a rate that may be written in another.</summary>
    private TimeUnit? Time { get; init; }

    private bool IsRate => Suffix.StartsWith('/');

    public static Unit Of(Dimension dimension, string? timeUnit) => dimension switch
    {
        Dimension.Share => Percent,
        Dimension.Time when timeUnit is not null =>
            new(" " + TimeUnits.Plural(timeUnit)) { Symbol = timeUnit, Time = TimeUnits.Find(timeUnit) },
        Dimension.Rate when timeUnit is not null => new("/" + timeUnit) { Symbol = "/" + timeUnit, Time = TimeUnits.Find(timeUnit) },
        _ => None,
    };

    /// <summary>The unit in which a value of this size reads best: 13 s for 0.215 min, 6/h for 0.1/min, and 3e-7 for 0.00003%.</summary>
    public Unit For(double size) => Math.Abs(size) switch
    {
        0 or double.NaN => this,
        < 1e-4 when this == Percent || this == PercentagePoints => None,
        < 1 - 1e-9 and var small when Time is { } own => Finer(own, small) ?? Fixed,
        _ => Fixed,
    };

    public string Write(double value, int digits = 4)
    {
        // An availability of 99.99997% must not be rounded to certainty.
        var nines = this == Percent && value is > 0.99 and < 1 - 1e-12 ? -Figures.Magnitude(1 - value) : 0;
        var unit = For(value);
        var number = Figures.Number(value * unit.Scale, Math.Max(digits, nines + 1));
        return number + (number == "1" && unit.Suffix == " weeks" ? " week" : unit.Suffix);
    }

    public string AxisTitle(string quantity) =>
        Suffix is "" or "%" or " pp" ? quantity : $"{quantity} ({Suffix.Trim().Replace("/", "per ")})";

    // The nearest unit in which the value is at least 1. Rates stop at hours, since a day at work need not have 24 of them,
    // and times stop at seconds for those who count in minutes or more.
    private Unit? Finer(TimeUnit own, double size)
    {
        var step = IsRate ? 1 : -1;
        for (var other = own + step; other >= TimeUnit.Millisecond && (!IsRate || other <= TimeUnit.Hour); other += step)
        {
            var scale = IsRate ? TimeUnits.Convert(1, other, own) : TimeUnits.Convert(1, own, other);
            if (size * scale >= (other == TimeUnit.Second && !IsRate ? 0.01 : 1 - 1e-9))
            {
                return new Unit(Suffix[0] + other.Symbol(), scale) { Symbol = Symbol };
            }
        }

        return null;
    }
}
