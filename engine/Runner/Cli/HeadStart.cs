using Simulazione.Loader.Yaml;
using Simulazione.Reports;
using Simulazione.Reports.Sections;
using Simulazione.Runner.Files;
using Simulazione.Runner.Terminals;
using Simulazione.Runner.Views;

namespace Simulazione.Runner.Cli;

/// <summary>
/// Most of a short command's time is spent loading types and libraries, so a spare core loads them ahead of time. It loads only code that
/// the main thread needs later, because two threads that load the same code just wait for each other.
/// </summary>
internal static class HeadStart
{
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
        YamlReader.WarmUp();
        if (writesReports)
        {
            RehearseOutput();
        }
    }

    private static void RehearseOutput()
    {
        var sample = RehearsalResults.Results();
        Report.Render(sample, sample.Report);
        StoredResults.ToBytes(sample);
        new ResultsView(new Terminal(TextWriter.Null), sample, showsAll: false).Show();
    }
}
