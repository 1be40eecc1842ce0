using System.Text;

namespace Simulazione.Loader.Jmt;

/// <summary>Writes a scenario line by line.</summary>
internal sealed class YamlText
{
    private readonly StringBuilder text = new();

    /// <summary>Fifteen digits keep what was typed in JMT, and drop the noise of its arithmetic.</summary>
    public static string Number(double value) => Figures.Literal(value, 15);

    public static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    public static string List(IEnumerable<double> numbers) => List(numbers.Select(Number));

    public static string Map(IEnumerable<(string Key, string Value)> entries) =>
        $"{{{string.Join(", ", entries.Select(entry => $"{entry.Key}: {entry.Value}"))}}}";

    public static string Quoted(string words) => $"'{OneLine(words).Replace("'", "''", StringComparison.Ordinal)}'";

    /// <summary>One value for all if the classes agree, and none is left without.</summary>
    public static string ByClass(IReadOnlyList<(JmtClass Class, string Value)> values, bool keepsApart = false) =>
        !keepsApart && values.All(value => value.Value == values[0].Value)
            ? values[0].Value
            : $"{{by_class: {Map(values.Select(value => (value.Class.Name, value.Value)))}}}";

    public void Comment(string words, int depth = 0) => Line(depth, $"# {OneLine(words)}");

    public void Line(int depth, string line) => text.Append(' ', 2 * depth).Append(line).Append('\n');

    /// <summary>Writes nothing for no entries.</summary>
    public void Block(int depth, string key, IReadOnlyList<(string Key, string Value)> entries)
    {
        if (entries.Count > 0)
        {
            Line(depth, $"{key}:");
        }

        foreach (var (name, value) in entries)
        {
            Line(depth + 1, $"{name}: {value}");
        }
    }

    public override string ToString() => text.ToString();

    private static string OneLine(string words) =>
        string.Concat(words.Select(letter => char.IsControl(letter) || char.IsWhiteSpace(letter) ? ' ' : letter));
}
