using Scriban;
using Scriban.Parsing;
using Scriban.Runtime;
using Scriban.Syntax;
using Simulazione.Models;

namespace Simulazione.Reports.Templates;

/// <summary>A user's own Scriban template. Every mistake in it is a <see cref="ModelFaultException"/> at its line and column.</summary>
internal sealed class UserTemplate
{
    private readonly string _path;
    private readonly Template _template;
    private readonly IncludeLoader _loader;

    private UserTemplate(string path, string text, ITemplateFolder folder)
    {
        _path = path;
        _template = Template.Parse(text.ReplaceLineEndings("\n"), path);
        _loader = new IncludeLoader(folder, path[..^Path.GetFileName(path).Length]);
        OutputName = NameOfOutput(Path.GetFileName(path), text);
    }

    /// <summary>The template's own name without <c>.sbn</c>. Its extension decides how text is escaped.</summary>
    public string OutputName { get; }

    public bool IsHtml => Extension is ".html" or ".htm";

    private string Extension => Path.GetExtension(OutputName).ToLowerInvariant();

    /// <param name="path">As errors should name it.</param>
    public static UserTemplate Parse(string path, string text, ITemplateFolder folder)
    {
        var template = new UserTemplate(path, text, folder);
        if (template.OutputName.Equals("results.json", StringComparison.OrdinalIgnoreCase))
        {
            throw template.Fault(default, "this template would overwrite results.json; give it another name");
        }

        return template._template.HasErrors ? throw template.Fault(template._template.Messages) : template;
    }

    public string Render(ScriptObject data, TemplateLimits limits)
    {
        using var clock = new CancellationTokenSource(limits.Time);
        var sandbox = new Sandbox(EscapeFor(Extension), _loader, limits, clock.Token);
        sandbox.PushGlobal(data);
        try
        {
            return _template.Render(sandbox);
        }
        catch (ScriptParserRuntimeException error)
        {
            throw Fault(error.ParserMessages);
        }
        catch (ScriptRuntimeException error)
        {
            throw Fault(error.Span, Explain(error, limits));
        }
    }

    private static string NameOfOutput(string fileName, string text)
    {
        var extension = Path.GetExtension(fileName).ToLowerInvariant();
        var name = extension is ".sbn" or ".scriban" ? fileName[..^extension.Length] : fileName;
        var start = text.AsSpan().TrimStart();
        var isHtml = start.StartsWith("<!doctype html", StringComparison.OrdinalIgnoreCase) ||
            start.StartsWith("<html", StringComparison.OrdinalIgnoreCase);
        return Path.HasExtension(name) ? name : name + (isHtml ? ".html" : ".md");
    }

    private static Func<string, string> EscapeFor(string extension) => extension switch
    {
        ".html" or ".htm" or ".xhtml" or ".svg" or ".xml" => Escaping.Html,
        ".md" or ".markdown" => Escaping.Markdown,
        ".csv" or ".tsv" => Escaping.Csv,
        ".tex" => Escaping.Latex,
        ".json" => Escaping.Json,
        _ => Escaping.Plain,
    };

    /// <summary>Scriban's messages for its limits name its own settings, which a user cannot change.</summary>
    private static string Explain(ScriptRuntimeException error, TemplateLimits limits)
    {
        bool Says(string words) => error.OriginalMessage.Contains(words, StringComparison.OrdinalIgnoreCase);
        return error switch
        {
            ScriptAbortException =>
                $"the template ran for more than {Figures.Number(limits.Time.TotalSeconds)} s; look for a loop that never ends",
            { InnerException: TimeoutException } => "this regular expression takes too long; simplify it",
            _ when Says("iteration limit") => $"a loop took more than {Figures.Count(limits.LoopSteps)} steps; check that it ends",
            _ when Says("recursive depth") =>
                $"functions or includes are nested more than {limits.Depth} deep; check that the recursion ends",
            _ when Says("LimitToString") || Says("OutputLimit") =>
                $"the output or a string would grow beyond {Figures.Count(limits.Characters)} characters",
            _ => error.OriginalMessage,
        };
    }

    private ModelFaultException Fault(IEnumerable<LogMessage> messages)
    {
        var first = messages.First(message => message.Type == ParserMessageType.Error);
        return Fault(first.Span, first.Message);
    }

    private ModelFaultException Fault(SourceSpan span, string message)
    {
        var file = string.IsNullOrEmpty(span.FileName) ? _path : span.FileName;
        var place = new SourcePlace(file, Math.Max(0, span.Start.Line) + 1, Math.Max(0, span.Start.Column) + 1);
        var stop = message[^1] is '.' or '?' ? "" : ".";
        return new ModelFaultException(place, char.ToLowerInvariant(message[0]) + message[1..] + stop);
    }
}
