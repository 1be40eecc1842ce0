using Simulazione.Loader.Diagnostics;
using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;
using Simulazione.Models;
using Simulazione.Models.Expressions;

namespace Simulazione.Loader.Binding;

/// <summary>
/// Reads the nodes of one point. Every reader gives null for a node that is missing, and null after reporting a mistake, so a caller goes
/// on to find the other mistakes and looks at <see cref="Failures"/> before it builds anything. This part reads structure and words.
/// </summary>
internal sealed partial class Binder
{
    private static readonly Keywords<bool> Flags = new(
        ("true", true), ("false", false), ("yes", true), ("no", false), ("on", true), ("off", false));

    private readonly DiagnosticLog log;

    public Binder(LoadContext context, DiagnosticLog log, Node? parameters)
    {
        (Context, this.log) = (context, log);
        Parameters = new ParameterValues(Named(parameters, "parameter"));
        Scope = new Scope(context.Unit, Parameters.Names, Parameters.Read, Parameters.ReadList) { Clock = context.Clock };
        Parameters.Evaluate(this);
    }

    public LoadContext Context { get; }

    public ParameterValues Parameters { get; }

    public Scope Scope { get; }

    public int Failures => log.Failures;

    public void Error(SourcePlace place, string message) => log.Error(place, message);

    public void Error(Node node, string message)
    {
        if (node is ScalarNode { IsBroken: true })
        {
            log.FailQuietly();
        }
        else
        {
            log.Error(node.Place, message);
        }
    }

    public void Warning(SourcePlace place, string message) => log.Warning(place, message);

    public void Warning(Node node, string message) => log.Warning(node.Place, message);

    /// <summary>Says what should have stood here.</summary>
    public void Expected(Node node, string what) =>
        Error(
            node,
            node is ScalarNode { IsEmpty: true }
                ? $"the value is missing; write {what}"
                : $"expected {what}, but found {node.Description}");

    /// <summary>A mapping with fixed keys. A key with nothing after it counts as an empty one.</summary>
    /// <param name="place">Where to report what is missing, if not at the mapping itself.</param>
    public Section? Section(Node? node, SectionShape shape, SourcePlace? place = null)
    {
        if (node is MapNode or ScalarNode { IsEmpty: true })
        {
            return new Section(place ?? node.Place, (node as MapNode)?.Entries ?? [], shape, log);
        }

        if (node is not null)
        {
            Expected(node, $"{shape.Title}, as {{key: value}} with {Words.Choices(shape.Keys.Select(key => key.Name))}{MappingHint(node)}");
        }

        return null;
    }

    /// <summary>All entries of a mapping whose keys refer to things declared elsewhere.</summary>
    public IReadOnlyList<Entry> Entries(Node? node)
    {
        if (node is not (null or MapNode or ScalarNode { IsEmpty: true }))
        {
            Expected(node, $"name: value pairs{MappingHint(node)}");
        }

        return (node as MapNode)?.Entries ?? [];
    }

    /// <summary>The entries of a mapping that declares names, without those that start with <c>x-</c>.</summary>
    /// <param name="kind">Such as "station".</param>
    public IReadOnlyList<Entry> Named(Node? node, string kind)
    {
        var named = new List<Entry>();
        foreach (var entry in Entries(node))
        {
            if (!entry.IsExtension)
            {
                CheckName(entry.Key, kind);
                named.Add(entry);
            }
            else if (!entry.HasAnchor)
            {
                Warning(entry.Key, $"'{entry.Name}' is ignored, as it starts with x-; to make it a {kind}, call it x_{entry.Name[2..]}");
            }
        }

        return named;
    }

    /// <summary>Checks a name that is being declared.</summary>
    public void CheckName(ScalarNode name, string kind)
    {
        var flaw = name.Text switch
        {
            _ when string.IsNullOrWhiteSpace(name.Text) => "cannot be empty",
            { Length: > Limits.NameLength } => $"has at most {Limits.NameLength} characters",
            _ when name.Text.Any(char.IsControl) => "cannot hold a line break or another control character",
            _ => null,
        };
        if (flaw is not null)
        {
            Error(name, $"the name of a {kind} {flaw}; choose another");
        }
    }

    /// <summary>The items of a list; anything else counts as a list of one.</summary>
    public IReadOnlyList<Node> Items(Node? node)
    {
        if (node is ScalarNode { IsBroken: true })
        {
            log.FailQuietly();
            return [];
        }

        return node is null or ScalarNode { IsEmpty: true } ? [] : (node as ListNode)?.Items ?? [node];
    }

    /// <param name="what">What belongs here, such as "the name of a station".</param>
    public ScalarNode? Scalar(Node? node, string what)
    {
        if (node is ScalarNode { IsEmpty: false, IsBroken: false } scalar)
        {
            return scalar;
        }

        if (node is not null)
        {
            Expected(node, what);
        }

        return null;
    }

    public string? Text(Node? node) => Scalar(node, "text, in quotes if it holds a colon or a bracket")?.Text;

    public bool? Flag(Node? node) => Word(node, Flags, "true or false");

    public T? Word<T>(Node? node, Keywords<T> words, string? what = null)
        where T : struct => WordIndex(node, words, what) is { } index ? words[index] : null;

    /// <param name="what">What belongs here, when it is more than the words.</param>
    public int? WordIndex(Node? node, KeywordShape words, string? what = null)
    {
        if (node is null)
        {
            return null;
        }

        for (var i = 0; i < words.Names.Count; i++)
        {
            if (node is ScalarNode word && word.Is(words.Names[i]))
            {
                return i;
            }
        }

        what ??= Words.Choices(words.Names);
        if (Scalar(node, what) is { } unknown)
        {
            Error(unknown, $"expected {what}, but found '{unknown.Text}'{Spelling.Hint(unknown.Text, words.Names)}");
        }

        return null;
    }

    public int? Lookup(Node? node, NameTable table)
    {
        if (Scalar(node, "a name") is not { } name)
        {
            return null;
        }

        var index = table.Find(name.Text);
        if (index is null && (table.IsIncomplete || log.IsFull))
        {
            log.FailQuietly();
        }
        else if (index is null)
        {
            Error(name, table.Unknown(name.Text));
        }

        return index;
    }

    /// <summary>Binds a node once for all the points at which the parameters that it reads have the same values.</summary>
    /// <param name="bind">Must depend on nothing but the node, the parameters and <paramref name="purpose"/>.</param>
    public T? Once<T>(Node node, Func<T?> bind, object? purpose = null)
        where T : class
    {
        purpose ??= typeof(T);
        if (Context.Recall(node, purpose) is { } memo && Parameters.StillHold(memo.Reads))
        {
            return (T)memo.Value;
        }

        var (failures, mark) = (Failures, Parameters.Mark);
        var value = bind();
        if (value is not null && Failures == failures)
        {
            Context.Remember(node, new Memo(purpose, Parameters.ReadSince(mark), value));
        }

        return value;
    }

    private static string MappingHint(Node node) => node switch
    {
        ListNode => " (with no dashes or square brackets)",
        ScalarNode scalar when scalar.Text.AsSpan().ContainsAny(':', '=') => " (a key is followed by a colon and a space)",
        _ => "",
    };
}
