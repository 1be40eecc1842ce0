using System.Text.RegularExpressions;
using Simulazione.Reports.Charts;

namespace Simulazione.Reports.Diagrams;

/// <summary>Breaks a caption or a label into lines so that its rules stay readable.</summary>
internal static partial class RuleText
{
    /// <summary>
    /// Each part between semicolons begins a line. A part that is too long is broken before "if", "and" or "or", failing that before
    /// the sign of a comparison, and only then at any space. What does not fit in so many lines is shortened.
    /// </summary>
    public static List<string> Lines(string? text, double fontSize, double width, int mostLines)
    {
        var parts = (text ?? "").Split("; ", StringSplitOptions.RemoveEmptyEntries);
        var lines = parts.SelectMany(part => Broken(part, [BeforeConnective(), BeforeComparison()], fontSize, width)).ToList();
        return lines.Count <= mostLines ? lines : TextSize.Wrap(text!, fontSize, width, mostLines);
    }

    private static List<string> Broken(string part, Regex[] breaks, double fontSize, double width)
    {
        if (breaks.Length == 0)
        {
            return TextSize.Wrap(part, fontSize, width, int.MaxValue);
        }

        List<string> lines = [];
        foreach (var clause in breaks[0].Split(part))
        {
            if (lines.Count > 0 && TextSize.Width($"{lines[^1]} {clause}", fontSize) <= width)
            {
                lines[^1] += " " + clause;
            }
            else
            {
                lines.AddRange(Broken(clause, breaks[1..], fontSize, width));
            }
        }

        return lines;
    }

    [GeneratedRegex(" (?=(?:if|and|or) )")]
    private static partial Regex BeforeConnective();

    [GeneratedRegex(" (?=[<>]|[=!]=)")]
    private static partial Regex BeforeComparison();
}
