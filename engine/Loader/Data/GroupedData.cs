using System.Text.RegularExpressions;
using Simulazione.Probability.Fitting;

namespace Simulazione.Loader.Data;

/// <summary>A frequency table: single values, or classes, each with its count.</summary>
/// <param name="Values">The single values, or the edges of the classes: one more than the counts.</param>
internal sealed partial record GroupedData(string? Name, double[] Values, double[] Counts)
{
    private const int MostClasses = 1000;
    private const double MostObservations = 1e12;

    private static readonly string[] FrequencyNames = ["frequency", "freq", "frequenza", "frequenze", "häufigkeit", "haeufigkeit"];
    private static readonly string[] LowerNames = ["from", "lower", "low", "lower bound", "da", "von"];
    private static readonly string[] UpperNames = ["to", "upper", "high", "upper bound", "a", "bis"];

    public DataKind Kind { get; private init; }

    public bool HasClasses => Values.Length > Counts.Length;

    /// <param name="unit">What the values are divided by.</param>
    public Sample ToSample(double unit) => HasClasses
        ? Sample.OfClasses(Array.ConvertAll(Values, edge => edge / unit), Counts)
        : Sample.OfCounts(Values.Zip(Counts, (value, count) => (value / unit, count)));

    /// <summary>Null when the user named no column of counts and the table is not plainly one of frequencies.</summary>
    public static GroupedData? Read(DataTable table, string? countsName)
    {
        var wanted = table.Context.Options[DataOption.Column];
        int? Named(string[] names) => names.SelectMany(name => ColumnNames.Find(table.Names, name)).Cast<int?>().FirstOrDefault();
        var labels = Enumerable.Range(0, table.Width).Cast<int?>().FirstOrDefault(column => HoldsClasses(table, column!.Value));
        var bounds = (Named(LowerNames), Named(UpperNames)) is ({ } lower, { } upper) ? new[] { lower, upper } : [];
        var others = table.ValueColumns.Where(column => column != labels && !bounds.Contains(column)).ToList();
        var counts = countsName is not null ? table.Find(countsName)
            : wanted is not null ? null
            : (labels is not null || bounds.Length > 0) && others is [var only] && AreCounts(table, only) ? only
            : table.Width > 1 && others.Count > 1 ? Named(FrequencyNames) : null;
        if (counts is not { } countColumn)
        {
            return null;
        }

        others.Remove(countColumn);
        int[] columns = wanted is not null ? [table.Find(wanted)] : labels is { } label ? [label] : bounds.Length > 0 ? bounds : [.. others];
        var frequencies = ReadCounts(table, countColumn);
        return columns switch
        {
            [var column] when HoldsClasses(table, column) => OfLabels(table, column, frequencies),
            [var column] when column != countColumn => OfValues(table, column, frequencies),
            [var from, var to] when bounds.Length > 0 => OfBounds(table, from, to, frequencies),
            _ => throw table.Context.Problem(table.Sample[0].Line, "beside the counts there must be a column of values or of classes such as 10-20, or two "
                + $"columns called from and to. Choose one, as in {table.Context.Options.Spell(DataOption.Column, "1")}."),
        };
    }

    private static bool HoldsClasses(DataTable table, int column) =>
        2 * table.Sample.Count(row => ClassLabel().Match(row[column].Text) is { Success: true } match && match.Groups["low"].Success && match.Groups["high"].Success
            && !row[column].IsValue) >= table.Sample.Count;

    // Raw data that merely has a class beside each value repeats its classes; a frequency table does not.
    private static bool AreCounts(DataTable table, int column) =>
        table.Sample.All(row => row[column].Read() is var reading && (!reading.IsValue || double.IsInteger(reading.First) || double.IsInteger(reading.Second)))
        && table.Sample.DistinctBy(row => string.Join('|', row.Cells.Where((_, other) => other != column).Select(cell => cell.Text))).Count() == table.Sample.Count
        && Enumerable.Range(0, table.Width).Count(other => table.Sample.Any(row => !row[other].IsEmpty)) <= 3;

    private static Dictionary<int, double> ReadCounts(DataTable table, int column)
    {
        var counts = DataReader.ReadColumn(table, column);
        var bad = Array.FindIndex(counts.Values, count => count is < 0 or > MostObservations || !double.IsInteger(count) || counts.Kind != DataKind.Numbers);
        return bad < 0
            ? counts.Lines.Zip(counts.Values).ToDictionary()
            : throw table.Context.Problem(counts.Lines[bad], "a count must be a whole number of observations, not a share or a weight.", column);
    }

    private static GroupedData OfValues(DataTable table, int column, Dictionary<int, double> counts)
    {
        var values = DataReader.ReadColumn(table, column);
        if (counts.Keys.Except(values.Lines).Order().FirstOrDefault() is > 0 and var line)
        {
            throw table.Context.Problem(line, "this count has no single value beside it. For an open class, write every row as a class: 0-10, >10.", column);
        }

        var rows = values.Lines.Zip(values.Values).Where(row => counts.ContainsKey(row.First)).ToList();
        return new GroupedData(values.Name, [.. rows.Select(row => row.Second)], [.. rows.Select(row => counts[row.First])]) { Kind = values.Kind };
    }

    private static GroupedData OfBounds(DataTable table, int from, int to, Dictionary<int, double> counts)
    {
        var (lows, highs) = (DataReader.ReadColumn(table, from), DataReader.ReadColumn(table, to));
        static double At(DataColumn column, int line, double open) => Array.BinarySearch(column.Lines, line) is >= 0 and var index ? column.Values[index] : open;
        var classes = counts.Select(row => (row.Key, At(lows, row.Key, double.NegativeInfinity), At(highs, row.Key, double.PositiveInfinity), row.Value));
        return OfClasses(table, null, classes) with { Kind = highs.Kind };
    }

    private static GroupedData OfLabels(DataTable table, int column, Dictionary<int, double> counts)
    {
        var rows = table.Body.Where(row => counts.ContainsKey(row.Line)).Take(MostClasses + 1).Select(row => (row.Line, Match: ClassLabel().Match(row[column].Text))).ToList();
        var convention = new Convention(Doubt.DecimalMark);
        foreach (var (line, match) in rows)
        {
            if (!match.Success)
            {
                throw table.Context.Problem(line, "this is not a class. Write one such as 10-20, <10 or >60.", column);
            }

            Array.ForEach([new Cell(match.Groups["low"].Value), new Cell(match.Groups["high"].Value)], cell => convention.Observe(line, cell, cell.Read()));
        }

        var hasComma = convention.Decide(table, column);
        double Edge(System.Text.RegularExpressions.Group text, double open) => !text.Success ? open : hasComma ? NumberText.Read(text.Value).Second : NumberText.Read(text.Value).First;
        return OfClasses(table, table.NameOf(column), rows.Select(row =>
            (row.Line, Edge(row.Match.Groups["low"], double.NegativeInfinity), Edge(row.Match.Groups["high"], double.PositiveInfinity), counts[row.Line])));
    }

    private static GroupedData OfClasses(DataTable table, string? name, IEnumerable<(int Line, double Low, double High, double Count)> rows)
    {
        var classes = rows.OrderBy(row => row.Low).ToList();
        if (classes.Count is < 3 or > MostClasses)
        {
            throw table.Context.Problem(table.Sample[0].Line, $"a frequency table needs from 3 to {MostClasses:N0} classes.");
        }

        var gaps = classes.Zip(classes.Skip(1), (one, next) => next.Low - one.High).ToList();
        var bad = classes.FindIndex(row => !(row.Low <= row.High)) is >= 0 and var reversed ? reversed : gaps.FindIndex(gap => !(gap >= 0)) is >= 0 and var overlap ? overlap + 1 : -1;
        if (bad >= 0 || classes.Exists(row => row.Low == row.High && gaps.Max() == 0))
        {
            throw table.Context.Problem(classes[Math.Max(0, bad)].Line, "each class must run from a lower to a higher value, and must not overlap another.");
        }

        // Classes such as 1-9, 10-19 hold rounded values, so each reaches half way to the next. A wider gap is a class that nobody fell in.
        var step = 2 * gaps.Count(gap => gap > 0) >= gaps.Count ? gaps.Where(gap => gap > 0).Min() : 0;
        step = step < classes.Select(row => row.High - row.Low).Where(double.IsFinite).Max() || classes.Exists(row => row.Low == row.High) ? step : 0;
        List<double> edges = [classes[0].Low == 0 ? 0 : classes[0].Low - (step / 2)];
        var counts = new List<double>();
        for (var index = 0; index < classes.Count; index++)
        {
            if (index > 0 && gaps[index - 1] > 1.5 * step)
            {
                edges.Add(classes[index].Low - (step / 2));
                counts.Add(0);
            }

            edges.Add(classes[index].High + (step / 2));
            counts.Add(classes[index].Count);
        }

        return new GroupedData(name, [.. edges], [.. counts]);
    }

    [GeneratedRegex("""
        ^(?: [\[(\]]?(?<low>-?[0-9][0-9.,]*?)\ ?(?:-<?|\|-|-\||\.\.|to|bis|a|;|,\ |,(?=[^,]*[\])\[]$))\ ?(?<high>-?[0-9][0-9.,]*)[\])\[]?
           | (?:<=?|≤|under|below|up\ to|fino\ a|unter|bis)\ ?(?<high>-?[0-9][0-9.,]*)
           | (?:>=?|≥|over|above|oltre|über|ab)\ ?(?<low>-?[0-9][0-9.,]*)
           | (?<low>-?[0-9][0-9.,]*)\ ?(?:\+|-|or\ more|e\ oltre|und\ mehr) )$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex ClassLabel();
}
