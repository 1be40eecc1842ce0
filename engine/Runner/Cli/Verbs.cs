using Simulazione.Runner.Commands;
using Simulazione.Runner.Slurm;

namespace Simulazione.Runner.Cli;

/// <summary>Every command, in the order that the help lists them. Only the one that is asked for is built, to keep start-up short.</summary>
internal static class Verbs
{
    public static IReadOnlyList<(string Name, Func<Verb> Create)> All { get; } =
    [
        // Scenarios.
        ("run", () => new RunVerb()),
        ("check", () => new CheckVerb()),
        ("solve", () => new SolveVerb()),
        (TaskVerb.Word, () => new TaskVerb()),

        // Starting a file.
        ("new", () => new NewVerb()),
        ("schema", () => new SchemaVerb()),

        // Stored results.
        ("diff", () => new DiffVerb()),
        ("verify", () => new VerifyVerb()),
        ("report", () => new ReportVerb()),

        // Data.
        ("fit", () => new FitVerb()),
        ("hurst", () => new HurstVerb()),

        // Random numbers.
        ("rng", () => new RngVerb()),
        ("sample", () => new SampleVerb()),

        // Other tools' models.
        ("import", () => new ImportVerb()),
    ];
}
