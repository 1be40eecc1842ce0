using System.Text;

namespace Simulazione.Loader.Data;

/// <summary>
/// Splits text into rows and cells. A quote is special only at the start of a cell, as in spreadsheets: under the stricter rule of
/// CSV libraries, one inch mark in a remark would swallow the lines after it.
/// </summary>
/// <param name="separator">A space stands for any run of spaces and tabs.</param>
internal sealed class DelimitedText(string text, char separator, DataContext context)
{
    /// <summary>The separator of a file with one column.</summary>
    public const char NoSeparator = '\n';

    private const int LongestStamp = 48;

    private readonly List<DataCell> cells = [];
    private int position;
    private int line = 1;

    private bool AtLineEnd => position == text.Length || text[position] is '\r' or '\n';

    public static IEnumerable<Row> Rows(string text, char separator, DataContext context)
    {
        var reader = new DelimitedText(text, separator, context);
        while (reader.position < text.Length)
        {
            if (reader.ReadRow() is { } row)
            {
                yield return row;
            }
        }
    }

    private Row? ReadRow()
    {
        var firstLine = line;
        SkipPadding();
        var rest = text.AsSpan(position);
        if (rest.StartsWith("<<<<<<< "))
        {
            throw context.Problem(
                line,
                "this is a merge-conflict marker from git. Resolve the conflict, so that one version of the data is left.");
        }

        var isFurniture = rest.StartsWith("```") || (line == 1 && rest.StartsWith("sep=", StringComparison.OrdinalIgnoreCase));
        var isComment = rest.StartsWith("# ");
        position += isComment ? 2 : 0;
        var startsQuoted = rest.StartsWith('"');
        cells.Clear();
        do
        {
            cells.Add(new DataCell(ReadCell()));
        }
        while (TakeSeparator());

        position = Math.Min(text.Length, position + (text.AsSpan(position).StartsWith("\r\n") ? 2 : 1));
        line++;
        return isFurniture || cells.TrueForAll(cell => cell.IsEmpty)
            ? null
            : new Row(firstLine, [.. cells], isComment) { StartsQuoted = startsQuoted };
    }

    private bool TakeSeparator()
    {
        if (separator == ' ')
        {
            SkipPadding();
        }

        if (AtLineEnd)
        {
            return false;
        }

        if (cells.Count == DataLimits.Columns)
        {
            throw context.Problem(line, $"this line has more than {DataLimits.Columns:N0} cells. Put one value on each line.");
        }

        position += separator == ' ' ? 0 : 1;
        return true;
    }

    private void SkipPadding()
    {
        while (position < text.Length && (text[position] == ' ' || (text[position] == '\t' && separator != '\t')))
        {
            position++;
        }
    }

    private string ReadCell()
    {
        SkipPadding();
        if (!AtLineEnd && text[position] == '"')
        {
            return ReadQuoted() + ReadBare();
        }

        if (separator == ' ' && BracketedStamp() is { } stamp)
        {
            position += stamp.Length;
            return stamp + ReadBare();
        }

        // Excel's way of keeping a number as text: ="007".
        var bare = ReadBare();
        return bare is ['=', '"', .. var inside, '"'] ? inside : bare;
    }

    // A web server's log keeps its time stamp together with brackets: [13/Mar/2026:08:15:00 +0100].
    private string? BracketedStamp()
    {
        var ahead = text.AsSpan(position, Math.Min(LongestStamp, text.Length - position));
        return ahead is ['[', ..] && ahead.IndexOf(']') is > 0 and var end && ahead[..(end + 1)].ToString() is var cell
            && StampText.Read(cell).IsValue
                ? cell
                : null;
    }

    private string ReadBare()
    {
        var rest = text.AsSpan(position);
        var end = separator == ' ' ? rest.IndexOfAny(" \t\r\n") : rest.IndexOfAny(separator, '\r', '\n');
        var cell = end < 0 ? rest : rest[..end];
        if (cell.Length > DataLimits.CellLetters)
        {
            throw context.Problem(
                line,
                $"this cell has more than {DataLimits.CellLetters:N0} letters. Put one value on each line.",
                cells.Count);
        }

        position += cell.Length;
        return cell.ToString();
    }

    private string ReadQuoted()
    {
        var (cell, firstLine) = (new StringBuilder(), line);
        for (position++; position < text.Length && cell.Length <= DataLimits.CellLetters; position++)
        {
            var (letter, next) = (text[position], position + 1 < text.Length ? text[position + 1] : '\n');
            if (letter == '"' && next != '"')
            {
                position++;

                // Words straight after a quote lines further down: that quote opens another cell, and this one was never closed.
                if (line > firstLine && char.IsLetterOrDigit(next))
                {
                    break;
                }

                return cell.ToString();
            }

            position += letter == '"' ? 1 : 0;
            line += letter == '\n' || (letter == '\r' && next != '\n') ? 1 : 0;
            cell.Append(letter);
        }

        throw context.Problem(firstLine, "the quote that opens this cell is never closed. Close it, or take it out.", cells.Count);
    }
}
