using Simulazione.Loader.Diagnostics;
using Simulazione.Models;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Simulazione.Loader.Yaml;

/// <summary>Builds nodes from the parser's events, which keeps their places and stops an oversized file early.</summary>
internal sealed class YamlReader
{
    private readonly Dictionary<AnchorName, Node> anchors = [];
    private readonly HashSet<Node> anchored = [];
    private readonly string text;
    private readonly SourcePlace origin;
    private readonly DiagnosticLog log;
    private readonly Parser parser;
    private SourcePlace? openBracket;
    private SourcePlace latest;
    private long size;

    private YamlReader(string text, SourcePlace origin, DiagnosticLog log)
    {
        (this.text, this.origin, this.log, latest) = (text, origin, log, origin);
        parser = new Parser(new StringReader(text));
    }

    /// <summary>Null when the text cannot be read to its end; an empty scalar when it holds nothing.</summary>
    /// <param name="text">With "\n" for every line break.</param>
    /// <param name="origin">The place of its first character.</param>
    public static Node? Read(string text, SourcePlace origin, DiagnosticLog log)
    {
        if (TextSlips.Report(text, origin, log))
        {
            return null;
        }

        var reader = new YamlReader(text, origin, log);
        try
        {
            return reader.ReadDocument();
        }
        catch (ModelFaultException refusal)
        {
            log.Error(refusal.Place, refusal.Message);
            return null;
        }
    }

    /// <summary>The library compiles a regular expression at its first document, which takes longer than all else in reading one.</summary>
    public static void WarmUp() => _ = Constants.DefaultTagDirectives;

    private Node ReadDocument()
    {
        Next();
        Node? root = null;
        while (Next() is DocumentStart)
        {
            var document = ReadNode(Next(), 0);
            Next();
            if (document is not ScalarNode { IsEmpty: true })
            {
                root = root is null
                    ? document
                    : throw new ModelFaultException(
                        document.Place, "a file holds one scenario; remove the '---' above, or move the rest to another file");
            }
        }

        return root ?? new ScalarNode(origin, "");
    }

    private ParsingEvent Next()
    {
        try
        {
            var next = parser.MoveNext() ? parser.Current! : throw new InvalidOperationException("The text ends too soon.");
            latest = PlaceOf(next.Start);
            return next;
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException or OverflowException)
        {
            // The parser reports some malformed text by the framework's exceptions, which carry no place.
            var place = error is YamlException { Start.Index: > 0 } placed ? PlaceOf(placed.Start) : latest;
            throw new SyntaxAdvice(text, origin).Explain(error.Message, place, openBracket);
        }
    }

    private Node ReadNode(ParsingEvent start, int depth)
    {
        var place = PlaceOf(start.Start);
        if (start is AnchorAlias alias)
        {
            var target = anchors.GetValueOrDefault(alias.Value) ?? throw UnknownAnchor(alias, place);
            Count(place, target.Size, depth + target.Depth);
            return target;
        }

        Count(place, 1, depth);
        Node node = start switch
        {
            Scalar scalar => ReadScalar(scalar, place),
            SequenceStart list => new ListNode(place, ReadChildren(place, list.Style == SequenceStyle.Flow, depth, FlowSlips.MendList)),
            MappingStart map => ReadMap(map, place, depth),
            _ => throw new ModelFaultException(place, "a value is missing here"),
        };
        if (start is NodeEvent { Tag: { IsEmpty: false, IsLocal: true } tag })
        {
            log.Error(place, $"'{tag}' reads as a YAML tag, which scenarios do not use; remove it, or put the value in quotes");
        }

        if (start is NodeEvent { Anchor.IsEmpty: false } named)
        {
            anchors[named.Anchor] = node;
            anchored.Add(node);
        }

        return node;
    }

    private ScalarNode ReadScalar(Scalar scalar, SourcePlace place)
    {
        var isQuoted = scalar.Style != ScalarStyle.Plain;
        if (!isQuoted && TextSlips.IsInSmartQuotes(scalar.Value, openBracket is not null))
        {
            throw new ModelFaultException(place, TextSlips.SmartQuotes);
        }

        var width = scalar.End.Index - scalar.Start.Index - (isQuoted ? 2 : 0);
        return new ScalarNode(place, scalar.Value, isQuoted)
        {
            IsVerbatim = scalar.Start.Line == scalar.End.Line && width == scalar.Value.Length,
        };
    }

    private MapNode ReadMap(MappingStart start, SourcePlace place, int depth)
    {
        var children = ReadChildren(place, start.Style == MappingStyle.Flow, depth, FlowSlips.MendMap);
        return new MapNode(place, MapEntries.From(children, anchored.Contains, log));
    }

    private List<Node> ReadChildren(SourcePlace place, bool isInline, int depth, Func<List<Node>, DiagnosticLog, List<Node>> mendInline)
    {
        var outer = openBracket;
        openBracket = isInline ? place : outer;
        var children = new List<Node>();
        for (var next = Next(); next is not (SequenceEnd or MappingEnd); next = Next())
        {
            children.Add(ReadNode(next, depth + 1));
        }

        openBracket = outer;
        return isInline ? mendInline(children, log) : children;
    }

    private void Count(SourcePlace place, long nodes, int depth)
    {
        if (depth > Limits.Nesting)
        {
            throw new ModelFaultException(place, $"this nests more than {Limits.Nesting} levels deep, which is the limit; flatten it");
        }

        if ((size += nodes) > Limits.Nodes)
        {
            throw new ModelFaultException(
                place,
                $"with its aliases written out, the file holds more than {Figures.Count(Limits.Nodes)} keys and values, "
                + "which is the limit; move long lists to a data file, as in {file: data.csv}");
        }
    }

    private ModelFaultException UnknownAnchor(AnchorAlias alias, SourcePlace place)
    {
        var mend = Spelling.Closest(alias.Value.Value, anchors.Keys.Select(anchor => anchor.Value)) is { } closest
            ? $"did you mean '*{closest}'?"
            : $"mark a value with '&{alias.Value}' above this line, and use it only outside that value";
        return new ModelFaultException(place, $"unknown anchor '*{alias.Value}'; {mend}");
    }

    private SourcePlace PlaceOf(Mark mark) =>
        new(origin.File, origin.Line + (int)mark.Line - 1, (int)mark.Column + (mark.Line == 1 ? origin.Column - 1 : 0));
}
