using System.CommandLine;

namespace Simulazione.Runner.Cli;

/// <summary>
/// One command of the program. It adds its arguments and options in its constructor, and is listed in <see cref="Verbs"/>.
/// </summary>
internal abstract class Verb(string name, string description) : Command(name, description)
{
    /// <summary>Shown by <c>--help</c>: what follows the program's name, and what that does.</summary>
    public abstract IReadOnlyList<(string Line, string Effect)> Examples { get; }

    /// <summary>Does the work. Whatever it throws is put into words by <see cref="ErrorBoundary"/>.</summary>
    public abstract ExitCode Execute(ParseResult arguments, CommandContext context);
}
