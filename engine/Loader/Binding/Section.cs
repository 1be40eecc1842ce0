using Simulazione.Loader.Diagnostics;
using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;
using Simulazione.Models;

namespace Simulazione.Loader.Binding;

/// <summary>A mapping whose keys have been checked against the format. Only keys that the format has can be asked for.</summary>
internal sealed class Section
{
    private readonly Entry?[] entries;
    private readonly SectionShape shape;
    private readonly DiagnosticLog log;

    public Section(SourcePlace place, IReadOnlyList<Entry> written, SectionShape shape, DiagnosticLog log)
    {
        (Place, this.shape, this.log) = (place, shape, log);
        entries = new Entry?[shape.Keys.Count];
        var (unknown, bare) = (new List<Entry>(), -1);
        foreach (var entry in written)
        {
            if (shape.IndexOf(entry.Name) is >= 0 and var index)
            {
                Accept(entry, index);
                bare = entry.Value is ScalarNode { IsEmpty: true } ? index : -1;
            }
            else if (!entry.IsExtension && bare >= 0 && KeyAdvice.FitsInside(entry, shape.Keys[bare].Shape))
            {
                RefuseUnindented(entry, bare);
            }
            else if (!entry.IsExtension)
            {
                unknown.Add(entry);
            }
        }

        unknown.ForEach(Refuse);
        for (var i = 0; i < entries.Length; i++)
        {
            if (entries[i] is null && shape.Keys[i].IsRequired)
            {
                Missing($"{shape.Title} needs '{shape.Keys[i].Name}'. {shape.Keys[i].Help}", shape.Keys[i].Name);
            }
        }
    }

    public SourcePlace Place { get; }

    /// <summary>Whether it holds a key that could not be placed, which may be the very one that seems to be missing.</summary>
    public bool HasStrayKeys { get; private set; }

    /// <summary>The keys that are present, as the format spells them.</summary>
    public IEnumerable<string> Keys => shape.Keys.Where((_, index) => entries[index] is not null).Select(key => key.Name);

    public Node? this[string key] => Find(key)?.Value;

    /// <summary>Stands in for one that has been reported as no mapping at all. It is empty, and says nothing more.</summary>
    public static Section Unreadable(SourcePlace place, SectionShape shape) => new(place, [], shape, new DiagnosticLog());

    public bool Has(string key) => Find(key) is not null;

    public bool Requires(string key) => shape.Keys[shape.IndexOf(key)].IsRequired;

    /// <summary>Where the key is written, or else the section.</summary>
    public SourcePlace PlaceOf(string key) => Find(key)?.Key.Place ?? Place;

    public Dictionary<string, SourcePlace> KeyPlaces() => Keys.ToDictionary(key => key, PlaceOf);

    /// <summary>The one of these keys that is present. None, or several, is an error and gives null.</summary>
    public string? OneOf(params string[] keys)
    {
        if (!Array.Exists(keys, Has))
        {
            Missing($"{shape.Title} needs one of {Words.Choices(keys)}");
        }

        return AtMostOneOf(keys);
    }

    public string? AtMostOneOf(params string[] keys)
    {
        var present = Array.FindAll(keys, Has);
        if (present.Length > 1)
        {
            var later = present.MaxBy(key => (PlaceOf(key).File != Place.File, PlaceOf(key).Line, PlaceOf(key).Column))!;
            log.Error(PlaceOf(later), $"{Words.Choices(present.Select(key => $"'{key}'"), " and ")} do not go together; keep one of them");
        }

        return present.Length == 1 ? present[0] : null;
    }

    /// <summary>Refuses a key that would be ignored here.</summary>
    public void OnlyWith(string key, bool applies, string what)
    {
        if (Has(key) && !applies)
        {
            log.Error(PlaceOf(key), $"'{key}' goes only with {what}; add that, or remove '{key}'");
        }
    }

    /// <summary>Reports that something is missing, unless a stray key has already been reported in its stead.</summary>
    public void Missing(string message, string key = "")
    {
        if (HasStrayKeys || log.StrayKeys.Contains(key))
        {
            log.FailQuietly();
        }
        else
        {
            log.Error(Place, message);
        }
    }

    private Entry? Find(string key) =>
        shape.IndexOf(key) is >= 0 and var index
            ? entries[index]
            : throw new ArgumentException($"The format has no '{key}' in {shape.Title}.");

    private void Accept(Entry entry, int index)
    {
        var name = shape.Keys[index].Name;
        if (entries[index] is { } earlier)
        {
            log.Error(
                entry.Key.Place, $"duplicate key '{name}', already given as '{earlier.Name}' on line {earlier.Key.Place.Line}; keep one");
            return;
        }

        if (entry.Name != name)
        {
            log.Warning(entry.Key.Place, $"'{entry.Name}' is read as '{name}'; keys are written in lower case");
        }

        entries[index] = entry;
    }

    // The key above it then seems to have no value, which is the same mistake.
    private void RefuseUnindented(Entry entry, int above)
    {
        log.Error(entry.Key.Place, $"unknown key '{entry.Name}' in {shape.Title}; indent it under '{shape.Keys[above].Name}'");
        entries[above] = entries[above]! with { Value = new ScalarNode(entry.Key.Place, entry.Name) { IsBroken = true } };
    }

    // A misspelt key stands in for the one that was meant, so that its value is checked too and nothing seems to be missing.
    private void Refuse(Entry entry)
    {
        var (meant, message) = log.IsFull ? (null, "") : KeyAdvice.For(entry, shape);
        log.Error(entry.Key.Place, message);
        if (meant is not null && shape.IndexOf(meant) is var index && entries[index] is null)
        {
            entries[index] = entry;
        }
        else
        {
            HasStrayKeys = true;
            log.StrayKeys.Add(entry.Name);
        }
    }
}
