using System.Text;
using Simulazione.Reports.Pages;

namespace Simulazione.Runner.Terminals;

/// <summary>Standard output or standard error. All text but <see cref="Raw(string)"/>'s is made safe on its way out.</summary>
/// <param name="screenWidth">Null for a pipe or a file, which gets no colour, and each sentence on one line where grep can find it.</param>
internal sealed class Terminal(TextWriter writer, int? screenWidth = null, bool hasColour = false)
{
    private const int WidestProse = 100;
    private const int WidestPipedTable = 120;
    private const string EraseLine = "\r\e[2K";

    private readonly Lock gate = new();
    private int statusLength;

    /// <summary>For standard error: a message that cannot be written, as on a full disk, must not end the work.</summary>
    public bool IsDispensable { get; init; }

    /// <summary>False for a screen that would show escape codes as text.</summary>
    public bool ObeysEscapes { get; init; } = true;

    /// <summary>Opens the pipe that this writes to, as a stream that fails once nobody reads it. Gives null if it is no pipe.</summary>
    public Func<Stream?> OpenPipe { get; init; } = () => null;

    public bool IsScreen => screenWidth is not null;

    /// <summary>The columns that a table should keep within.</summary>
    public int Width => screenWidth ?? WidestPipedTable;

    /// <summary>Writes a document (JSON, YAML, CSV) as it is.</summary>
    public void Raw(string text)
    {
        lock (gate)
        {
            try
            {
                writer.Write(statusLength == 0 ? text : ObeysEscapes ? EraseLine + text : $"\r{new string(' ', statusLength)}\r{text}");
                writer.Flush();
                statusLength = 0;
            }
            catch (Exception failure) when (IsDispensable && failure is IOException or UnauthorizedAccessException)
            {
            }
        }
    }

    /// <summary>Writes a large document without making a string of it.</summary>
    public void Raw(ReadOnlySpan<byte> utf8)
    {
        var decoder = Encoding.UTF8.GetDecoder();
        var block = new char[1 << 14];
        while (!utf8.IsEmpty)
        {
            decoder.Convert(utf8, block, flush: false, out var used, out var made, out _);
            Raw(new string(block, 0, made));
            utf8 = utf8[used..];
        }
    }

    /// <summary>Writes all of a command's output, or stops when the program that reads it has had enough, as <c>head</c> does.</summary>
    public void RawWhileRead(IEnumerable<string> blocks)
    {
        using var pipe = OpenPipe();
        try
        {
            foreach (var block in blocks)
            {
                if (pipe is null)
                {
                    Raw(block);
                }
                else
                {
                    pipe.Write(Encoding.UTF8.GetBytes(block));
                }
            }
        }
        catch (IOException) when (pipe is not null)
        {
        }
    }

    public void Line(string text = "", Style style = Style.Plain) => Raw(Paint(SafeText.Line(text), style) + "\n");

    /// <summary>A blank line, then a title.</summary>
    public void Heading(string text) => Raw("\n" + Paint(SafeText.Line(text), Style.Strong) + "\n");

    /// <summary>Prose, wrapped to the screen.</summary>
    public void Paragraph(string text, Style style = Style.Plain) => Labelled("", Style.Plain, text, style);

    /// <summary>Prose that hangs from a label.</summary>
    public void Labelled(string label, Style labelStyle, string text, Style style = Style.Plain)
    {
        var indent = SafeText.Width(label);
        var width = screenWidth is { } columns ? Math.Max(20, Math.Min(columns, WidestProse) - indent) : int.MaxValue;
        var lines = SafeText.Wrap(SafeText.Line(text), width).ConvertAll(line => Paint(line, style));
        Raw(Paint(SafeText.Line(label), labelStyle) + string.Join("\n" + new string(' ', indent), lines) + "\n");
    }

    /// <summary>A table under a title or a blank line. One without rows is left out.</summary>
    public void Table(Table table, string? title = null)
    {
        var lines = TextTable.Render(table, Width).Select(line => Paint(line.Text, line.IsHeader ? Style.Faint : Style.Plain) + "\n");
        var heading = title is null ? "" : Paint(SafeText.Line(title), Style.Strong) + "\n";
        Raw(table.Rows.Count == 0 ? "" : $"\n{heading}{string.Concat(lines)}");
    }

    /// <summary>Shows a line on a screen until the next text, or the next status, takes its place.</summary>
    public void Status(string text)
    {
        lock (gate)
        {
            var line = SafeText.Line(text);
            Raw(line[..Math.Min(line.Length, Width - 1)]);
            statusLength = Math.Min(line.Length, Width - 1);
        }
    }

    private string Paint(string text, Style style) =>
        hasColour && ObeysEscapes && style != Style.Plain && text.Length > 0 ? $"\e[{(int)style}m{text}\e[0m" : text;
}
