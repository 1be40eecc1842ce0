namespace Simulazione.Loader.Format;

/// <summary>
/// What may be written at some place of a scenario. Binders check keys against these shapes, and the JSON Schema is written from them.
/// </summary>
internal abstract class Shape;

internal enum ScalarKind
{
    /// <summary>A number, or an expression as text.</summary>
    Number,

    /// <summary>Any scalar: YAML would take some names for numbers or flags.</summary>
    Text,
    Flag,
    Anything,
}

internal sealed class ScalarShape(ScalarKind kind) : Shape
{
    public ScalarKind Kind { get; } = kind;
}

internal sealed class ListShape(Shape item) : Shape
{
    public Shape Item { get; } = item;
}

/// <summary>A mapping whose keys are the user's own names.</summary>
internal sealed class NamesShape(Shape value) : Shape
{
    public Shape Value { get; } = value;
}

internal sealed class EitherShape(IReadOnlyList<Shape> options) : Shape
{
    public IReadOnlyList<Shape> Options { get; } = options;
}

/// <summary>A shape that is built on first use and written once in the schema, so it may contain itself.</summary>
internal sealed class DefinedShape(string name, Func<Shape> build) : Shape
{
    public string Name { get; } = name;

    public Shape Target => field ??= build();
}

/// <summary>A mapping with fixed keys.</summary>
/// <param name="title">What it is in a sentence, such as "a station".</param>
internal sealed class SectionShape(string title, params Key[] keys) : Shape
{
    public string Title { get; } = title;

    public IReadOnlyList<Key> Keys => keys;

    public int IndexOf(string name)
    {
        for (var i = 0; i < keys.Length; i++)
        {
            if (keys[i].Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return i;
            }
        }

        return -1;
    }
}

/// <param name="Help">A sentence for an editor's hover help, which is also the hint when a required key is missing.</param>
internal sealed record Key(string Name, Shape Shape, string Help)
{
    public bool IsRequired { get; init; }

    /// <summary>Names that other tools or textbooks use for this key. They are refused, and the error suggests this key.</summary>
    public IReadOnlyList<string> MistakenFor { get; init; } = [];
}

internal class KeywordShape(IReadOnlyList<string> names) : Shape
{
    public IReadOnlyList<string> Names { get; } = names;
}

/// <summary>One of a few fixed words, and what each stands for.</summary>
internal sealed class Keywords<T>(params (string Name, T Value)[] words) : KeywordShape(NamesOf(words))
{
    public T this[int index] => words[index].Value;

    // A loop rather than LINQ, because library generics over value types would have to be compiled at every start.
    private static string[] NamesOf((string Name, T Value)[] words)
    {
        var names = new string[words.Length];
        for (var i = 0; i < names.Length; i++)
        {
            names[i] = words[i].Name;
        }

        return names;
    }
}
