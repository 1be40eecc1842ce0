using System.Globalization;
using System.Text.RegularExpressions;

namespace Simulazione.Loader.Data;

/// <summary>Reads a number with a decimal point and with a decimal comma, allowing for thousands separators.</summary>
internal static partial class NumberText
{
    public static CellValue Read(ReadOnlySpan<char> text) => text switch
    {
        ['(', .. var inside, ')'] => Unsigned(inside).Times(-1),
        ['-', .. var rest] => Unsigned(rest.TrimStart()).Times(-1),
        ['+', .. var rest] => Unsigned(rest),
        [.. var rest, '-'] => Unsigned(rest).Times(-1),
        _ => Unsigned(text),
    };

    /// <summary>Reads 12 kg, € 12 or 12%.</summary>
    public static CellValue ReadWithUnit(string text)
    {
        if (WithUnit().Match(text) is not { Success: true } match)
        {
            return CellValue.None;
        }

        var (number, unit) = (Read(match.Groups["number"].ValueSpan), match.Groups["unit"].Value);
        return (unit == "%" ? number with { First = number.First / 100, Second = number.Second / 100 } : number) with { Unit = unit };
    }

    private static CellValue Unsigned(ReadOnlySpan<char> text) => new(DataKind.Numbers, Parse(text, '.', ','), Parse(text, ',', '.'));

    private static double Parse(ReadOnlySpan<char> text, char point, char thousands)
    {
        var wholeLength = text.IndexOfAny(point, 'e', 'E') is >= 0 and var end ? end : text.Length;
        var whole = text[..wholeLength];
        if (!IsWhole(whole, thousands) || text[wholeLength..].Contains(thousands))
        {
            return double.NaN;
        }

        // Nobody groups the thousands of a mantissa, so 1.234E+03 shows its decimal mark.
        if (whole.ContainsAnyExceptInRange('0', '9') && text.ContainsAny('e', 'E'))
        {
            return double.NaN;
        }

        Span<char> plain = stackalloc char[text.Length];
        var length = 0;
        for (var index = 0; index < text.Length; index++)
        {
            if (index >= wholeLength || char.IsAsciiDigit(text[index]))
            {
                plain[length++] = text[index] == point ? '.' : text[index];
            }
        }

        const NumberStyles Styles = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return double.TryParse(plain[..length], Styles, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : double.NaN;
    }

    private static bool IsWhole(ReadOnlySpan<char> text, char thousands)
    {
        var leading = text.IndexOfAnyExceptInRange('0', '9');
        if (leading < 0)
        {
            return true;
        }

        var mark = text[leading];
        if (leading is 0 or > 3 || text[0] == '0' || (mark != thousands && mark is not (' ' or '\'')) || (text.Length - leading) % 4 != 0)
        {
            return false;
        }

        for (var index = leading; index < text.Length; index += 4)
        {
            if (text[index] != mark || text.Slice(index + 1, 3).ContainsAnyExceptInRange('0', '9'))
            {
                return false;
            }
        }

        return true;
    }

    [GeneratedRegex("""
        ^(?: (?<unit>\p{Sc})\ ?(?<number>-?[0-9][0-9.,'\ ]*)
           | (?<number>-?[0-9][0-9.,'\ ]*?)\ ?(?<unit>[%\p{Sc}]|[\p{L}/°][\p{L}/]{0,7}) )$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex WithUnit();
}
