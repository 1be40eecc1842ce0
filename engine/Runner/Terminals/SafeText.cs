using System.Text;
using Spectre.Console;

namespace Simulazione.Runner.Terminals;

/// <summary>Keeps a name from a file from moving the cursor, recolouring the screen or reordering what follows it.</summary>
internal static class SafeText
{
    /// <summary>One line: breaks and tabs become spaces, and other control characters the replacement character.</summary>
    public static string Line(string text)
    {
        var characters = text.ToCharArray();
        for (var index = 0; index < characters.Length; index++)
        {
            characters[index] = characters[index] switch
            {
                '\n' or '\r' or '\t' or '\u2028' or '\u2029' => ' ',
                < ' ' or (>= '\u007f' and <= '\u009f') or (>= '\u202a' and <= '\u202e') or (>= '\u2066' and <= '\u2069') => '\ufffd',
                var harmless => harmless,
            };
        }

        return new string(characters);
    }

    /// <summary>How many columns the text takes. Characters below U+0300 take one each, so most text needs no table of widths.</summary>
    public static int Width(string text)
    {
        foreach (var character in text)
        {
            if (character is >= '\u0300' and not (>= '\u2010' and <= '\u2027') and not (>= '\u2190' and <= '\u22ff'))
            {
                return MeasuredWidth(text);
            }
        }

        return text.Length;
    }

    /// <summary>Breaks at spaces. A word that is too long, such as a path, is left whole.</summary>
    public static List<string> Wrap(string text, int width)
    {
        var lines = new List<string>();
        var line = new StringBuilder();
        var used = 0;
        foreach (var word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (used > 0 && used + 1 + Width(word) > width)
            {
                lines.Add(line.ToString());
                line.Clear();
                used = 0;
            }

            line.Append(used > 0 ? " " : "").Append(word);
            used += (used > 0 ? 1 : 0) + Width(word);
        }

        lines.Add(line.ToString());
        return lines;
    }

    private static int MeasuredWidth(string text) => text.GetCellWidth();
}
