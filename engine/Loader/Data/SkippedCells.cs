namespace Simulazione.Loader.Data;

/// <summary>Counts the cells that gave no value, and remembers the first few for the user.</summary>
internal sealed class SkippedCells
{
    private const int Shown = 3;

    private readonly List<string> examples = [];
    private int count;

    /// <summary>How many held something other than a mark for a missing value.</summary>
    public int Unreadable { get; private set; }

    public (int Line, DataCell Cell)? FirstUnreadable { get; private set; }

    public void Add(int line, DataCell cell, int times = 1)
    {
        count += times;
        if (examples.Count < Shown)
        {
            examples.Add($"line {line} {(cell.IsEmpty ? "is empty" : "has " + cell.Quoted)}");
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
    }
}
