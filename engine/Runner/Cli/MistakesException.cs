using Simulazione.Loader.Diagnostics;

namespace Simulazione.Runner.Cli;

/// <summary>Ends a command with <see cref="ExitCode.BadInput"/>, for mistakes that have a place in a file.</summary>
internal sealed class MistakesException(IReadOnlyList<Diagnostic> diagnostics) : Exception(string.Join('\n', diagnostics))
{
    public IReadOnlyList<Diagnostic> Diagnostics => diagnostics;
}
