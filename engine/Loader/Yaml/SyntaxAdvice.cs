using Simulazione.Models;

namespace Simulazione.Loader.Yaml;

/// <summary>Turns the parser's account of a syntax error into the slip that most likely caused it.</summary>
internal sealed class SyntaxAdvice(string text, SourcePlace origin)
{
    private readonly string[] lines = (new string(' ', origin.Column - 1) + text).Split('\n');

    /// <param name="bracket">The innermost bracket that is still open.</param>
    public ModelFaultException Explain(string complaint, SourcePlace place, SourcePlace? bracket)
    {
        var index = Math.Clamp(place.Line - origin.Line, 0, lines.Length - 1);
        var (at, message) = Tabs(complaint, index)
            ?? Quotes(complaint, index, place)
            ?? (bracket is { } open ? Brackets(index, place, open) : null)
            ?? Colons(index)
            ?? Layout(complaint, index, place);
        return new ModelFaultException(at, message);
    }

    private static string WithoutComment(string line) =>
        line.IndexOf(" #", StringComparison.Ordinal) is >= 0 and var hash ? line[..hash] : line;

    private static int Indent(string line) => line.Length - line.AsSpan().TrimStart().Length;

    private static bool HasContent(string line) => line.AsSpan().TrimStart() is [not '#', ..];

    private SourcePlace At(int index, int offset) => new(origin.File, origin.Line + index, offset + 1);

    private (SourcePlace, string)? Tabs(string complaint, int index)
    {
        var first = Array.FindIndex(lines, line => line.AsSpan(0, Indent(line)).Contains('\t') && HasContent(line));
        return first >= 0 && (first <= index + 1 || complaint.Contains(" tab"))
            ? (At(first, lines[first].IndexOf('\t')), TextSlips.Tab)
            : null;
    }

    private (SourcePlace, string)? Quotes(string complaint, int index, SourcePlace place) =>
        TextSlips.FindSmartQuote(WithoutComment(lines[index])) is >= 0 and var curly ? (At(index, curly), TextSlips.SmartQuotes)
        : complaint.Contains("escape") || complaint.Contains("hexadecimal")
            ? (place, "inside double quotes a backslash starts an escape; use single quotes, or / in a path")
        : complaint.Contains("quoted scalar") ? (place, "this quote is never closed; add the closing quote")
        : null;

    private (SourcePlace, string)? Brackets(int index, SourcePlace place, SourcePlace open)
    {
        var opening = lines[Math.Clamp(open.Line - origin.Line, 0, lines.Length - 1)];
        var depth = Depth(opening[Math.Min(open.Column - 1, opening.Length)..]);
        var line = WithoutComment(lines[index]);
        var subscript = Enumerable.Range(1, Math.Max(0, line.Length - 1))
            .FirstOrDefault(i => line[i] == '[' && char.IsLetterOrDigit(line[i - 1]));
        var cramped = Enumerable.Range(1, Math.Max(0, line.Length - 2)).FirstOrDefault(i => line[i] == ':' && line[i + 1] != ' ');
        return cramped > 0 && !line.Contains('"') ? (At(index, cramped), "a key is followed by a colon and a space; add the space")
            : subscript > 0 ? (At(index, subscript), "inside {...} or [...] a square bracket ends the value; put the expression in quotes")
            : depth > 0 && Depth(text) > 0 ? (open, "this bracket is never closed; add the matching } or ]")
            : (place, "inside {...} write key: value pairs and inside [...] values, with commas between them; " +
                "look for a missing comma or bracket");

        static int Depth(string part) => part.Split('\n').Sum(piece => WithoutComment(piece).Sum(letter => letter switch
        {
            '{' or '[' => 1,
            '}' or ']' => -1,
            _ => 0,
        }));
    }

    // A line without its "key: " is noticed only on the next line, or later.
    private (SourcePlace, string)? Colons(int index)
    {
        var previous = index == 0 ? -1 : Array.FindLastIndex(lines, index - 1, HasContent);
        foreach (var suspect in (int[])[index, previous])
        {
            var line = suspect < 0 ? "" : WithoutComment(lines[suspect]).Trim();
            if (line.Length > 0 && char.IsLetter(line[0]) && !line.Contains(": ") && !line.EndsWith(':'))
            {
                var end = line.IndexOfAny([':', '=', ' ']);
                var mend = end < 0 ? $"{line}:" : $"{line[..end]}: {line[end..].TrimStart(':', '=', ' ')}";
                return (At(suspect, Indent(lines[suspect])), $"a key is followed by a colon and a space; write {mend}");
            }
        }

        return null;
    }

    private (SourcePlace, string) Layout(string complaint, int index, SourcePlace place)
    {
        var line = WithoutComment(lines[index]);
        var colon = line.IndexOf(": ", StringComparison.Ordinal);
        var value = colon < 0 ? "" : line[(colon + 1)..].Trim();
        return value switch
        {
            _ when line.TrimStart() is ['/', '/', ..] or [';', ..] => (At(index, Indent(line)), "a comment starts with # in YAML"),
            _ when line.Count(letter => letter is '}' or ']') > line.Count(letter => letter is '{' or '[') =>
                (At(index, line.LastIndexOfAny(['}', ']'])), "this bracket closes nothing; remove it, or add the one that opens it"),
            ['@' or '`' or '%' or '*' or '&' or '!' or '|' or '>', ..] =>
                (At(index, line.IndexOf(value[0], colon)), $"a leading '{value[0]}' means something in YAML; put the value in quotes"),
            [not ('{' or '[' or '"' or '\''), ..] when value.Contains(": ") || value.EndsWith(':') => (
                At(index, line.IndexOf(':', colon + 1)),
                "a second ':' on one line; put text in quotes, and keys inside {...} or on lines of their own"),
            _ when complaint.Contains("block") || complaint.Contains("mapping") || complaint.Contains("key") => (
                At(index, Indent(line)),
                "the indentation is wrong here or just above; " +
                "keys that belong together start in the same column, further in than their parent"),
            _ => (place, $"this is not valid YAML ({complaint.TrimEnd('.')}); check the brackets, quotes and indentation here"),
        };
    }
}
