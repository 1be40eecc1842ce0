namespace Simulazione.Loader.Data;

/// <summary>Durations of which some were cut short: the true value is known only to be longer.</summary>
/// <param name="Rule">Which rows are censored, as words that follow "where".</param>
internal sealed record CensoredColumn(DataColumn Column, bool[] IsCensored, string Rule)
{
    private static readonly string[] Yes = ["1", "TRUE", "T", "YES", "Y", "X", "CENSORED", "SI", "SÌ", "VERO", "JA", "WAHR"];
    private static readonly string[] No = ["0", "FALSE", "F", "NO", "N", "", "UNCENSORED", "FALSO", "NEIN", "FALSCH"];

    /// <param name="marks">A column of yes and no; or <c>column=value</c>, once for each value; or the end of <c>end - start</c>.</param>
    public static CensoredColumn Read(DataTable table, IReadOnlyList<string> marks)
    {
        var name = table.Context.Options[DataOption.Column];
        if (marks is [var only] && ColumnFormula.Sides(table, name) is var (end, start) && ColumnNames.Same(only, end))
        {
            return WithOpenEnds(table, end, start);
        }

        var conditions = marks.Select(mark => table.Has(mark) ? null : RowCondition.Parse(mark)).ToList();
        var tests = marks.Zip(conditions, (mark, condition) => condition?.TestIn(table) ?? YesOrNo(table, mark)).ToList();
        var marked = table.Body.Where(row => tests.Exists(test => test(row))).Select(row => row.Line).ToHashSet();
        foreach (var (mark, condition) in marks.Zip(conditions))
        {
            condition?.RequireValuesIn(table);
            table.SetAside(table.Find(condition?.Column ?? mark));
        }

        var column = DataReader.Read(table);
        var lost = marked.Except(column.Lines).ToList();
        if (lost.Count > 0)
        {
            var mend = ColumnFormula.Sides(table, name) is var (later, _) ? $", or give `--censored \"{later}\"`" : "";
            throw table.Context.Problem(
                lost.Min(), $"this row is censored but has no value. Write how long it had lasted when it was last seen{mend}.");
        }

        var rule = string.Join(" or ", marks.Zip(conditions, (mark, condition) => condition?.ToString() ?? $"{mark} says yes"));
        return new CensoredColumn(column, Array.ConvertAll(column.Lines, marked.Contains), rule);
    }

    private static Func<Row, bool> YesOrNo(DataTable table, string name)
    {
        var column = table.Find(name);
        return row => RowCondition.KeyOf(row[column]) switch
        {
            var key when Yes.Contains(key) => true,
            var key when No.Contains(key) || SummaryLabel.In(row, null) is not null => false,
            _ => throw table.Context.Problem(
                row.Line,
                $"{row[column].Quoted} says neither yes nor no. Name the value that marks a censored row, as in "
                    + $"`--censored \"{name}={row[column].Text}\"`.",
                column),
        };
    }

    // What is not over has lasted at least until the last moment that the file records, in any row.
    private static CensoredColumn WithOpenEnds(DataTable table, string end, string start)
    {
        var (whole, context) = (table.Narrowed([]), table.Context);
        var (ends, allStarts) = (ColumnFormula.ReadTerm(whole, end), ColumnFormula.ReadTerm(whole, start));
        var starts = ColumnFormula.ReadTerm(table, start);
        if (ends.Kind == DataKind.Durations)
        {
            throw context.Problem(ends.Lines[0], "times of day do not say when the records end. Join the dates to them, as in date + end.");
        }

        var last = Math.Max(ends.Values.Max(), allStarts.Values.Max() - allStarts.ClockOffset + ends.ClockOffset);
        var found = Array.ConvertAll(starts.Lines, line => Array.BinarySearch(ends.Lines, line));
        var column = table.Find(table.Has(end) ? end : end.Split('+', StringSplitOptions.TrimEntries)[^1]);
        if (table.Body.FirstOrDefault(row => row[column].IsWords && Array.BinarySearch(starts.Lines, row.Line) >= 0) is { } odd)
        {
            throw context.Problem(odd.Line, $"{odd[column].Quoted} is not an end. Mend it, or leave it empty if this is not over.", column);
        }

        var filled = ends with { Values = Array.ConvertAll(found, index => index >= 0 ? ends.Values[index] : last), Lines = starts.Lines };
        var moment = ends.Kind == DataKind.TimeStamps ? StampText.Write(last) : Figures.Literal(last);
        return new CensoredColumn(
            ColumnFormula.Subtract(filled, starts, context),
            Array.ConvertAll(found, index => index < 0),
            $"{end} is empty (they count until the file's last moment, {moment})");
    }
}
