using System.Globalization;

namespace Simulazione.Loader.Data;

/// <summary>One cell of a table: text, or the value that a workbook stored.</summary>
internal readonly struct DataCell
{
    /// <summary>What stands in a workbook's cell whose formula has no stored value.</summary>
    public const string UnstoredFormula = "#FORMULA?";

    private const int LongestValue = 100;
    private const int LongestQuoted = 40;

    private readonly string? text;
    private readonly CellValue stored;

    public DataCell(string text) => this.text = Tidy(text);

    public DataCell(CellValue stored) => this.stored = stored;

    public static DataCell Empty => new(string.Empty);

    public string Text => text ?? (stored.Kind == DataKind.TimeStamps
        ? StampText.Write(stored.First)
        : stored.First.ToString(CultureInfo.InvariantCulture) + (stored.Kind == DataKind.Durations ? " s" : string.Empty));

    public bool IsEmpty => text is "";

    public bool IsText => text is not null;

    public bool IsUnstoredFormula => text == UnstoredFormula;

    public bool IsValue => Read().IsValue;

    /// <summary>Whether it holds something that could be a name or a label.</summary>
    public bool IsWords => !IsValue && !IsMissing;

    public bool IsMissing => text is not null && text.ToLowerInvariant()
        is "" or "-" or "--" or "?" or "." or "na" or "n/a" or "n.a." or "nan" or "null" or "none" or "n.d." or "n/d" or "k.a."
        or "inf" or "-inf" or "infinity" or "#n/a" or "#n/d" or "#nv" or ['#', .., '!' or '?'];

    /// <summary>The text as a message shows it.</summary>
    public string Quoted => $"'{(Text.Length > LongestQuoted ? Text[..LongestQuoted] + "…" : Text).ReplaceLineEndings(" ")}'";

    public CellValue Read()
    {
        if (text is null)
        {
            return stored;
        }

        if (text.Length > LongestValue || !text.AsSpan().ContainsAnyInRange('0', '9'))
        {
            return CellValue.None;
        }

        return NumberText.Read(text) is { IsValue: true } number ? number
            : StampText.Read(text) is { IsValue: true } stamp ? stamp
            : DurationText.Read(text) is { IsValue: true } duration ? duration
            : NumberText.ReadWithUnit(text);
    }

    private static string Tidy(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text.Trim();
        }

        return string.Concat(
                text.Where(letter => letter is not ('\uFEFF' or '\u200B' or '\u200E' or '\u200F'))
                    .Select(letter =>
                        letter switch
                        {
                            >= '\uFF01' and <= '\uFF5E' => (char)(letter - 0xFEE0),
                            '\u2212' or '\u2013' => '-',
                            '\u2019' => '\'',
                            _ => char.IsControl(letter) || char.IsWhiteSpace(letter) ? ' ' : letter,
                        }))
            .Trim();
    }
}
