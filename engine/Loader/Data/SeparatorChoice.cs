namespace Simulazione.Loader.Data;

/// <summary>Works out what divides the columns of a text file.</summary>
internal static class SeparatorChoice
{
    public static char Of(string text, DataContext context)
    {
        if (Stated(text, context.Options) is { } stated)
        {
            return stated;
        }

        var lines = Sample(text, DelimitedText.NoSeparator, context);
        var best = "\t;|,".Select(mark => (Mark: mark, Rows: Sample(text, mark, context))).Where(split => Divides(split.Rows))
            .OrderByDescending(split => ValueCells(split.Rows)).FirstOrDefault();
        var spaced = Sample(text, ' ', context);
        if (Divides(spaced) && (best.Rows is null || IsLog(spaced) || (best.Mark != ';' && SpacesDoBetter(spaced, best.Rows))))
        {
            best = (' ', spaced);
        }

        if (best.Rows is null)
        {
            return DelimitedText.NoSeparator;
        }

        var isOneColumn = best.Mark is ',' or ' ' && IsOneColumn(lines, best.Rows, best.Mark, context);
        return isOneColumn ? DelimitedText.NoSeparator : best.Mark;
    }

    private static char? Stated(string text, DataOptions options) => options[DataOption.Separator] switch
    {
        "comma" => ',',
        "semicolon" => ';',
        "tab" => '\t',
        "space" => ' ',
        "bar" => '|',
        "none" => DelimitedText.NoSeparator,
        _ => text is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var mark and (',' or ';' or '\t' or '|'), ..] ? mark : null,
    };

    // A wrong separator can make good quoting look broken, so a problem only ends the sample. The real reading reports it.
    private static List<Row> Sample(string text, char separator, DataContext context)
    {
        var rows = new List<Row>();
        try
        {
            foreach (var row in DelimitedText.Rows(text, separator, context).Where(row => !row.IsComment).Take(Row.SampleSize))
            {
                rows.Add(row);
            }
        }
        catch (DataFileException)
        {
            return rows;
        }

        return rows;
    }

    private static bool Divides(List<Row> rows) => rows.Count > 0 && 2 * rows.Count(row => row.Cells.Length > 1) >= rows.Count;

    private static int ValueCells(List<Row> rows) => rows.Sum(row => row.Cells.Count(cell => cell.IsValue));

    // The names of browsers in a web server's log are full of commas and semicolons.
    private static bool IsLog(List<Row> spaced) => spaced.TrueForAll(row =>
        row.Cells.Any(cell => cell.Text is ['[', .., ']'] && cell.Read() is { IsValue: true, Kind: DataKind.TimeStamps }));

    // Splitting "1,5 2,5" at commas gives the cell "5 2", which is no number. Splitting true CSV at spaces leaves commas in the cells.
    private static bool SpacesDoBetter(List<Row> spaced, List<Row> other) =>
        spaced[^1].Cells.All(cell => cell.IsValue) && !other[^1].Cells.All(cell => cell.IsValue || cell.IsEmpty);

    // 12,5 and 1 234 could each be one number or two columns.
    private static bool IsOneColumn(List<Row> lines, List<Row> split, char mark, DataContext context)
    {
        // The row names of R and pandas, as in "1" 291 and 0,291, would otherwise join the values beside them.
        if (2 * split.Count(row => row.StartsQuoted && row.Cells.Length > 1) >= split.Count || RowNames.IsNumberedHeader(split[0]))
        {
            return false;
        }

        var start = lines.FindIndex(line => line[0].IsValue);
        var body = split.Where(row => start >= 0 && row.Line >= lines[start].Line).ToList();
        var whole = lines.Where(line => line[0].IsValue).Select(line => line.Line).ToHashSet();
        var numeric = body.Where(row => row.Cells.All(cell => cell.Read() is { IsValue: true, Kind: DataKind.Numbers })).ToList();
        if (start < 0 || 2 * whole.Count <= body.Count || numeric.Exists(row => !whole.Contains(row.Line))
            || split.Exists(row => row.Line < lines[start].Line && row.Cells.Length > 1 && row.Cells.All(cell => cell.IsValue)))
        {
            return false;
        }

        var header = split.LastOrDefault(row => row.Line < lines[start].Line);
        if (mark == ',' && header?.Cells.Length > 1)
        {
            var headerText = lines[start - 1][0].Text;
            var looksLikeProse = headerText.Contains(", ", StringComparison.Ordinal) && header.Cells.Length == 2;
            if (!looksLikeProse)
            {
                return false;
            }
        }

        var isRegular = numeric.Count > 0 && numeric.TrueForAll(row => row.Cells.Length == numeric[0].Cells.Length);
        return !isRegular || (header is not null && header.Cells.Length != numeric[0].Cells.Length)
            || SettleAmbiguity(lines[start], header, numeric, mark, context);
    }

    private static bool SettleAmbiguity(Row first, Row? header, List<Row> split, char mark, DataContext context)
    {
        var options = context.Options;
        if (mark == ',' && options[DataOption.Decimal] is not null)
        {
            return options[DataOption.Decimal] == "comma" || options[DataOption.Column] is null;
        }

        if (options[DataOption.Column] is { } column and not "1")
        {
            return header is not null && !header.Cells.Any(cell => ColumnNames.Same(cell.Text, column)) && !int.TryParse(column, out _);
        }

        // If the part before the comma only rises, it may be an index or a time. Otherwise we read one number, and tell the user.
        var leading = split.Select(row => row[0].Read().First).ToList();
        var rises = leading.Zip(leading.Skip(1)).All(pair => pair.First <= pair.Second);
        var separated = options.Spell(DataOption.Separator, mark == ',' ? "comma" : "space");
        if (mark == ',' && header is null && !rises && options[DataOption.Column] is null)
        {
            context.Notice($"{first[0].Quoted} was read as one number. If the file has two columns, add {separated} and name one.");
            return true;
        }

        var single = mark == ',' ? options.Spell(DataOption.Decimal, "comma") : options.Spell(DataOption.Separator, "none");
        throw context.Problem(
            first.Line,
            $"{first[0].Quoted} could be one number or several columns. Add {single} for one number, or {separated}.");
    }
}
