namespace Simulazione.Loader.Data;

/// <summary>Gathers what a column's cells show about one <see cref="Ambiguity"/>, and decides it or says which option would.</summary>
internal sealed class Convention(Ambiguity ambiguity)
{
    private (int Line, DataCell Cell)? onlyFirst;
    private (int Line, DataCell Cell)? onlySecond;
    private (int Line, DataCell Cell)? either;
    private bool hasPlainCells;

    private DataOption Option => ambiguity switch
    {
        Ambiguity.DecimalMark => DataOption.Decimal,
        Ambiguity.DateOrder => DataOption.DateOrder,
        _ => DataOption.Clock,
    };

    private string[] Meanings => ambiguity switch
    {
        Ambiguity.DecimalMark => ["a decimal point", "a decimal comma"],
        Ambiguity.DateOrder => ["the day first", "the month first"],
        _ => ["hours and minutes", "minutes and seconds"],
    };

    public void Observe(int line, DataCell cell, CellValue reading)
    {
        if (reading.Ambiguity != ambiguity || !reading.IsValue)
        {
            return;
        }

        if (reading.IsCertain)
        {
            hasPlainCells = true;
        }
        else if (double.IsNaN(reading.Second))
        {
            onlyFirst ??= (line, cell);
        }
        else if (double.IsNaN(reading.First))
        {
            onlySecond ??= (line, cell);
        }
        else
        {
            either ??= (line, cell);
        }
    }

    /// <summary>Whether the second convention holds.</summary>
    public bool Decide(DataTable table, int column)
    {
        var context = table.Context;
        if (context.Options[Option] is { } stated)
        {
            var isSecond = stated == Option.Choices[1];
            return (isSecond ? onlyFirst : onlySecond) is not { } against
                ? isSecond
                : throw context.Problem(
                    against.Line,
                    $"{against.Cell.Quoted} has {Meanings[isSecond ? 0 : 1]}, against {context.Options.Spell(Option, stated)}. "
                        + "Mend one of them.",
                    column);
        }

        if (onlyFirst is { } one && onlySecond is { } other)
        {
            throw context.Problem(Math.Max(one.Line, other.Line), $"{one.Cell.Quoted} on line {one.Line} has {Meanings[0]}, "
                + $"but {other.Cell.Quoted} on line {other.Line} has {Meanings[1]}. Write the whole column in one way.", column);
        }

        if (onlyFirst is not null || onlySecond is not null || either is not { } open)
        {
            return onlySecond is not null;
        }

        var flaw = ambiguity == Ambiguity.DecimalMark ? "could have a thousands separator or a decimal mark" : "can be read in two ways";
        return FromSurroundings(table, column, open.Cell) ?? throw context.Problem(open.Line,
            $"{open.Cell.Quoted} {flaw}. "
            + $"Add {context.Options.Spell(Option, Option.Choices[0])} if the file has {Meanings[0]}, "
            + $"or {context.Options.Spell(Option, Option.Choices[1])} if it has {Meanings[1]}.", column);
    }

    private bool? FromSurroundings(DataTable table, int column, DataCell open)
    {
        if (ambiguity == Ambiguity.Clock)
        {
            var name = table.NameOf(column) ?? string.Empty;
            return name.Contains("h:mm", StringComparison.OrdinalIgnoreCase) ? false
                : name.Contains("m:ss", StringComparison.OrdinalIgnoreCase) ? true : null;
        }

        var others = new Convention(ambiguity);
        foreach (var row in table.Sample)
        {
            Array.ForEach(row.Cells, cell => others.Observe(row.Line, cell, cell.Read()));
        }

        if ((others.onlyFirst is null) != (others.onlySecond is null))
        {
            return others.onlySecond is not null;
        }

        if (ambiguity != Ambiguity.DecimalMark || !open.Text.Contains('.'))
        {
            return null;
        }

        // 1.234 is usually a decimal, since programs often print three places. But in a file with semicolons, or beside a plain 950, the
        // point may separate thousands.
        if (table.Separator != ',')
        {
            if (hasPlainCells || table.Separator == ';')
            {
                return null;
            }

            table.Context.Notice($"{open.Quoted} was read with a decimal point. "
                + $"If the point marks thousands, add {table.Context.Options.Spell(Option, "comma")}.");
        }

        return false;
    }
}
