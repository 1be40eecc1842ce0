using Simulazione.Experiments.Findings;
using Simulazione.Models.Expressions;

namespace Simulazione.Reports.Wording;

/// <summary>An estimate in words, with only the digits that its interval supports.</summary>
/// <param name="Value">Such as <c>8.91 min</c>, or <c>&lt; 3e-6</c> for what was never observed.</param>
/// <param name="Interval">Such as <c>8.70 to 9.12</c>, rounded outwards.</param>
/// <param name="Full">Both at once, such as <c>8.91 ± 0.21 min</c>; the exact value when there is no estimate.</param>
internal sealed record EstimateText(string Value, string Interval, string Full)
{
    /// <summary>A half-width this small beside its mean is rounding error, not sampling error.</summary>
    private const double Negligible = 1e-11;

    public string Exact { get; private init; } = Figures.Missing;

    public string LongRun { get; private init; } = Figures.Missing;

    /// <summary>Whether the exact value lies outside the interval as it is written.</summary>
    public bool MissesExact { get; private init; }

    public static EstimateText Of(Estimate estimate, Unit unit)
    {
        var reach = Math.Max(Math.Abs(estimate.Low ?? estimate.Mean ?? 0), Math.Abs(estimate.High ?? 0));
        var size = estimate.Mean is null ? estimate.Exact ?? 0 : reach;
        unit = unit.For(size);
        var digits = ExactDigits(estimate);
        var exact = estimate.Exact is { } value ? unit.Write(value, digits) : Figures.Missing;
        var text = estimate.Mean is { } mean && double.IsFinite(mean)
            ? Measured(mean, estimate, unit)
            : new EstimateText(Figures.Missing, Figures.Missing, exact);
        var longRun = estimate.LongRun is { } steady ? unit.Write(steady, digits) : Figures.Missing;
        return text with { Exact = exact, LongRun = longRun, MissesExact = Misses(estimate) };
    }

    /// <summary>A point in time, to the minute unless its interval is narrower than that.</summary>
    public static EstimateText OnClock(Estimate estimate, Unit unit, WallClock clock)
    {
        var text = Of(estimate, unit);
        if (estimate is not { Mean: { } mean, Low: { } low, High: { } high })
        {
            return estimate.Mean is { } only ? text with { Value = clock.Show(only), Full = clock.Show(only) } : text;
        }

        var step = clock.FromSeconds(high - low < clock.FromSeconds(60) ? 1 : 60);
        string Show(double time, MidpointRounding rounding) => clock.Show(step * Math.Round(Math.Round(time / step, 6), rounding));
        var value = Show(mean, MidpointRounding.AwayFromZero);
        var interval = $"{Show(low, MidpointRounding.ToNegativeInfinity)} to {Show(high, MidpointRounding.ToPositiveInfinity)}";
        return low < high
            ? text with { Value = value, Interval = interval, Full = $"{value} ({interval})" }
            : text with { Value = value, Full = value };
    }

    /// <summary>True when nothing was observed, so that all we know is how large it could be.</summary>
    public static bool IsUpperBound(Estimate estimate) => estimate is { Mean: 0, Low: 0, High: > 0 };

    private static EstimateText Measured(double mean, Estimate estimate, Unit unit)
    {
        if (estimate is not { Low: { } low, High: { } high } || !double.IsFinite(high - low))
        {
            return new(unit.Write(mean), Figures.Missing, unit.Write(mean));
        }

        if (high - low <= Negligible * Math.Abs(mean))
        {
            return new(unit.Write(mean, 6), "no variation", unit.Write(mean, 6));
        }

        (mean, low, high) = (mean * unit.Scale, low * unit.Scale, high * unit.Scale);
        return IsUpperBound(estimate) ? UpperBound(high, unit) : WithInterval(mean, low, high, unit);
    }

    private static EstimateText UpperBound(double high, Unit unit)
    {
        var bound = Figures.AtPlace(high, Figures.Magnitude(high) - 1, Exponent(high), MidpointRounding.ToPositiveInfinity) + unit.Suffix;
        return new("< " + bound, "none observed", "< " + bound);
    }

    private static EstimateText WithInterval(double mean, double low, double high, Unit unit)
    {
        var margin = Math.Max(high - mean, mean - low);
        var place = LastPlace((high - low) / 2);
        var exponent = Exponent(Math.Max(Math.Abs(low), Math.Abs(high)));
        var value = Figures.AtPlace(mean, place, exponent);
        var interval = Figures.AtPlace(low, place, exponent, MidpointRounding.ToNegativeInfinity) + " to " +
            Figures.AtPlace(high, place, exponent, MidpointRounding.ToPositiveInfinity);
        var percent = unit == Unit.Percent ? unit.Suffix : "";
        var isLopsided = Math.Min(high - mean, mean - low) < 0.8 * margin;
        var full = isLopsided
            ? $"{value}{unit.Suffix} ({interval}{percent})"
            : $"{value}{percent} ± {Figures.AtPlace(margin, place, exponent)}{unit.Suffix}";
        return new(value + unit.Suffix, interval + percent, full);
    }

    /// <summary>The place of the last digit shown. The half-width keeps one digit, or two if it starts with 1 or 2.</summary>
    private static int LastPlace(double halfWidth)
    {
        var magnitude = Figures.Magnitude(halfWidth);
        return halfWidth / Math.Pow(10, magnitude) < 2.95 ? magnitude - 1 : magnitude;
    }

    private static int Exponent(double size) => Figures.NeedsExponent(size) ? Figures.Magnitude(size) : 0;

    private static bool Misses(Estimate estimate)
    {
        if (estimate is not { Exact: { } exact, Low: { } low, High: { } high } || Math.Abs(exact - low) <= 1e-9 * Math.Abs(exact))
        {
            return false;
        }

        var step = Math.Pow(10, high > low ? LastPlace((high - low) / 2) : Figures.Magnitude(low) - 9);
        return exact < (Math.Floor(low / step) - 1e-6) * step || exact > (Math.Ceiling(high / step) + 1e-6) * step;
    }

    /// <summary>How many digits of the exact value to show: enough to see whether it lies in the interval.</summary>
    private static int ExactDigits(Estimate estimate) =>
        estimate is { Mean: { } mean, Low: { } low, High: { } high } && high - low > Negligible * Math.Abs(mean)
            ? Math.Clamp(Figures.Magnitude(mean) - LastPlace((high - low) / 2) + 1, 4, 12)
            : estimate.Mean is 0 ? 4 : 6;
}
