namespace Simulazione.Runner.Cli;

/// <summary>Every command, in the order that the help lists them. Only the one that is asked for is built, to keep start-up short.</summary>
internal static class Verbs
{
    public static IReadOnlyList<(string Name, Func<Verb> Create)> All { get; } =
    [
        // Scenarios.

        // Starting a file.

        // Stored results.

        // Data.

        // Random numbers.

        // Other tools' models.
    ];
}
