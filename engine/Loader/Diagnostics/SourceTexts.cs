namespace Simulazione.Loader.Diagnostics;

/// <summary>The texts that places refer to, by file name.</summary>
internal sealed class SourceTexts
{
    private readonly Dictionary<string, string> texts = [];

    /// <summary>Keeps a text, and gives it back with one kind of line break and of space.</summary>
    public string Add(string file, string text) =>
        texts[file] = text.Replace("\r\n", "\n").Replace('\r', '\n').Replace('\u2028', '\n').Replace('\u2029', '\n').Replace('\u00A0', ' ')
            .Replace("\uFEFF", "").Replace("\u200B", "").TrimEnd('\u001A');

    public Diagnostic WithLine(Diagnostic diagnostic)
    {
        var text = texts.GetValueOrDefault(diagnostic.Place.File ?? "", "");
        var number = 0;
        foreach (var range in text.AsSpan().Split('\n'))
        {
            if (++number == diagnostic.Place.Line)
            {
                // Lines are shown in part, and a file may be one line of megabytes with a hundred messages on it.
                return diagnostic with { SourceLine = text.AsMemory(range) };
            }
        }

        return diagnostic;
    }

    /// <summary>The log's messages with their lines, in the order of the texts.</summary>
    public List<Diagnostic> Show(DiagnosticLog log) => log.Messages.Count == 0 ? [] :
    [
        .. log.Messages.Select(WithLine)
            .OrderBy(message => (message.Message == DiagnosticLog.TooMany, message.Place.File != texts.Keys.First()))
            .ThenBy(message => (message.Place.Line, message.Place.Column)),
    ];
}
