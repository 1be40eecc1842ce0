using Simulazione.Loader;
using Simulazione.Reports;

namespace Simulazione.Runner.Cli;

/// <summary>
/// Most of a short command's time goes on loading types and libraries. A spare core can do that ahead of need,
/// while the first one reads the command line and the file.
/// </summary>
internal static class HeadStart
{
    private const string Rehearsal = """
        network:
          sources: {jobs: {rate: 1, to: desk}}
          stations: {desk: {service: {exponential: {mean: 0.5}}}}
        """;

    public static void Begin(string[] words)
    {
        if (Environment.ProcessorCount > 1 && words is ["run" or "check" or "solve" or "verify", ..])
        {
            var writesReports = words[0] == "run" && Array.IndexOf(words, "--json") < 0;
            new Thread(() => Rehearse(writesReports)) { IsBackground = true }.Start();
        }
    }

    private static void Rehearse(bool writesReports)
    {
        ScenarioLoader.Load(Rehearsal);
        if (writesReports)
        {
            Report.WarmUp();
        }
    }
}
