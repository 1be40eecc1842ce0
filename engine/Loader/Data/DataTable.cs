namespace Simulazione.Loader.Data;

/// <summary>A data file whose layout has been worked out. Its rows are read afresh for each column, and never all held.</summary>
internal sealed class DataTable
{
    private readonly IEnumerable<Row> rows;
    private readonly TableLayout layout;
    private readonly bool isEncodingGuessed;
    private readonly int dataWidth;
    private readonly HashSet<int> setAside = [];
    private readonly List<Func<Row, bool>> tests = [];

    public DataTable(byte[] bytes, string fileName, DataOptions options)
    {
        Context = new DataContext(fileName, options);
        if (bytes.Length > DataLimits.FileBytes)
        {
            throw Context.Problem(1, DataLimits.FileTooLarge);
        }

        if (Workbook.Is(bytes))
        {
            rows = new Workbook(bytes, Context).ChooseSheet();
        }
        else
        {
            var text = Decode(bytes);
            (Separator, isEncodingGuessed) = (SeparatorChoice.Of(text.Text, Context), text.IsGuessed);
            rows = DelimitedText.Rows(text.Text, Separator.Value, Context);
        }

        var sample = rows.Take(Row.SampleSize).ToList();
        if (sample.Count > 0 && sample.TrueForAll(row => row.IsComment))
        {
            sample = [.. rows.Where(row => !row.IsComment).Take(Row.SampleSize)];
        }

        layout = TableLayout.Of(sample, Context);
        Sample = [.. sample.Where(IsData)];
        if (Sample.Count == 0)
        {
            throw Context.Problem(
                layout.Header?.Line ?? 1,
                sample.Count == 0 ? "this file is empty." : "there is no data below this header.");
        }

        dataWidth = Sample.Max(row => row.Width);
        layout = layout.WithRowNames(Sample, Separator, Context);
        Conditions = options.Conditions;
        tests.AddRange(Conditions.Select(condition => condition.TestIn(this)));
        foreach (var condition in Conditions)
        {
            condition.RequireValuesIn(this);
            SetAside(Find(condition.Column));
        }

        if (Conditions.Count > 1 && !Body.Any())
        {
            throw Context.Problem(Sample[0].Line, $"there is no row where {string.Join(" and ", Conditions)}.");
        }
    }

    private DataTable(DataTable whole, IReadOnlyList<RowCondition> conditions)
    {
        (rows, layout, isEncodingGuessed, dataWidth) = (whole.rows, whole.layout, whole.isEncodingGuessed, whole.dataWidth);
        (Context, Separator, Sample, Conditions) = (whole.Context.Afresh(), whole.Separator, whole.Sample, conditions);
        setAside.UnionWith(whole.setAside);
        tests.AddRange(conditions.Select(condition => condition.TestIn(this)));
    }

    public DataContext Context { get; }

    /// <summary>Null for a workbook.</summary>
    public char? Separator { get; }

    /// <summary>The first rows of data, whether or not they meet the conditions.</summary>
    public IReadOnlyList<Row> Sample { get; }

    public IReadOnlyList<RowCondition> Conditions { get; }

    public IEnumerable<Row> EveryRow => rows.Where(IsData).Select(Aligned);

    /// <summary>The rows that meet the conditions.</summary>
    public IEnumerable<Row> Body => EveryRow.Where(Selects);

    public Row? Header => layout.Header;

    /// <summary>The headers; empty when there are none.</summary>
    public IReadOnlyList<string> Names => layout.Names;

    /// <summary>The columns, counting from 0, that hold numbers, durations or time stamps.</summary>
    public IReadOnlyList<int> ValueColumns => layout.ValueColumns;

    public int Width => Math.Max(Header?.Width ?? 0, dataWidth);

    /// <summary>The same table under other conditions, with notices of its own.</summary>
    public DataTable Narrowed(IReadOnlyList<RowCondition> conditions) => new(this, conditions);

    /// <summary>Notes that a column selects, groups or marks the rows, so that it is not taken for the only column of values.</summary>
    public void SetAside(int column) => setAside.Add(column);

    public bool Selects(Row row) => tests.Count == 0 || tests.TrueForAll(test => test(row));

    public bool Has(string name) =>
        (int.TryParse(name, out var number) && number >= 1 && number <= Width) || ColumnNames.Find(Names, name).Count > 0;

    public string? NameOf(int column) => column < Names.Count && Names[column].Length > 0 ? Names[column] : null;

    /// <summary>The column with this header or number, counting from 0; without a name, the only one that holds values.</summary>
    public int Find(string? name)
    {
        var line = Header?.Line ?? Sample[0].Line;
        if (name is null)
        {
            return OnlyColumn(line);
        }

        var isNumber = int.TryParse(name, out var number);
        if (isNumber && number >= 1 && number <= Width)
        {
            return number - 1;
        }

        return ColumnNames.Find(Names, name) switch
        {
            [var only] => only,
            [var one, var other, ..] => throw Context.Problem(line, $"columns {one + 1} and {other + 1} are both called '{name}'. "
                + $"Choose by number, as in {Context.Options.Spell(DataOption.Column, $"{one + 1}")}.", other),
            _ => throw Context.Problem(line, $"there is no column '{name}'. {Offer(isNumber)}"),
        };
    }

    private int OnlyColumn(int line)
    {
        if (Width == 1)
        {
            return 0;
        }

        // The column that was meant may be one of formulas, beside a column that only numbers the rows.
        if (Sample.Count(row => row.Cells.Any(cell => cell.IsUnstoredFormula)) * 2 > Sample.Count)
        {
            throw Context.Problem(line, SkippedCells.UnstoredFormulas);
        }

        var unused = ValueColumns.Except(setAside).ToList();
        if ((unused.Count > 0 ? unused : ValueColumns) is not [var only])
        {
            var example = ValueColumns.Count > 0 ? ValueColumns[^1] : 0;
            var names = Names.Count > 0 ? $": {ColumnNames.Listed(Names)}" : string.Empty;
            throw Context.Problem(line, $"this file has {Width} columns{names}. "
                + $"Choose one, as in {Context.Options.Spell(DataOption.Column, NameOf(example) ?? $"{example + 1}")}.");
        }

        // A named column with nothing readable in it may be the one that was meant.
        if (
            Enumerable
                .Range(0, Width)
                .Any(column => column != only && NameOf(column) is not null && Sample.All(row => row[column].IsMissing)))
        {
            Context.Notice($"column {only + 1} ('{NameOf(only)}') was read, as the only one that holds values.");
        }

        return only;
    }

    private string Offer(bool isNumber)
    {
        if (isNumber || Names.Count == 0)
        {
            return $"The file has {Words.Count(Width, "column")}{(Names.Count == 0 ? " and no header" : string.Empty)}: "
                + "give a number, counting from 1.";
        }

        var encoding = isEncodingGuessed
            ? $" If those look garbled, name the file's code page, as in {Context.Options.Spell(DataOption.Encoding, "windows-1250")}."
            : string.Empty;
        return $"The columns are {ColumnNames.Listed(Names)}.{encoding}";
    }

    private bool IsData(Row row) => row.Line >= layout.FirstLine && !row.IsComment;

    // Where the separator can also stand inside a cell, a row of another width has its values in the wrong columns.
    private Row Aligned(Row row)
    {
        var expected = Header?.Cells.Length ?? Sample[0].Cells.Length;
        if (row.Width > expected && (Separator == ',' || (Separator == ' ' && expected > 1)))
        {
            var mend = Separator == ','
                ? "Is there a decimal comma, or a comma in a text? Put such cells in quotes, or save the file with semicolons."
                : "Put a text with spaces in quotes, or save the file as CSV.";
            var other = Header is null ? $"line {Sample[0].Line}" : "the header";
            throw Context.Problem(row.Line, $"this line has {row.Width} cells but {other} has {expected}. {mend}", expected);
        }

        if (Separator == ' ' && row.Width < dataWidth && row.Cells.Any(cell => cell.IsValue))
        {
            throw Context.Problem(
                row.Line,
                "this line has fewer cells than others, and with spaces between columns there is no telling which "
                    + "is missing. Write NA in the gap, or save the file as CSV.");
        }

        return row;
    }

    private DecodedText Decode(byte[] bytes)
    {
        var text = TextDecoder.Decode(bytes, Context.Options[DataOption.Encoding] is { } name ? TextDecoder.Named(name) : null);
        if (text.IsBinary)
        {
            throw Context.Problem(1, "this file is neither text nor an Excel workbook. Unpack it, or save it as CSV or xlsx.");
        }

        if (text.Text.StartsWith("version https://git-lfs", StringComparison.Ordinal))
        {
            throw Context.Problem(1, "this is a Git LFS pointer, not the data. Run `git lfs pull`.");
        }

        return Context.Options[DataOption.Sheet] is null
            ? text
            : throw Context.Problem(1, "this is a text file, so it has no sheets. Leave the sheet out.");
    }
}
