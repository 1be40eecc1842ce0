using System.Globalization;
using Simulazione.Experiments.Analysis;

namespace Simulazione.Experiments.Wording;

/// <summary>Numbers and lists as they stand in a sentence.</summary>
/// <param name="timeNoun">For a time that has no unit.</param>
internal sealed class Words(string? timeUnit, string timeNoun)
{
    private const int MostListed = 4;

    /// <summary>To three significant digits.</summary>
    public static string Number(double value)
    {
        var culture = CultureInfo.InvariantCulture;
        if (!double.IsFinite(value))
        {
            return double.IsNaN(value) ? "no value" : "infinity";
        }

        var rounded = Rounded(value, 3);
        return Math.Abs(rounded) switch
        {
            0 => "0",
            < 1e-4 or >= 1e12 => rounded.ToString("0.##e0", culture),
            >= 1e9 => $"{Number(rounded / 1e9)} billion",
            >= 1e6 => $"{Number(rounded / 1e6)} million",
            _ => rounded.ToString("#,0.######", culture),
        };
    }

    public static string Percent(double share) => $"{(100 * share).ToString("0.####", CultureInfo.InvariantCulture)}%";

    public static string Count(long count, string noun, string? plural = null) =>
        $"{count.ToString("N0", CultureInfo.InvariantCulture)} {(count == 1 ? noun : plural ?? $"{noun}s")}";

    public static string List(IReadOnlyList<string> items) => items.Count switch
    {
        1 => items[0],
        <= MostListed => $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}",
        _ => $"{string.Join(", ", items.Take(MostListed - 1))} and {items.Count - MostListed + 1} more",
    };

    /// <summary>A span of simulated time, to six significant digits.</summary>
    public string Time(double value)
    {
        var text = value is >= 1e-3 and < 1e12 ? Rounded(value, 6).ToString("#,0.########", CultureInfo.InvariantCulture) : Number(value);
        return $"{text} {timeUnit ?? (value == 1 ? timeNoun : $"{timeNoun}s")}";
    }

    public string RoughTime(double value) => Time(Rounded(value, 2));

    private static double Rounded(double value, int digits) => Figure.Rounded(value, digits) ?? value;
}
