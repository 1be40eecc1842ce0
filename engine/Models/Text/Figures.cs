using System.Globalization;

namespace Simulazione.Models.Text;

/// <summary>Writes numbers for messages, reports and files, the same in every locale.</summary>
internal static class Figures
{
    public const string Missing = "–";

    private const int MostDigits = 15;

    public static string Count(double count) => count < 1e15 ? Fixed(count, 0) : Literal(count);

    public static string Percent(double share, int digits = 4) => Number(100 * share, digits) + "%";

    /// <summary>To so many significant digits, with no trailing zeros. Digits before the point are all kept.</summary>
    public static string Number(double value, int digits = 4)
    {
        if (!double.IsFinite(value))
        {
            return double.IsNaN(value) ? Missing : value > 0 ? "∞" : "-∞";
        }

        if (value == 0)
        {
            return "0";
        }

        if (NeedsExponent(value))
        {
            return value.ToString("0." + new string('#', digits - 1) + "e0", CultureInfo.InvariantCulture);
        }

        var text = Fixed(value, Math.Max(0, digits - 1 - Magnitude(value)));
        return text.Contains('.') ? text.TrimEnd('0').TrimEnd('.') : text;
    }

    /// <summary>To three significant digits, as it would be said in a sentence: 0.125, 43,800 or 2.3 billion.</summary>
    public static string Brief(double value) => Math.Abs(Rounded(value, 3)) switch
    {
        double.NaN => "no value",
        double.PositiveInfinity => "infinity",
        >= 1e9 and < 1e12 => $"{Brief(value / 1e9)} billion",
        >= 1e6 and < 1e9 => $"{Brief(value / 1e6)} million",
        _ => Number(Rounded(value, 3), 3),
    };

    /// <summary>As it would be written in a scenario. Twelve digits hide the rounding error of a sum such as 0.7 + 0.6.</summary>
    public static string Literal(double value, int digits = 12) => double.IsInfinity(value)
        ? (value > 0 ? "inf" : "-inf")
        : value.ToString($"G{digits}", CultureInfo.InvariantCulture).Replace('E', 'e');

    /// <summary>Rounded to so many significant digits.</summary>
    public static double Rounded(double value, int digits) =>
        double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>To two significant digits, also before the point.</summary>
    public static string Rough(double value) => value is >= 100 and < 1e12 ? AtPlace(value, Magnitude(value) - 1) : Number(value, 2);

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Lossless(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    /// <summary>The power of ten of the leading digit.</summary>
    public static int Magnitude(double value) => value == 0 ? 0 : (int)Math.Floor(Math.Log10(Math.Abs(value)) + 1e-12);

    public static bool NeedsExponent(double value) => value != 0 && Magnitude(value) is < -4 or > 11;

    /// <summary>
    /// Rounded to a multiple of 10^<paramref name="place"/>, and written as a multiple of 10^<paramref name="exponent"/>.
    /// </summary>
    public static string AtPlace(double value, int place, int exponent = 0, MidpointRounding rounding = MidpointRounding.AwayFromZero)
    {
        place = Math.Max(place, Math.Max(Magnitude(value) - MostDigits + 1, -307));
        var steps = value / Math.Pow(10, place);

        // 0.3 / 0.1 falls just short of 3, and must not be rounded down to 2.
        var whole = Math.Abs(steps - Math.Round(steps)) < 1e-9 ? Math.Round(steps) : Math.Round(steps, rounding);
        var text = Fixed(whole * Math.Pow(10, place - exponent), Math.Max(0, exponent - place));
        return exponent == 0 ? text : whole == 0 ? "0" : text + "e" + exponent.ToString(CultureInfo.InvariantCulture);
    }

    // Adding zero turns -0 into 0.
    private static string Fixed(double value, int decimals) =>
        (value + 0.0).ToString("N" + decimals.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
