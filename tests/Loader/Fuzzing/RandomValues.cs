using Simulazione.Loader.Diagnostics;
using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;
using Simulazione.Models;

namespace Simulazione.Loader.Tests.Fuzzing;

/// <summary>Writes values that mostly have the shape which the format asks for, so that they get past the checks of keys.</summary>
internal sealed class RandomValues
{
    private static readonly string[] Plain = ["1", "2", "3", "0.5", "0.25", "10"];

    private static readonly string[] Odd =
    [
        "0", "-1", "inf", "-inf", "1e308", "-1e308", "1e-308", "5e-324", "1e-12", "1e9", "1e15", "2^31", "0/0", "20 min", "6/h",
        "t", "n", "x", "1/x", "exit", "all", "default", "true", "~", "\"\"", "[]", "{}", "[[]]",
        "desk.wait < 1", "\"quantile(desk.wait, 0.5)\"", "run.seed", "parameters", "network",
    ];

    private readonly Random random;
    private readonly Node root;
    private readonly List<string> names = [];

    public RandomValues(Random random, string scenario)
    {
        this.random = random;
        root = YamlReader.Read(scenario, new SourcePlace("", 1, 1), new DiagnosticLog())!;
        Gather(root, ScenarioFormat.Shape);
    }

    /// <summary>A dotted path into the scenario, and a value for it.</summary>
    public string Override()
    {
        var (path, node, shape) = (new List<string>(), (Node?)root, (Shape)ScenarioFormat.Shape);
        while (node is MapNode { Entries.Count: > 0 } map && (path.Count == 0 || random.Next(8) > 0))
        {
            var keys = ShapeWalk.Options(shape).OfType<SectionShape>().SelectMany(section => section.Keys).ToList();
            var present = path.Count == 0 ? map.Entries.MaxBy(entry => entry.Value.Size)! : Pick(map.Entries);
            path.Add(keys.Count > 0 && random.Next(3) == 0 ? Pick(keys).Name : present.Name);
            (node, shape) = (map[path[^1]], Inside(shape, path[^1]));
        }

        return $"{string.Join('.', path)}={Of(shape)}";
    }

    public string Of(Shape shape, int depth = 0) => (depth > 6 || random.Next(30) == 0 ? Shapes.Anything : shape) switch
    {
        DefinedShape defined => Of(defined.Target, depth),
        EitherShape either => Of(Pick(either.Options), depth),
        KeywordShape words => Pick(words.Names),
        ListShape list => $"[{Several(() => Of(list.Item, depth + 1))}]",
        NamesShape named => $"{{{Several(() => $"{Pick<string>(random.Next(8) == 0 ? Odd : names)}: {Of(named.Value, depth + 1)}")}}}",
        SectionShape section => $"{{{string.Join(", ", SomeKeys(section).Select(key => $"{key.Name}: {Of(key.Shape, depth + 1)}"))}}}",
        ScalarShape { Kind: ScalarKind.Flag } => Pick(["true", "false"]),
        ScalarShape { Kind: ScalarKind.Text } => Pick(names),
        _ => Pick<string>(random.Next(8) switch { 0 => names, < 3 => Odd, _ => Plain }),
    };

    private static Shape Inside(Shape shape, string key) =>
        ShapeWalk.Options(shape).OfType<SectionShape>().SelectMany(section => section.Keys)
            .FirstOrDefault(known => known.Name == key)?.Shape
        ?? ShapeWalk.Options(shape).OfType<NamesShape>().FirstOrDefault()?.Value
        ?? Shapes.Anything;

    private IEnumerable<Key> SomeKeys(SectionShape section) =>
        section.Keys.Where(key => key.IsRequired || random.Next(2 * section.Keys.Count) == 0).Append(Pick(section.Keys)).Distinct();

    private void Gather(Node node, Shape shape)
    {
        foreach (var entry in (node as MapNode)?.Entries ?? [])
        {
            names.AddRange(ShapeWalk.Options(shape).Any(option => option is NamesShape) ? [entry.Name] : []);
            Gather(entry.Value, Inside(shape, entry.Name));
        }
    }

    private string Several(Func<string> one) => string.Join(", ", Enumerable.Range(0, Pick([1, 2, 2, 2, 3])).Select(_ => one()));

    private T Pick<T>(IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];
}
