using System.Globalization;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Charts;

/// <summary>
/// An axis fitted to its data: where each value lies from 0 to 1, and round ticks whose labels have room. OxyPlot is given these
/// positions, because it spaces ticks without regard to their labels and refuses ranges that are very small or very large.
/// </summary>
internal sealed class Scale
{
    private const double Padding = 0.04;

    private readonly Axis _axis;
    private readonly double _low;
    private readonly double _high;
    private readonly Unit _unit;

    private Scale(Axis axis, double low, double high)
    {
        (_axis, _low, _high) = (axis, low, high);
        _unit = axis.IsShare ? Unit.None
            : axis.IsWhole ? axis.Unit.Fixed
            : axis.Unit.For(axis.IsLog ? Math.Pow(10, (low + high) / 2) : Math.Max(-low, high) / 3);
    }

    public string Title => _unit.AxisTitle(_axis.Title);

    /// <summary>Null when no value can be shown.</summary>
    public static Scale? Fit(Axis axis, IEnumerable<double> values)
    {
        var (least, most) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (var value in values)
        {
            if (Transform(axis, value) is var at && double.IsFinite(at))
            {
                (least, most) = (Math.Min(least, at), Math.Max(most, at));
            }
        }

        if (!double.IsFinite(most - least))
        {
            return null;
        }

        (least, most) = axis.ReachesZero ? (Math.Min(least, 0), Math.Max(most, 0)) : (least, most);
        var low = Transform(axis, axis.Minimum ?? double.NaN);
        var high = Transform(axis, axis.Maximum ?? double.NaN);
        (least, most) = (double.IsFinite(low) ? low : least, double.IsFinite(high) ? high : most);
        var isFlat = most - least <= Math.Max(1e-9 * Math.Abs(most), 1e-290);
        if (isFlat)
        {
            var room = axis.IsLog || axis.IsWhole || Math.Abs(least) < 1e-290 ? 1 : Math.Abs(least) / 10;
            return new(axis, double.IsFinite(low) ? low : least - room, least + room);
        }

        var padding = Padding * (most - least);
        return new(axis, double.IsFinite(low) ? low : least - padding, double.IsFinite(high) ? high : most + padding);
    }

    /// <summary>The same range, in a unit that is so many of this one.</summary>
    public Scale InUnitsOf(double size) => new(new Axis("") { IsWhole = _high >= 2 * size }, _low / size, _high / size);

    /// <summary>Where a value lies, from 0 to 1, or NaN for a gap. A far-off value is moved nearer, but stays out of view.</summary>
    public double Position(double value) => Math.Clamp((Transform(_axis, value) - _low) / (_high - _low), -20, 20);

    /// <summary>The position of the end of a band or a bar. On a logarithmic axis, an end at 0 is put at the axis's start.</summary>
    public double EndPosition(double value) => _axis.IsLog && value <= 0 ? 0 : Position(value);

    /// <param name="length">Of the axis, in pixels.</param>
    /// <param name="room">The pixels that a label needs along the axis.</param>
    public List<AxisTick> Ticks(double length, Func<string, double> room)
    {
        for (var wanted = _axis.Clock is null ? 8 : (int)Math.Max(8, length / 50); ; wanted--)
        {
            var ticks = _axis.Clock is { } clock
                ? [.. ClockTicks.Between(clock, _low, _high, wanted).Select(tick => new AxisTick(Position(tick.Time), tick.Label))]
                : _axis.IsLog && _high - _low >= 1 ? LogTicks(wanted) : EvenTicks(wanted);
            var fit = ticks.Skip(1)
                .Select((tick, i) => (tick.Position - ticks[i].Position) * length >= (room(tick.Label) + room(ticks[i].Label)) / 2);
            if (wanted == 1 || fit.All(fits => fits))
            {
                return ticks;
            }
        }
    }

    private static double Transform(Axis axis, double value) =>
        !double.IsFinite(value) ? double.NaN : !axis.IsLog ? value : value > 0 ? Math.Log10(value) : double.NaN;

    private List<AxisTick> EvenTicks(int wanted)
    {
        var (low, high) = _axis.IsLog ? (Math.Pow(10, _low), Math.Pow(10, _high)) : (_low, _high);
        (low, high) = (low * _unit.Scale, high * _unit.Scale);
        var rough = Math.Max((high - low) / wanted, _axis.IsWhole ? 1 : 0);
        var power = Math.Pow(10, Figures.Magnitude(rough));
        var step = power * ((rough / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 });
        var size = Math.Max(Math.Abs(low), Math.Abs(high));
        var digits = Math.Clamp(Figures.Magnitude(size) - Figures.Magnitude(step) + 1, 1, 15);
        var first = Math.Ceiling((low / step) - 1e-9);
        List<AxisTick> ticks = [];
        for (var i = 0; i <= wanted && (first + i) * step <= high + (1e-9 * step); i++)
        {
            var value = (first + i) * step;
            ticks.Add(new(Position(value / _unit.Scale), Label(value, digits, size)));
        }

        return ticks;
    }

    private string Label(double value, int digits, double size) =>
        _axis.IsShare && size >= 1e-3 ? Figures.Percent(value, digits)
        : size >= 2e6 && size < 1e12 && digits < 5 && value != 0 ? Figures.Number(value / 1e6, digits) + "M"
        : Figures.Number(value, digits);

    private List<AxisTick> LogTicks(int wanted)
    {
        var (low, high) = (_low + Math.Log10(_unit.Scale), _high + Math.Log10(_unit.Scale));
        var stride = (int)Math.Ceiling((high - low) / wanted);
        int[] multiples = 3 * (high - low) <= wanted ? [1, 2, 5] : [1];
        var usesPowers = multiples.Length == 1 && (low < -4 || high > 5);
        List<AxisTick> ticks = [];
        for (var exponent = (int)Math.Floor(low / stride) * stride; exponent <= high + 1e-9; exponent += stride)
        {
            foreach (var multiple in multiples)
            {
                var value = multiple * Math.Pow(10, exponent);
                if (Position(value / _unit.Scale) is >= -1e-9 and <= 1 + 1e-9 and var position)
                {
                    ticks.Add(new(position, usesPowers ? PowerOfTen(exponent) : Label(value, 1, Math.Pow(10, high))));
                }
            }
        }

        return ticks;
    }

    private static string PowerOfTen(int exponent) => exponent == 0
        ? "1"
        : "10" + new string(
            [.. exponent.ToString(CultureInfo.InvariantCulture).Select(digit => digit == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit - '0'])]);
}

internal sealed record AxisTick(double Position, string Label);
