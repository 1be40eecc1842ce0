using Simulazione.Models.Seam;

namespace Simulazione.Models.Expressions;

/// <summary>The names and functions that one place in a scenario adds to the language. Its names hide parameters.</summary>
internal class Vocabulary
{
    private List<string>? oddNames;

    public static Vocabulary None { get; } = new();

    public virtual IEnumerable<string> Names => [];

    public virtual IEnumerable<string> Functions => [];

    /// <summary>The names that hold spaces or signs. They are looked for once, on first use.</summary>
    public virtual IReadOnlyList<string> OddNames =>
        oddNames ??= [.. Names.Where(name => Lexer.IsOddName(name) && name.Any(char.IsLetter))];

    /// <summary>The full name of which this unknown one is a part, as <c>job.size</c> is for <c>size</c>.</summary>
    public virtual string? FullNameOf(string name) => null;

    /// <summary>Null for a name that it does not know; likewise for the other two.</summary>
    public virtual Term? Name(NameNode name) => null;

    public virtual Term? Call(CallNode call, Resolver resolver) => null;

    public virtual Term? Element(IndexNode element, Resolver resolver) => null;
}

/// <summary>Values that are supplied in the order of their names.</summary>
internal class NamedValues : Vocabulary
{
    private readonly Dictionary<string, int> slots = [];
    private readonly IReadOnlyList<Dimension>? dimensions;

    public NamedValues(IReadOnlyList<string> names, IReadOnlyList<Dimension>? dimensions = null)
    {
        this.dimensions = dimensions;
        for (var slot = 0; slot < names.Count; slot++)
        {
            slots.TryAdd(names[slot], slot);
        }
    }

    public override IEnumerable<string> Names => slots.Keys;

    public override Term? Name(NameNode name) =>
        slots.TryGetValue(name.Name, out var slot)
            ? new Variable(name.Source, slot, dimensions is null ? null : Units.TimePower(dimensions[slot]))
            : null;
}
