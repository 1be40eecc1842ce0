using System.Globalization;
using Simulazione.Loader.Binding;
using Simulazione.Loader.Diagnostics;
using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;
using Simulazione.Models;

namespace Simulazione.Loader.Points;

/// <summary>A new value for a parameter or a dotted path, from <c>--set</c>, a sweep or an alternative.</summary>
internal sealed record Override(ScalarNode Name, Node Value)
{
    private const string Parameters = "parameters";

    private string ShortName =>
        Name.Text.StartsWith($"{Parameters}.", StringComparison.Ordinal) ? Name.Text[(Parameters.Length + 1)..] : Name.Text;

    /// <summary>The parameter that it sets as a whole, if this file has one of that name.</summary>
    public Entry? ParameterIn(MapNode root) => ParameterNamed(ShortName, root);

    /// <summary>The element of a parameter that it sets, as <c>staff[1]</c> does. A path into the file comes first.</summary>
    public ParameterElement? ElementIn(MapNode root) =>
        Steps(ShortName) is [var name, var digits] && ParameterNamed(name, root) is { } parameter
        && (root[name] is null || ShortName != Name.Text)
        && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var index)
            ? new ParameterElement(parameter, index)
            : null;

    /// <summary>
    /// The file with this value in place, or as it was after reporting a name that matches nothing. Only the nodes along the path are
    /// copied, so the other users of an anchor keep the old value.
    /// </summary>
    public MapNode ApplyTo(MapNode root, DiagnosticLog log)
    {
        try
        {
            var (path, value) = ParameterIn(root) is { } parameter ? ([Parameters, parameter.Name], InTermsOf(parameter))
                : ElementIn(root) is { } element ? ([Parameters, element.Parameter.Name], WithElement(element))
                : (PathIn(root), Value);
            return (MapNode)Replace(root, [ScenarioFormat.Shape], path, value);
        }
        catch (ModelFaultException miss)
        {
            log.Error(miss.Place, miss.Message);
            return root;
        }
    }

    private static string[] Steps(string path) => path.Replace("[", ".").Replace("]", "").Split('.');

    private static Entry? ParameterNamed(string name, MapNode root) =>
        (root[Parameters] as MapNode)?.Entries.FirstOrDefault(entry => entry.Name == name && !entry.IsExtension);

    private static IEnumerable<string> Holders(Node node, string key, string prefix) =>
        node is not MapNode map ? []
        : map.Entries.Where(entry => !entry.IsExtension)
            .SelectMany(entry => entry.Name == key ? [prefix] : Holders(entry.Value, key, $"{prefix}{entry.Name}."));

    // "rate: rate * 1.1" means a tenth more than in the file.
    private Node InTermsOf(Entry parameter)
    {
        if (!Mentions(parameter))
        {
            return Value;
        }

        if (Value is not ScalarNode value || parameter.Value is not ScalarNode old || value.Text.Contains('['))
        {
            return RevisedValue.Of(parameter.Value, new Revision(Name, null, Value));
        }

        var mentions = ExpressionWords.Names(value).Where(name => name.Text == parameter.Name).Reverse().Take(100);
        return new ScalarNode(
            value.Place, mentions.Aggregate(
                value.Text, (text, name) => $"{text[..name.Source.Start]}({old.Text}){text[name.Source.End..]}"));
    }

    private Node WithElement(ParameterElement element) => element.Parameter.Value is ListNode list && !Mentions(element.Parameter)
        ? ReplaceItem(list, [], [element.Index.ToString(CultureInfo.InvariantCulture)], Value)
        : RevisedValue.Of(element.Parameter.Value, new Revision(Name, element.Index, Value));

    private bool Mentions(Entry parameter) =>
        Value is not ScalarNode { IsBroken: true } && Binder.PlainNumber(Value) is null
        && ExpressionWords.NamesWithin(Value).Contains(parameter.Name);

    private string[] PathIn(MapNode root)
    {
        var path = Steps(Name.Text);
        var isParameter = path[0] == Parameters && path.Length > 1;
        if (path.Length <= Limits.Nesting && !isParameter && ScenarioFormat.Shape.IndexOf(path[0]) >= 0)
        {
            return path;
        }

        if (path.Length > (isParameter ? 2 : 1) && ParameterNamed(path[isParameter ? 1 : 0], root) is { } list)
        {
            throw Miss($"an element of a list is numbered from 0, as in {list.Name}[0]");
        }

        var names = (root[Parameters] as MapNode)?.Entries.Where(entry => !entry.IsExtension).Select(entry => entry.Name).ToList() ?? [];
        var model = ModelKinds.All.Select(kind => root.Find(kind.Key)).FirstOrDefault(entry => entry is not null);
        var holder = RunKeyOrNull(path[0]) ?? (model is null ? null : Holders(model.Value, path[0], $"{model.Name}.").FirstOrDefault());
        var meant = Spelling.Closest(
            path[isParameter ? 1 : 0], path.Length == 1 || isParameter ? names : ScenarioFormat.Shape.Keys.Select(key => key.Name));
        throw Miss(
            meant is not null ? $"did you mean '{meant}'?"
            : holder is not null ? $"did you mean '{holder}{Name}'?"
            : names.Count > 0 ? $"write a parameter ({Words.Choices(names)}) or a dotted path such as run.seed"
            : "declare it under 'parameters', or write a dotted path such as run.seed");

        static string? RunKeyOrNull(string key) => Settings.RunBinder.Shape.IndexOf(key) >= 0 ? "run." : null;
    }

    private Node Replace(Node? node, List<Shape> shapes, ReadOnlySpan<string> path, Node value)
    {
        if (path.IsEmpty)
        {
            return value;
        }

        var options = shapes.SelectMany(ShapeWalk.Options).ToList();
        return node switch
        {
            ListNode list => ReplaceItem(list, options, path, value),
            ScalarNode { IsEmpty: false } =>
                throw Miss($"the file has '{node}' there, with no '{path[0]}' inside it; set the whole value instead"),
            _ => ReplaceEntry(node as MapNode ?? new MapNode(Name.Place, []), options, path, value),
        };
    }

    private ListNode ReplaceItem(ListNode list, List<Shape> shapes, ReadOnlySpan<string> path, Node value)
    {
        if (!int.TryParse(path[0], out var index) || index < 0 || index >= list.Items.Count)
        {
            throw Miss($"the list there has {list.Items.Count} items, numbered from 0, and '{path[0]}' is none of them");
        }

        var items = list.Items.ToArray();
        items[index] = Replace(items[index], [.. shapes.OfType<ListShape>().Select(shape => shape.Item)], path[1..], value);
        return new ListNode(list.Place, items);
    }

    private MapNode ReplaceEntry(MapNode map, List<Shape> shapes, ReadOnlySpan<string> path, Node value)
    {
        var entries = map.Entries.ToList();
        var named = shapes.OfType<NamesShape>().Select(shape => shape.Value).ToList();

        // A name may hold dots itself, as the inputs under importance_sampling do.
        var whole = string.Join('.', path);
        var index = named.Count == 0
            ? -1
            : entries.FindIndex(entry => whole == entry.Name || whole.StartsWith($"{entry.Name}.", StringComparison.Ordinal));
        var key = index >= 0 ? entries[index].Name : path[0];
        var keys = shapes.OfType<SectionShape>().SelectMany(section => section.Keys).ToList();
        var own = keys.Where(known => known.Name.Equals(key, StringComparison.OrdinalIgnoreCase)).Select(known => known.Shape).ToList();
        index = index >= 0 || own.Count == 0 ? index : entries.FindIndex(entry => entry.Key.Is(key));
        if (key.StartsWith("x-", StringComparison.OrdinalIgnoreCase)
            || (index < 0 && own.Count == 0 && (named.Count == 0 || path.Length > 1)))
        {
            var known = entries.Where(entry => !entry.IsExtension).Select(entry => entry.Name).Union(keys.Select(known => known.Name));
            throw Miss($"there is no '{key}' there; {Spelling.Suggest(key, known)}");
        }

        var rest = path[(key.AsSpan().Count('.') + 1)..];
        var replaced = Replace(index < 0 ? null : entries[index].Value, [.. own, .. named], rest, value);
        if (index < 0)
        {
            entries.Add(new Entry(new ScalarNode(Name.Place, key), replaced));
        }
        else
        {
            entries[index] = entries[index] with { Value = replaced };
        }

        return new MapNode(map.Place, entries);
    }

    private ModelFaultException Miss(string mend) => new(Name.Place, $"'{Name}' matches nothing in the file; {mend}");
}

internal sealed record ParameterElement(Entry Parameter, int Index)
{
    /// <summary>As an expression would name it.</summary>
    public override string ToString() => FormattableString.Invariant($"{Parameter.Name}[{Index}]");
}
