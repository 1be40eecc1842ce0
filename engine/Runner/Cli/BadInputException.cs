namespace Simulazione.Runner.Cli;

/// <summary>Ends a command with <see cref="ExitCode.BadInput"/>. The message says what is wrong and how to mend it.</summary>
internal sealed class BadInputException(string message, Exception? cause = null) : Exception(message, cause);
