namespace Simulazione.Loader.Data;

/// <summary>A line of a table that is not blank.</summary>
/// <param name="IsComment">The line began with "# ", which is left out of its cells.</param>
internal sealed record Row(int Line, DataCell[] Cells, bool IsComment = false)
{
    /// <summary>How many rows are looked at to work out a table's layout.</summary>
    public const int SampleSize = 200;

    public bool StartsQuoted { get; init; }

    public int Filled => Cells.Count(cell => !cell.IsEmpty);

    /// <summary>The number of cells up to the last that holds anything.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => !cell.IsEmpty) + 1;

    public DataCell this[int column] => column < Cells.Length ? Cells[column] : DataCell.Empty;

    /// <summary>Whether, as a header, it would have this column.</summary>
    public bool Names(string column) => ColumnNames.Find([.. Cells.Select(cell => cell.Text)], column).Count > 0;
}
