using System.Globalization;
using System.Text;

namespace Simulazione.Reports.Charts;

/// <summary>
/// Estimates the width of text in Helvetica or Arial, a little generously. No font is read, so every machine lays out alike.
/// </summary>
internal static class TextSize
{
    public static double Width(string text, double fontSize)
    {
        var ems = 0.0;
        foreach (var rune in text.EnumerateRunes())
        {
            ems += Ems(rune);
        }

        return ems * fontSize;
    }

    /// <summary>Shortens in the middle, because names that are alike mostly differ at one end.</summary>
    public static string Fit(string text, double fontSize, double width)
    {
        if (Width(text, fontSize) <= width)
        {
            return text;
        }

        var whole = new StringInfo(text);
        var length = whole.LengthInTextElements;
        for (var keep = Math.Min((length - 1) / 2, (int)width); keep > 0; keep--)
        {
            var shorter = $"{whole.SubstringByTextElements(0, keep)}…{whole.SubstringByTextElements(length - keep)}";
            if (Width(shorter, fontSize) <= width)
            {
                return shorter;
            }
        }

        return "…";
    }

    /// <summary>Breaks at spaces. What does not fit in so many lines is shortened.</summary>
    public static List<string> Wrap(string text, double fontSize, double width, int mostLines)
    {
        List<string> lines = [];
        foreach (var word in text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines.Count == mostLines || (lines.Count > 0 && Width($"{lines[^1]} {word}", fontSize) <= width))
            {
                lines[^1] += " " + word;
            }
            else
            {
                lines.Add(word);
            }
        }

        return lines.ConvertAll(line => Fit(line, fontSize, width));
    }

    private static double Ems(Rune rune) => rune.Value switch
    {
        'i' or 'j' or 'l' or '\'' or '|' => 0.25,
        ' ' or '.' or ',' or ':' or ';' or '/' or '!' or 'f' or 't' or 'I' or '[' or ']' => 0.29,
        'r' or '(' or ')' or '-' or '*' => 0.36,
        'm' or 'w' or 'M' or '%' => 0.87,
        'W' or '@' or '…' or >= 0x2190 => 1.02,
        (>= 'A' and <= 'Z') or '&' => 0.74,
        < 0x100 => 0.57,
        _ => 0.66,
    };
}
