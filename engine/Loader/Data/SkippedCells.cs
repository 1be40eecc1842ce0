namespace Simulazione.Loader.Data;

/// <summary>Counts the cells that gave no value, and remembers the first few for the user.</summary>
internal sealed class SkippedCells
{
    public const string UnstoredFormulas = "this workbook has formulas without stored values, as happens when a program wrote it. "
        + "Open it in Excel or LibreOffice and save it, so that they are worked out.";

    private const int Shown = 3;

    private readonly List<string> examples = [];
    private int count;

    /// <summary>How many held something other than a mark for a missing value.</summary>
    public int Unreadable { get; private set; }

    public (int Line, DataCell Cell)? FirstUnreadable { get; private set; }

    /// <summary>The formulas without a stored value.</summary>
    public (int Count, int FirstLine) Unstored { get; private set; }

    public void Add(int line, DataCell cell, int times = 1)
    {
        Unstored = cell.IsUnstoredFormula ? (Unstored.Count + 1, Unstored.Count == 0 ? line : Unstored.FirstLine) : Unstored;
        count += times;
        if (examples.Count < Shown)
        {
            var content = cell.IsEmpty ? "is empty" : cell.IsUnstoredFormula ? "has a formula" : "has " + cell.Quoted;
            examples.Add($"line {line} {content}");
        }

        if (!cell.IsMissing)
        {
            Unreadable++;
            FirstUnreadable ??= (line, cell);
        }
    }

    public void Report(DataContext context, string column, int kept)
    {
        if (count > 0)
        {
            var more = count > examples.Count ? ", …" : string.Empty;
            context.Notice(
                $"skipped {Words.Count(count, "cell")} of {column} and read {kept:N0}: {string.Join(", ", examples)}{more}.");
        }

        if (Unstored.Count > 0)
        {
            context.Notice(UnstoredFormulas);
        }
    }
}
