using System.Globalization;
using Simulazione.Experiments.Search.Space;
using Simulazione.Loader.Binding;
using Simulazione.Loader.Diagnostics;
using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;
using Simulazione.Models.Expressions;

namespace Simulazione.Loader.Points;

/// <summary>Reads one entry of <c>over</c>. It makes one choice, or one for each element of a list parameter.</summary>
/// <param name="entry">The name, with its range or its options as the value.</param>
internal sealed class ChoiceBinder(Binder binder, MapNode root, Override entry)
{
    /// <summary>A longer list of numbers is taken to be in a meaningful order, since trying every one at each step would be slow.</summary>
    private const int MostUnorderedNumbers = 12;

    private const int MostOptions = 10_000;
    private const double MostSteps = 1e12;

    private static readonly SectionShape Range = new(
        "a range to search",
        new Key("from", Shapes.OneOrMore(Shapes.Number), "The least value, or a list with one for each element.")
        {
            IsRequired = true,
            MistakenFor = ["start", "min", "low"],
        },
        new Key("to", Shapes.OneOrMore(Shapes.Number), "The greatest value, or a list with one for each element.")
        {
            IsRequired = true,
            MistakenFor = ["stop", "end", "max", "high"],
        },
        new Key("step", Shapes.Number, "The distance between values. Without it, the range is continuous.") { MistakenFor = ["by"] });

    public static Shape Shape => Shapes.Either(Shapes.ListOf(Shapes.Anything), Range, Shapes.Expression);

    private Entry? Parameter => entry.ParameterIn(root);

    /// <summary>None after reporting a mistake, or if the command line sets the name.</summary>
    public List<Choice> Bind(IReadOnlyList<Override> pinned)
    {
        var misses = new DiagnosticLog();
        (entry with { Value = new ScalarNode(entry.Value.Place, "0") }).ApplyTo(root, misses);
        if (misses.Messages is [var miss, ..])
        {
            binder.Error(miss.Place, miss.Message);
            return [];
        }

        var written = WrittenValue();
        var choices = entry.Value is MapNode ? InRange(binder.Section(entry.Value, Range)!, written) : Among(written);
        var parameter = Parameter ?? entry.ElementIn(root)?.Parameter;
        if (pinned.Any(pin => pin.Name.Text == entry.Name.Text || (parameter is not null && pin.ParameterIn(root) == parameter)))
        {
            return [];
        }

        // If the command line sets some elements of a list, the others are set one by one.
        var held = pinned.Select(pin => pin.ElementIn(root)?.ToString()).ToHashSet();
        return !choices.Exists(choice => held.Contains(choice.Name))
            ? choices
            : [.. choices.Where(choice => !held.Contains(choice.Name))
                .Select(choice => choice with { Target = choice.Name, Element = null })];
    }

    private static double[] NumbersOf(ParameterValue? value) => value?.List?.Values ?? (value?.Number is { } one ? [one.Value] : []);

    private static double PowerOf(ParameterValue? value) => value?.List?.TimePower ?? value?.Number?.TimePower ?? 0;

    private Choice Named(int? element) => new(Parameter?.Name ?? entry.ElementIn(root)?.ToString() ?? entry.Name.Text, element);

    private Node? WrittenNode() => Parameter?.Value ?? entry.Name.Text.Replace("[", ".").Replace("]", "").Split('.').Aggregate(
        (Node?)root,
        (node, step) => node is ListNode list && int.TryParse(step, CultureInfo.InvariantCulture, out var index)
            ? list.Items.ElementAtOrDefault(index)
            : (node as MapNode)?[step]);

    /// <summary>The file's own value; null if that is not a number or a list parameter.</summary>
    private ParameterValue? WrittenValue()
    {
        if (entry.ElementIn(root) is { } element)
        {
            var list = binder.Parameters.Peek(element.Parameter.Name)?.List;
            if (element.Index < list?.Values.Length)
            {
                return new ParameterValue(new Quantity(list.Values[element.Index], list.TimePower));
            }

            binder.Error(entry.Name, $"'{entry.Name}' matches nothing in the file; '{element.Parameter.Name}' has no such element");
            return null;
        }

        return Parameter is { } parameter ? binder.Parameters.Peek(parameter.Name)
            : NumberIn(WrittenNode()) is { } number ? new ParameterValue(number)
            : null;
    }

    private Quantity? NumberIn(Node? node)
    {
        try
        {
            return node is ScalarNode { IsEmpty: false, Text: var text } ? binder.Scope.Evaluate(text) : null;
        }
        catch (ExpressionException)
        {
            // It is a word, or an expression that only the model can work out.
            return null;
        }
    }

    private List<Choice> Among(ParameterValue? written)
    {
        var before = binder.Failures;
        if (entry.Value is not ListNode { Items.Count: > 0 } && !NumberLists.IsMeantAsArray(binder, entry.Value))
        {
            binder.Expected(entry.Value, "a range, as {from: 1, to: 9, step: 1}, or a list of options, as [2, 4, 8]");
            return [];
        }

        var options = SweepValues.Bind(binder, entry.Value).ToList();
        if (options.Count > MostOptions)
        {
            binder.Error(entry.Value, $"there are more than {Figures.Count(MostOptions)} options, which is the limit; write a range");
        }

        // A parameter is a number or a list of them, so an option that is neither is a mistake now, not an invalid design later.
        options.Take(Parameter is null ? 0 : MostOptions).ToList().ForEach(option => ParameterBinder.Bind(binder, option));
        var isOrdered = options.Count > MostUnorderedNumbers && options.TrueForAll(option => NumberIn(option) is not null);
        options = isOrdered ? [.. options.OrderBy(option => NumberIn(option)!.Value.Value)] : options;
        var isByElement = written?.List is not null && options.TrueForAll(option => NumberIn(option) is not null);
        return binder.Failures > before ? []
            : isByElement ? [.. NumbersOf(written).Select((value, index) => Started(Named(index), value))]
            : [Started(Named(null), written?.Number?.Value)];

        Choice Started(Choice choice, double? value)
        {
            var distances = options.ConvertAll(option =>
                value is { } own && NumberIn(option) is { } number ? Math.Abs(number.Value - own)
                : $"{option}" == $"{WrittenNode()}" ? 0
                : double.PositiveInfinity);
            return choice.Among(options.ConvertAll(Written), isOrdered || options.Count <= 2) with
            {
                Start = distances.IndexOf(distances.Min()),
                StartsAsWritten = distances.Min() == 0,
            };
        }

        // Text that was quoted in the file must be quoted again, or its commas and brackets would be read as YAML.
        static string Written(Node node) => node switch
        {
            ScalarNode { IsQuoted: true } text => $"'{text.Text.ReplaceLineEndings(" ").Replace("'", "''")}'",
            ListNode list => $"[{string.Join(", ", list.Items.Select(Written))}]",
            MapNode map => $"{{{string.Join(", ", map.Entries.Select(item => $"{Written(item.Key)}: {Written(item.Value)}"))}}}",
            _ => $"{node}".ReplaceLineEndings(" "),
        };
    }

    private List<Choice> InRange(Section section, ParameterValue? written)
    {
        var before = binder.Failures;
        var given = Array.ConvertAll(["from", "to", "step"], key => section[key] is { } node ? ParameterBinder.Bind(binder, node) : null);
        var (starts, powers) = (NumbersOf(written), given.Append(written).Select(PowerOf).Where(power => power != 0).Distinct().ToList());
        if (powers is not ([] or [1] or [-1]))
        {
            binder.Error(section.Place, $"'{entry.Name}' and its range must all be times, all be rates, or all be plain numbers");
        }

        foreach (var (key, value) in new[] { ("from", given[0]), ("to", given[1]), ("step", given[2]) })
        {
            if (value?.List is { } list && (key == "step" || written?.List is null || list.Values.Length != starts.Length))
            {
                var each = key != "step" && written?.List is not null ? $", or {starts.Length} for the elements of '{entry.Name}'" : "";
                binder.Error(section[key]!, $"write one number here{each}");
            }
            else if (NumbersOf(value).Any(number => !double.IsFinite(number) || (key == "step" && number <= 0)))
            {
                var rule = key == "step" ? "above 0; leave it out for a continuous range" : "a finite number";
                binder.Error(section[key]!, $"'{key}' must be {rule}");
            }
        }

        if (binder.Failures > before || given[0] is null || given[1] is null)
        {
            return [];
        }

        // The values are counted in the unit that the range was written in, so that labels read 7/h and not 0.11666.
        var (power, own) = (powers.FirstOrDefault(), binder.Scope.Unit ?? default);
        var unit = new[] { section["step"], section["to"], section["from"] }
            .Select(node => ExpressionWords.Unit(node, binder.Parameters.Has))
            .FirstOrDefault(found => found is not null) ?? own;
        var suffix = power == 0 ? "" : SweepValues.Suffix(binder, power, unit);
        List<Choice> choices = [];
        for (var index = 0; index < Math.Max(1, starts.Length) && binder.Failures == before; index++)
        {
            var (from, to, step) = (At(given[0], index)!.Value, At(given[1], index)!.Value, At(given[2], index));
            if (from > to || (to - from) / (step ?? 1e300) > MostSteps)
            {
                var mend = from > to ? "'from' must not be above 'to'; swap them" : "the range has too many steps; leave 'step' out";
                binder.Error(section.Place, mend);
                break;
            }

            var choice = Named(written?.List is null ? null : index).InRange(from, to, step, suffix);
            choices.Add(At(written, index) is { } start ? choice.StartingNear(start) : choice with { Start = choice.Last / 2 });
        }

        return choices;

        double? At(ParameterValue? value, int index) =>
            (value?.List?.Values[index] ?? value?.Number?.Value) is { } number ? Figures.Rounded(InUnit(number), 14) : null;

        double InUnit(double number) =>
            power > 0 ? TimeUnits.Convert(number, own, unit) : power < 0 ? TimeUnits.Convert(number, unit, own) : number;
    }
}
