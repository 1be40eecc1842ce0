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
        Log.Record(Severity.Information, text);
        if (!IsQuiet)
        {
            Error.Paragraph(text, Style.Faint);
        }
    }

    public void Warn(string text)
    {
        Log.Record(Severity.Warning, text);
        Error.Labelled("warning: ", Style.Warning, text);
    }

    public void Fail(string text)
    {
        Log.Record(Severity.Error, text);
        Error.Labelled("error: ", Style.Bad, text);
    }
}
