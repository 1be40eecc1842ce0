using Simulazione.Experiments.Findings;

namespace Simulazione.Reports.Wording;

/// <summary>The command line that gives some results.</summary>
internal static class ShellCommand
{
    /// <param name="further">Settings to add to those of the results.</param>
    public static string Of(Results results, IEnumerable<string> further)
    {
        var file = results.ScenarioFile ?? "scenario.yaml";
        var settings = string.Concat(results.Overrides.Concat(further).Select(setting => $" --set {Quoted(setting)}"));
        return $"simulazione {(results.IsSolution ? "solve" : "run")} {Quoted(file.StartsWith('-') ? "./" + file : file)}{settings}";
    }

    /// <summary>As one word of a POSIX shell, so that pasting the command can run nothing else.</summary>
    private static string Quoted(string word) =>
        word.All(letter => char.IsLetterOrDigit(letter) || "._-=/,+:%".Contains(letter)) ? word : $"'{word.Replace("'", @"'\''")}'";
}
