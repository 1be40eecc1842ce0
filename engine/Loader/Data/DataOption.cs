using System.Globalization;

namespace Simulazione.Loader.Data;

/// <summary>A setting of the reader: a key beside <c>file</c> in a scenario, and a flag of the commands that read data.</summary>
/// <param name="Choices">Empty where the value is free.</param>
internal sealed record DataOption(string Key, string Description, params string[] Choices)
{
    public static DataOption Column { get; } =
        new("column", "The column to read: its header, its number counting from 1, or a difference such as end - start.");

    public static DataOption Sheet { get; } = new("sheet", "The sheet of a workbook: its name, or its number counting from 1.");

    public static DataOption Decimal { get; } =
        new("decimal", "The decimal mark, where the file leaves it open (1,234).", "point", "comma");

    public static DataOption Separator { get; } =
        new("separator", "What divides the columns, where the file leaves it open.", "comma", "semicolon", "tab", "space", "bar", "none");

    public static DataOption DateOrder { get; } =
        new("date_order", "Whether the day or the month comes first, where the file leaves it open (03/04/2026).", "dmy", "mdy");

    public static DataOption Clock { get; } = new("clock", "What a time with two parts, such as 3:25, means.", "h:mm", "m:ss");

    public static DataOption Header { get; } = new("header", "The line that holds the column names, or 0 for none, if it is not found.");

    public static DataOption Encoding { get; } = new("encoding", "The code page of a file that is neither Unicode nor Windows-1252.");

    public static DataOption Origin { get; } =
        new("origin", "Time 0 for time stamps: first (the default), midnight, or a date and time such as 2026-03-02 08:00.");

    public static IReadOnlyList<DataOption> All { get; } = [Column, Sheet, Decimal, Separator, DateOrder, Clock, Header, Encoding, Origin];

    public string Flag => "--" + Key.Replace('_', '-');

    /// <summary>Why this value will not do, or null.</summary>
    public string? Refusal(string value)
    {
        if (Choices.Length > 0 && !Choices.Contains(Spelt(value)))
        {
            return $"'{value}' is not a choice for {Key}. Write one of: {string.Join(", ", Choices)}.";
        }

        return Key switch
        {
            "header" when !int.TryParse(value, NumberStyles.None, CultureInfo.InvariantCulture, out _) =>
                $"'{value}' is not a line number. Give the line that holds the column names, or 0 for none.",
            "encoding" when TextDecoder.Named(value) is null =>
                $"'{value}' is not a known encoding. Write one such as windows-1250 or utf-16.",
            "origin" when value is not ("first" or "midnight") && !StampText.Read(value).IsCertain =>
                $"'{value}' is not an origin. Write first, midnight, or a date and time such as 2026-03-02 08:00.",
            _ => null,
        };
    }

    /// <summary>The choice that a value stands for: a mark may be given as itself.</summary>
    public string Spelt(string value) => Choices.Length == 0 ? value : value.ToLowerInvariant() switch
    {
        "," => "comma",
        "." or "dot" => "point",
        ";" => "semicolon",
        "\t" or "\\t" => "tab",
        " " => "space",
        "|" => "bar",
        "hh:mm" => "h:mm",
        "mm:ss" => "m:ss",
        var other => other,
    };
}
