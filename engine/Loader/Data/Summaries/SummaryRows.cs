namespace Simulazione.Loader.Data;

/// <summary>
/// Finds the totals and averages that a spreadsheet's author put among the data. A label or a missing cell makes a row a suspect, and the
/// arithmetic or the layout decides: "Total" may be a kind of operation, and "Max" a name.
/// </summary>
internal sealed class SummaryRows(DataTable table, int column, bool isLoneColumn)
{
    private const int MostOtherColumns = 8;
    private const int FewestForCategory = 3;
    private const int FewestUnlabelled = 3;
    private const double LeastShareAddingUp = 0.8;

    private readonly int usualFilled = table.Sample.Select(row => row.Filled).Order().ElementAt(table.Sample.Count / 2);
    private readonly Dictionary<int, Suspect> suspects = [];
    private Dictionary<string, int>? bareUses;
    private Row? above;

    /// <param name="index">The place of the row's value among the values.</param>
    public void Observe(Row row, int index, bool followsGap)
    {
        var label = row.Cells.Length > 1 ? SummaryLabel.In(row, above) : null;
        var isBare = !isLoneColumn && (row[0].IsEmpty || label is not null || column == 0) && row.Filled < usualFilled;
        if (label is not null || isBare || followsGap)
        {
            suspects[index] = new Suspect(label, isBare);
        }

        above = label is null ? row : above;
    }

    /// <summary>The places of the values to leave out.</summary>
    public HashSet<int> Choose(double[] values, List<int> lines, DataKind kind)
    {
        var uses = suspects.Values.CountBy(suspect => suspect.Key).ToDictionary();
        var dropped = kind == DataKind.TimeStamps ? [] : ThatAddUp(values, uses, isOwnColumn: true);
        var repeated = suspects.Where(row => row.Value.Label is { IsTotal: true } && uses[row.Value.Key] > 1 && !dropped.Contains(row.Key));
        if (repeated.Any())
        {
            // A row of totals has a weighted mean in a column of rates, and then only its other columns add up.
            foreach (var other in OtherColumns(lines))
            {
                dropped.UnionWith(ThatAddUp(other, uses, isOwnColumn: false));
            }
        }

        AddByLayout(dropped, uses, values.Length);
        var doubtful = kind == DataKind.TimeStamps ? null : AddFoot(dropped, values);
        if (dropped.Count == values.Length)
        {
            return [];
        }

        Tell(dropped, doubtful, lines);
        WarnOfKeptTotal(dropped, uses, values, lines);
        return dropped;
    }

    // One row of a category may add up by chance, so a label counts only if nearly all of its rows do.
    private HashSet<int> ThatAddUp(double[] values, Dictionary<string, int> uses, bool isOwnColumn)
    {
        var categories = new HashSet<string>();
        for (var isSecondWalk = false; suspects.Count > 0; isSecondWalk = true)
        {
            bool IsSuspect(int index) => suspects.TryGetValue(index, out var suspect) && !categories.Contains(suspect.Key);
            bool MayBeMean(int index) => isOwnColumn && suspects[index].Label is not null && uses[suspects[index].Key] > 1;
            bool IsTelling(KeyValuePair<int, int> match) => suspects[match.Key] is var suspect && (
                !isOwnColumn ? suspect.Label is { IsTotal: true } && uses[suspect.Key] > 1 && match.Value > 1 && values[match.Key] != 0
                : suspect.Label is null ? uses[suspect.Key] > 1 && match.Value >= FewestUnlabelled && values[match.Key] != 0
                : uses[suspect.Key] > 1 || (suspect.Label.IsTotal && (match.Value > 1 || suspect.Label.Leads)));
            bool IsNoChance(IGrouping<string, KeyValuePair<int, int>> matches) => matches.Count() >= LeastShareAddingUp * uses[matches.Key]
                && (uses[matches.Key] == 1 || matches.Any(match => match.Value > 1 && values[match.Key] != 0));

            var places = Enumerable.Range(0, values.Length);
            var found = new[] { places, places.Reverse() }
                .Select(order => SummaryArithmetic.Find(values, order, IsSuspect, MayBeMean).Where(IsTelling))
                .Select(matches => matches.GroupBy(match => suspects[match.Key].Key).Where(IsNoChance).ToList())
                .MaxBy(labels => labels.Sum(rows => rows.Count()))!;
            categories.UnionWith(uses.Keys.Where(key => uses[key] > 1).Except(found.Select(rows => rows.Key)));
            if (isSecondWalk || categories.Count == 0)
            {
                return [.. found.SelectMany(rows => rows).Select(match => match.Key)];
            }
        }

        return [];
    }

    private List<double[]> OtherColumns(List<int> lines)
    {
        var others = table.ValueColumns.Where(other => other != column).Take(MostOtherColumns).ToList();
        var values = others.ConvertAll(_ => new double[lines.Count]);
        foreach (var row in others.Count > 0 ? table.Body : [])
        {
            for (var (at, index) = (0, lines.BinarySearch(row.Line)); index >= 0 && at < others.Count; at++)
            {
                var reading = row[others[at]].Read();
                values[at][index] = !reading.IsValue || reading.Kind == DataKind.TimeStamps ? 0
                    : double.IsNaN(reading.First) ? reading.Second
                    : reading.First;
            }
        }

        return values;
    }

    // A maximum, a weighted mean or a total of a longer table does not add up, but its row is laid out as a summary.
    private void AddByLayout(HashSet<int> dropped, Dictionary<string, int> uses, int count)
    {
        var foot = count;
        while (foot > 0 && (dropped.Contains(foot - 1)
            || suspects.GetValueOrDefault(foot - 1) is { IsBare: true } or { Label.IsAlone: true } or { Label.NamesGroup: true }))
        {
            foot--;
        }

        foreach (var (index, suspect) in suspects.OrderBy(row => row.Key))
        {
            if (suspect.Label is not { } label)
            {
                continue;
            }

            var isAtEnd = uses[suspect.Key] == 1 && (index == 0 ? label.IsTotal : index >= foot);
            var isPlaced = isAtEnd || (dropped.Contains(index - 1) && (!label.IsTotal || uses[suspect.Key] == 1));
            var isBareTotal = suspect.IsBare && label is { IsTotal: true, Leads: true };
            if ((label.NamesGroup && uses[suspect.Key] == 1 && (label.IsTotal || suspect.IsBare || isAtEnd || HasLikeLabel(index, label)))
                || (label.IsAlone && isPlaced && (label.Leads || suspect.IsBare))
                || (isBareTotal && (uses[suspect.Key] == 1 || (label.IsAlone && AreAllBare(suspect.Key, uses)))))
            {
                dropped.Add(index);
            }
        }
    }

    private bool HasLikeLabel(int index, SummaryLabel label) =>
        suspects.Any(other => other.Key != index && other.Value.Label is { NamesGroup: true } like && like.IsTotal == label.IsTotal);

    private bool AreAllBare(string key, Dictionary<string, int> uses)
    {
        bareUses ??= suspects.Values.Where(suspect => suspect.IsBare).CountBy(suspect => suspect.Key).ToDictionary();
        return bareUses[key] == uses[key];
    }

    /// <returns>The place of a last value that may be a total, and is kept.</returns>
    private int? AddFoot(HashSet<int> dropped, double[] values)
    {
        var kept = Enumerable.Range(0, values.Length).Where(index => !dropped.Contains(index)).ToArray();
        var (length, isDoubtful) = TableFoot.Find(
            Array.ConvertAll(kept, index => values[index]),
            place => suspects.TryGetValue(kept[place], out var suspect) && (suspect.IsBare || suspect.Label is null),
            place => isLoneColumn || suspects.GetValueOrDefault(kept[place])?.Label is { IsTotal: true });
        dropped.UnionWith(kept[^length..]);
        return isDoubtful ? kept[^1] : null;
    }

    private void Tell(HashSet<int> dropped, int? doubtful, List<int> lines)
    {
        string Why(int index) => suspects.GetValueOrDefault(index)?.Label is { } label
            ? $"line {lines[index]} is labelled {label.Cell.Quoted}"
            : $"line {lines[index]} sums up the values above it";
        if (dropped.Count > 0)
        {
            table.Context.Notice($"left out {Words.Count(dropped.Count, "summary row")}: "
                + $"{string.Join(", ", dropped.Order().Take(3).Select(Why))}{(dropped.Count > 3 ? ", …" : "")}.");
        }

        if (doubtful is { } last)
        {
            table.Context.Notice(
                $"the value on line {lines[last]} is the sum of those above it, and was read as data. If it is a total, delete it.");
        }
    }

    private void WarnOfKeptTotal(HashSet<int> dropped, Dictionary<string, int> uses, double[] values, List<int> lines)
    {
        var kept = suspects.Where(row => row.Value.Label is { IsTotal: true } && !dropped.Contains(row.Key)).ToLookup(row => row.Value.Key);
        if (kept.Count == 0)
        {
            return;
        }

        var largest = values.Where((_, index) => suspects.GetValueOrDefault(index)?.Label is null).DefaultIfEmpty(double.NaN).Max();
        var odd = kept.FirstOrDefault(rows =>
            2 * rows.Count(row => values[row.Key] > largest) > rows.Count()
            || (rows.First().Value.Label!.IsAlone && uses[rows.Key] < FewestForCategory));
        if (odd?.First() is var (index, suspect))
        {
            table.Context.Notice($"line {lines[index]} is labelled {suspect.Label!.Cell.Quoted}, but is not the sum of the rows around it, "
                + "so it was read as data. If it is a total, delete it.");
        }
    }

    /// <summary>One that is neither labelled nor bare follows an empty row.</summary>
    /// <param name="IsBare">The row lacks cells that most rows have.</param>
    private sealed record Suspect(SummaryLabel? Label, bool IsBare)
    {
        /// <summary>The same for suspects of one kind.</summary>
        public string Key => Label?.Cell.Text ?? (IsBare ? "" : " ");
    }
}
