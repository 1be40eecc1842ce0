using Simulazione.Runner.Cli;

namespace Simulazione.Runner.Running;

/// <summary>Does one thing to several scenarios. A mistake in one does not keep the others from their turn.</summary>
internal static class Batch
{
    private static readonly ExitCode[] GravestFirst =
        [ExitCode.Interrupted, ExitCode.InternalError, ExitCode.BadInput, ExitCode.NoTrustworthyAnswer, ExitCode.Finding, ExitCode.Done];

    /// <returns>The gravest of the exit codes.</returns>
    public static ExitCode Each(List<ScenarioPath> scenarios, CommandContext context, Func<ScenarioPath, ExitCode> work)
    {
        var gravest = ExitCode.Done;
        var troubled = new List<string>();
        foreach (var scenario in scenarios)
        {
            var code = ErrorBoundary.Guard(context, () => work(scenario));
            if (code == ExitCode.Interrupted || scenarios.Count == 1)
            {
                return code;
            }

            gravest = Array.Find(GravestFirst, candidate => candidate == code || candidate == gravest);
            if (code != ExitCode.Done)
            {
                troubled.Add(scenario.File);
            }
        }

        if (troubled.Count > 0)
        {
            context.Note($"{troubled.Count} of {scenarios.Count} scenarios need a look: {Words.List(troubled, most: 6)}.");
        }

        return gravest;
    }
}
