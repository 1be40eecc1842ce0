using System.Globalization;
using Simulazione.Models;

namespace Simulazione.Loader.Diagnostics;

/// <summary>A mistake or a doubt, with its place and how to mend it.</summary>
/// <param name="SourceLine">The line at the place, or empty when there is none to show.</param>
internal sealed record Diagnostic(SourcePlace Place, string Message, bool IsWarning = false, ReadOnlyMemory<char> SourceLine = default)
{
    private const int ExcerptWidth = 140;
    private const int MessageWidth = 1000;

    public string Headline =>
        Printable($"{Place.File}:{Place.Line}:{Place.Column}: {(IsWarning ? "warning: " : "")}{Shorten(Message)}");

    /// <summary>The headline, then the line with a caret under the place.</summary>
    public string Render()
    {
        if (SourceLine.Span.IsWhiteSpace())
        {
            return Headline;
        }

        var (excerpt, caret) = Excerpt(SourceLine.Span, Math.Clamp(Place.Column - 1, 0, SourceLine.Length));
        var number = Place.Line.ToString(CultureInfo.InvariantCulture);
        return $"{Headline}\n  {number} | {Printable(excerpt)}\n  {new string(' ', number.Length)} | {new string(' ', caret)}^";
    }

    public override string ToString() => Render();

    private static (string Text, int Caret) Excerpt(ReadOnlySpan<char> line, int caret)
    {
        var start = Math.Clamp(caret - (ExcerptWidth / 2), 0, Math.Max(0, line.Length - ExcerptWidth));
        var end = Math.Min(line.Length, start + ExcerptWidth);
        var before = start > 0 ? "..." : "";
        return (string.Concat(before, line[start..end], end < line.Length ? "..." : ""), before.Length + caret - start);
    }

    // A message may quote a huge value. We cut out the middle, because the advice is at the end.
    private static string Shorten(string message) =>
        message.Length <= MessageWidth ? message : $"{message[..(MessageWidth / 4)]} ... {message[^(MessageWidth / 4)..]}";

    // Text from a file must not drive the terminal. One character stands for one, so that the caret stays in line.
    private static string Printable(string text) =>
        string.Concat(text.Select(letter => !char.IsControl(letter) ? letter : char.IsWhiteSpace(letter) ? ' ' : '?'));
}
