using Simulazione.Loader.Diagnostics;
using Simulazione.Models;

namespace Simulazione.Loader.Yaml;

/// <summary>Finds what git, web pages and word processors leave in a file, before the parser gives a puzzling account of it.</summary>
internal static class TextSlips
{
    public const string SmartQuotes = "smart quotes from a word processor are not quotes in YAML; use straight ones, \" or '";
    public const string Tab = "this line is indented with a tab, which YAML does not allow; indent with spaces";

    private const string CurlyQuotes = "“”‘’„‚«»";

    /// <summary>Whether something was reported.</summary>
    public static bool Report(string text, SourcePlace origin, DiagnosticLog log)
    {
        var (before, number, isInConflict) = (log.Failures, origin.Line, false);
        foreach (var range in text.AsSpan().Split('\n'))
        {
            var line = text.AsSpan(range);
            if (line.StartsWith("<<<<<<<") || line.StartsWith(">>>>>>>") || line.TrimEnd() is "=======")
            {
                if (!isInConflict)
                {
                    log.Error(
                        new SourcePlace(origin.File, number, 1),
                        "a merge conflict is unresolved here; keep one side, and remove the <<<<<<<, ======= and >>>>>>> lines");
                }

                isInConflict = line[0] != '>';
            }
            else if (line.StartsWith("```"))
            {
                log.Error(new SourcePlace(origin.File, number, 1), "this is a Markdown code fence; remove both ``` lines");
                break;
            }
            else if (FindControl(line) is >= 0 and var column)
            {
                log.Error(
                    new SourcePlace(origin.File, number, column + 1),
                    $"the control character U+{(int)line[column]:X4} cannot stand in a scenario; " +
                    "remove it, or save the file as plain UTF-8 text");
                break;
            }

            number++;
        }

        return log.Failures > before;
    }

    /// <param name="isInline">Inside brackets, a comma may have cut off the closing quote.</param>
    public static bool IsInSmartQuotes(string text, bool isInline) =>
        text.Length > 0 && CurlyQuotes.Contains(text[0]) && (isInline || CurlyQuotes.Contains(text[^1]));

    /// <summary>The offset of a curly quote that begins a value, or -1.</summary>
    public static int FindSmartQuote(string line) =>
        Array.FindIndex(line.ToCharArray(), CurlyQuotes.Contains) is >= 0 and var offset
        && (offset == 0 || !char.IsLetter(line[offset - 1])) ? offset : -1;

    private static int FindControl(ReadOnlySpan<char> line)
    {
        for (var i = 0; i < line.Length; i++)
        {
            if (char.IsControl(line[i]) && line[i] != '\t')
            {
                return i;
            }
        }

        return -1;
    }
}
