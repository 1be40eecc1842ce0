using Simulazione.Loader.Yaml;
using Simulazione.Models.Expressions;

namespace Simulazione.Loader.Binding;

/// <summary>The parameters at one point. They may use each other in any order, and it remembers which have been read.</summary>
internal sealed class ParameterValues
{
    /// <summary>The offset of an exception that only says that a parameter's own mistake has been reported.</summary>
    public const int AlreadyReported = -1;

    private readonly IReadOnlyList<Entry> entries;
    private readonly Dictionary<string, int> indices = [];
    private readonly ParameterValue?[] values;
    private readonly List<string> reads = [];

    public ParameterValues(IReadOnlyList<Entry> entries)
    {
        this.entries = entries;
        values = new ParameterValue?[entries.Count];
        for (var i = 0; i < entries.Count; i++)
        {
            indices[entries[i].Name] = i;
        }
    }

    public IReadOnlyCollection<string> Names => indices.Keys;

    public int Mark => reads.Count;

    /// <summary>The names that have been read so far, by other parameters too.</summary>
    public IReadOnlyList<string> Reads => reads;

    public bool Has(string name) => indices.ContainsKey(name);

    /// <summary>Null for a parameter with a mistake.</summary>
    public ParameterValue? Peek(string name) => indices.TryGetValue(name, out var index) ? values[index] : null;

    /// <summary>Null for a name that is no parameter, or that of a list.</summary>
    public Quantity? Read(string name)
    {
        if (!indices.TryGetValue(name, out var index))
        {
            return null;
        }

        reads.Add(name);
        return (values[index] ?? throw new ExpressionException(AlreadyReported, $"'{name}' has no value")).Number;
    }

    /// <summary>Null for any name but that of a list.</summary>
    public QuantityList? ReadList(string name)
    {
        var list = Peek(name)?.List;
        if (list is not null)
        {
            reads.Add(name);
        }

        return list;
    }

    public ParameterRead[] ReadSince(int mark) =>
        mark == reads.Count ? [] : [.. reads.Skip(mark).Distinct().Select(name => new ParameterRead(name, Peek(name)))];

    /// <summary>Whether these parameters have the same values here. If so, they count as read.</summary>
    public bool StillHold(ParameterRead[] earlier)
    {
        var hold = Array.TrueForAll(earlier, read => Peek(read.Name) == read.Value);
        if (hold)
        {
            reads.AddRange(Array.ConvertAll(earlier, read => read.Name));
        }

        return hold;
    }

    public void Evaluate(Binder binder)
    {
        if (entries.Count > Limits.Parameters)
        {
            binder.Error(
                entries[Limits.Parameters].Key, $"there are more than {Figures.Count(Limits.Parameters)} parameters, which is the limit");
            return;
        }

        var isStarted = new bool[entries.Count];
        for (var i = 0; i < entries.Count; i++)
        {
            if (!Lexer.IsPlainName(entries[i].Name) || entries[i].Name is "pi" or "inf" or "true" or "false")
            {
                binder.Error(
                    entries[i].Key,
                    $"'{entries[i].Name}' cannot name a parameter; " +
                    "use letters, digits and _, start with a letter, and avoid and, or, not, pi and inf");
            }

            if (Binder.PlainNumber(entries[i].Value) is { } plain)
            {
                values[i] = new ParameterValue(new Quantity(plain));
            }
            else if (!isStarted[i])
            {
                EvaluateWithNeeds(i, isStarted, binder);
            }
        }
    }

    // Depth first, with a list for a stack: a chain of parameters may be thousands long.
    private void EvaluateWithNeeds(int first, bool[] isStarted, Binder binder)
    {
        var path = new List<Step> { StepAt(first) };
        var onPath = new HashSet<int> { first };
        isStarted[first] = true;
        while (path.Count > 0)
        {
            var (index, needs) = path[^1];
            var need = needs.TryDequeue(out var name) ? indices[name] : -1;
            if (need < 0)
            {
                EvaluateOne(index, binder);
                path.RemoveAt(path.Count - 1);
                onPath.Remove(index);
            }
            else if (onPath.Contains(need))
            {
                var cycle = path.SkipWhile(step => step.Index != need).Take(20).Select(step => entries[step.Index].Name);
                binder.Error(
                    entries[need].Key,
                    $"'{entries[need].Name}' depends on itself ({string.Join(" -> ", cycle)} -> {entries[need].Name}); " +
                    "give one of these a number");
            }
            else if (!isStarted[need])
            {
                isStarted[need] = true;
                onPath.Add(need);
                path.Add(StepAt(need));
            }
        }
    }

    private void EvaluateOne(int index, Binder binder)
    {
        var revised = entries[index].Value as RevisedValue;
        values[index] = ParameterBinder.Bind(binder, revised?.Original ?? entries[index].Value);
        foreach (var revision in revised?.Revisions ?? [])
        {
            values[index] = values[index] is { } old ? ParameterBinder.Revise(binder, old, revision) : null;
        }
    }

    private Step StepAt(int index)
    {
        var (name, value) = (entries[index].Name, entries[index].Value);
        var needs = value is not RevisedValue revised
            ? ExpressionWords.NamesWithin(value)
            : revised.Revisions.SelectMany(revision => ExpressionWords.NamesWithin(revision.Value)).Where(need => need != name)
                .Concat(ExpressionWords.NamesWithin(revised.Original));
        return new Step(index, new(needs.Where(Has).Distinct()));
    }

    private sealed record Step(int Index, Queue<string> Needs);
}

internal sealed record ParameterRead(string Name, ParameterValue? Value);
