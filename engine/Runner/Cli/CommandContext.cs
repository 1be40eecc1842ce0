using Simulazione.Loader.Diagnostics;
using Simulazione.Runner.Terminals;

namespace Simulazione.Runner.Cli;

/// <summary>A command's surroundings, which a test replaces.</summary>
/// <param name="Out">Standard output: the result, and nothing else.</param>
/// <param name="Error">Standard error: mistakes, warnings and progress.</param>
/// <param name="IsQuiet">Whether <c>--quiet</c> was given.</param>
internal sealed record CommandContext(Terminal Out, Terminal Error, RunLog Log, Interrupt Interrupt, bool IsQuiet)
{
    /// <summary>Says what is going on, unless the user asked for quiet.</summary>
    public void Note(string text)
    {
        Log.Record(LogLevel.Information, text);
        if (!IsQuiet)
        {
            Error.Paragraph(text, Style.Faint);
        }
    }

    public void Warn(string text)
    {
        Log.Record(LogLevel.Warning, text);
        Error.Labelled("warning: ", Style.Warning, text);
    }

    /// <summary>Each begins <c>file:line:column:</c> and is never wrapped, so that editors can jump to it.</summary>
    public void Show(IReadOnlyList<Diagnostic> diagnostics)
    {
        foreach (var diagnostic in diagnostics)
        {
            var isError = !diagnostic.IsWarning;
            var lines = diagnostic.Render().Split('\n');
            Log.Record(isError ? LogLevel.Error : LogLevel.Warning, lines[0]);
            Error.Line(lines[0], isError ? Style.Bad : Style.Warning);
            Array.ForEach(lines[1..], line => Error.Line(line));
        }
    }

    public void Fail(string text)
    {
        Log.Record(LogLevel.Error, text);
        Error.Labelled("error: ", Style.Bad, text);
    }
}
