using Simulazione.Loader.Data;
using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;
using Simulazione.Models.Expressions;
using Simulazione.Models.Seam;

namespace Simulazione.Loader.Binding;

/// <summary>Reads <c>{file: ..., column: ...}</c> into numbers in the scenario's unit.</summary>
internal static class FileColumns
{
    public static SectionShape Shape { get; } = new(
        "a column of a data file",
        [
            new Key("file", Shapes.Text, "A CSV, TSV, text or xlsx file, relative to the scenario.")
            {
                IsRequired = true,
                MistakenFor = ["path", "csv"],
            },
            new Key("unit", Shapes.Text, "The unit of the values in the file, such as s or /h."),
            new Key(
                "where",
                Shapes.NamesTo(Shapes.OneOrMore(Shapes.Text)),
                "Read only the rows that have these values in these columns, as in {type: urgent}.")
            {
                MistakenFor = ["filter"],
            },
            .. DataOption.All.Select(
                option => new Key(option.Key, Shapes.Text, $"{option.Description} {Words.Choices(option.Choices)}".TrimEnd())),
        ]);

    public static IReadOnlyList<double>? Bind(Binder binder, Node node, Allowed allowed) =>
        Bind(binder, node, allowed, mayBeTimes: allowed.Dimension == Dimension.Time)?.Values;

    /// <summary>A parameter's column, which keeps its unit, since it may be used as times or as rates.</summary>
    public static QuantityList? BindParameter(Binder binder, Node node) => Bind(binder, node, Allowed.Any, mayBeTimes: true);

    private static QuantityList? Bind(Binder binder, Node node, Allowed allowed, bool mayBeTimes)
    {
        var before = binder.Failures;
        var section = binder.Section(node, Shape)!;
        var file = binder.Scalar(section["file"], "the path of a data file");
        var options = BindOptions(binder, section);
        var unit = BindUnit(binder, section["unit"], allowed);
        if (binder.Failures > before || binder.Context.Files.Read(binder, file!, options) is not { } column)
        {
            return null;
        }

        if (column.Kind != DataKind.Numbers && Misfit(column, allowed, binder.Scope.Unit) is { } misfit)
        {
            binder.Error(file!, $"'{file}' holds {(column.Kind == DataKind.Durations ? "durations" : "dates or times of day")}{misfit}");
            return null;
        }

        if (column.Kind != DataKind.Numbers)
        {
            column = allowed.IsMoment && binder.Scope.Clock is { } clock ? OnClock(binder, section, column, clock.Start) : column;
            unit = (TimeUnit.Second, binder.Scope.Unit!.Value, 1);
        }
        else if ((mayBeTimes || allowed.Dimension == Dimension.Rate) && RateUnitOf(column) is { } written)
        {
            unit = BindUnit(binder, new ScalarNode(file!.Place, written), allowed);
        }

        if (unit is null && mayBeTimes
            && (column.HeaderUnit, binder.Scope.Unit?.Symbol()) is ({ } named, { } own) && named != own)
        {
            binder.Warning(file!, $"the header '{column.Name}' suggests {named}, but the values are read as {own}; add 'unit: {named}'");
        }

        var values = unit is var (from, to, _) ? Array.ConvertAll(column.Values, value => TimeUnits.Convert(value, from, to))
            : allowed.IsWhole ? Array.ConvertAll(column.Values, allowed.Tidy)
            : column.Values;
        if (Array.FindIndex(values, value => allowed.Objection(value) is not null) is >= 0 and var i)
        {
            binder.Error(
                file!,
                $"{file}:{column.Lines[i]}: this is {Figures.Literal(column.Values[i])}, but must be {allowed.Objection(values[i])}");
        }

        return binder.Failures > before ? null : new QuantityList(values, unit?.TimePower ?? 0);
    }

    /// <summary>Time stamps with no 'origin' count from when the clock last showed its start before the first of them.</summary>
    private static DataColumn OnClock(Binder binder, Section section, DataColumn column, ClockReading start)
    {
        if (column.Kind == DataKind.Durations && start.Seconds > 0)
        {
            binder.Warning(
                section["file"]!,
                $"these values have no dates, so they count from {start.Show()}; if they are times of day, read the column into a "
                + $"parameter and subtract {Figures.Literal(start.Seconds / 3600.0)} h from it here");
        }

        if (column.Origin is not { } first || section.Has(DataOption.Origin.Key))
        {
            return column;
        }

        var weekday = start.Weekday is null ? 0 : ((int)first.DayOfWeek + 6) % 7;
        var lead = (weekday * ClockReading.SecondsInDay) + first.TimeOfDay.TotalSeconds - start.InWeek;
        lead += lead >= 0 ? 0 : (start.Weekday is null ? 1 : 7) * ClockReading.SecondsInDay;
        return column with { Values = Array.ConvertAll(column.Values, seconds => seconds + lead) };
    }

    // Values such as 6/h carry their own unit, as durations do.
    private static string? RateUnitOf(DataColumn column) =>
        column.Unit?.Split('/') is [_, var per] && DurationText.UnitNamed(per) is { } symbol ? $"/{symbol}" : null;

    private static DataOptions BindOptions(Binder binder, Section section)
    {
        var options = new DataOptions(OptionStyle.Key);
        foreach (var option in DataOption.All)
        {
            if (binder.Text(section[option.Key]) is not { } text)
            {
                continue;
            }

            if (option.Refusal(text) is { } refusal)
            {
                binder.Error(section[option.Key]!, refusal);
            }
            else
            {
                options = options.With(option.Key, text);
            }
        }

        return BindConditions(binder, section["where"]).Aggregate(options, (all, condition) => all.Where(condition));
    }

    private static IEnumerable<RowCondition> BindConditions(Binder binder, Node? node)
    {
        if (node is not (null or MapNode))
        {
            binder.Expected(node, "columns with their values, as in {type: urgent}");
        }

        foreach (var entry in (node as MapNode)?.Entries ?? [])
        {
            var items = entry.Value is ListNode { Items.Count: > 0 } list ? list.Items : [entry.Value];
            var values = items.Select(item => item is ScalarNode { IsQuoted: true, Text: "" } ? "" : binder.Text(item));
            yield return new RowCondition(entry.Name, [.. values.OfType<string>()]);
        }
    }

    private static (TimeUnit From, TimeUnit To, int TimePower)? BindUnit(Binder binder, Node? node, Allowed allowed)
    {
        if (binder.Text(node)?.Replace(" ", "") is not { } text)
        {
            return null;
        }

        var isRate = text is ['/', ..] or ['1', '/', ..];
        var symbol = isRate ? text[(text.IndexOf('/') + 1)..] : text;
        var unit = TimeUnits.Find(symbol);
        var flaw = (unit, binder.Scope.Unit, allowed.Dimension) switch
        {
            (null, _, _) when TimeUnits.Guess(symbol) is { } guess => $"unknown unit '{text}'; write {(isRate ? "/" : "")}{guess.Symbol()}",
            (null, _, _) => $"unknown unit '{text}'; write {Words.Choices(TimeUnits.Symbols)} for times, or /h and the like for rates",
            (_, null, _) => Scope.NoUnit(new Excerpt(text, 0, text.Length)).Message,
            (_, _, Dimension.Time) when isRate => $"'{text}' is the unit of a rate, but times belong here; write {symbol}",
            (_, _, Dimension.Rate) when !isRate => $"'{text}' is the unit of a time, but rates belong here; write /{symbol}",
            (_, _, Dimension.Number or Dimension.Share) => "plain numbers belong here; remove 'unit'",
            _ => null,
        };
        if (flaw is not null)
        {
            binder.Error(node!, flaw);
            return null;
        }

        return isRate ? (binder.Scope.Unit!.Value, unit!.Value, -1) : (unit!.Value, binder.Scope.Unit!.Value, 1);
    }

    private static string? Misfit(DataColumn column, Allowed allowed, TimeUnit? unit) =>
        allowed.Dimension is not (Dimension.Time or null) ? ", but no time belongs here; choose another column"
        : column.Kind == DataKind.TimeStamps && !allowed.TakesTimeStamps
            ? ", which suit only a source's 'times'; choose a column of durations"
        : unit is null ? ", but the scenario has no unit to convert them to; add a line such as 'time_unit: min' at the top"
        : null;
}
