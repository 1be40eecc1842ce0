using System.Text;

namespace Simulazione.Loader.Binding;

/// <summary>The declared names of one kind, numbered in the order of their declaration.</summary>
/// <param name="kind">Such as "station".</param>
internal sealed class NameTable(string kind)
{
    private readonly Dictionary<string, int> indices = [];
    private readonly List<string> names = [];
    private readonly Dictionary<string, string> complaints = [];

    public NameTable(string kind, IEnumerable<string> names)
        : this(kind)
    {
        foreach (var name in names)
        {
            Add(name);
        }
    }

    public IReadOnlyList<string> Names => names;

    public int Count => names.Count;

    /// <summary>How to declare one, said when there is none.</summary>
    public string? HowToDeclare { get; init; }

    /// <summary>Set when a declaration could not be read, so that an unknown name may be no second mistake.</summary>
    public bool IsIncomplete { get; set; }

    /// <summary>The name's index, which is new unless it is already there.</summary>
    public int Add(string name)
    {
        if (indices.TryAdd(name, names.Count))
        {
            names.Add(name);
        }

        return indices[name];
    }

    public int? Find(string name) => indices.TryGetValue(name, out var index) ? index : null;

    public string Unknown(string name)
    {
        if (!complaints.TryGetValue(name, out var complaint))
        {
            var mend = name.StartsWith("x-", StringComparison.OrdinalIgnoreCase)
                ? $"keys that start with x- are ignored, so call it x_{name[2..]}"
                : HasSeparateAccent(name) != names.Exists(HasSeparateAccent) && !Ascii.IsValid(name)
                    ? $"accents that look alike may differ, so copy the name from its declaration; {Spelling.Suggest(name, names)}"
                : (names.Count == 0 ? HowToDeclare : null) ?? Spelling.Suggest(name, names);
            complaints[name] = complaint = $"unknown {kind} '{name}'; {mend}";
        }

        return complaint;
    }

    // macOS writes à as a followed by a combining accent.
    private static bool HasSeparateAccent(string name) => name.AsSpan().ContainsAnyInRange('\u0300', '\u036F');
}
