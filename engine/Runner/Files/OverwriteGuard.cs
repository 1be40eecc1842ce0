using Simulazione.Runner.Cli;
using Simulazione.Runner.Running;

namespace Simulazione.Runner.Files;

/// <summary>Keeps the files that a run writes from replacing those that it reads, or each other.</summary>
/// <param name="inputs">The scenario, its data and its template.</param>
internal sealed class OverwriteGuard(IEnumerable<string> inputs)
{
    private readonly List<(string Flag, string Path)> claimed = [];

    /// <summary>
    /// Whether two paths could be one file. Case is ignored on every system: Windows and macOS ignore it, and a folder made on Linux may be
    /// cloned there.
    /// </summary>
    public static bool AreSameFile(string one, string other) =>
        string.Equals(Key(one), Key(other), StringComparison.OrdinalIgnoreCase);

    /// <summary>Refuses a file that an option names, if it is a scenario, an input, or the file of another option.</summary>
    /// <param name="example">A name to suggest, such as <c>events.csv</c>.</param>
    public void Claim(string flag, string path, string example) => FileFailure.Guard("write", path, () =>
    {
        var mend = $"Give it a file of its own, as in {flag} {example}.";
        if ((InputAt(path) ?? (ScenarioPaths.IsScenario(path) ? path : null)) is { } input)
        {
            throw new BadInputException($"{flag} would write over '{input}'. {mend}");
        }

        // Any number of options may write to a device such as /dev/null.
        if (!AtomicFile.IsDevice(path) && claimed.Find(other => AreSameFile(other.Path, path)).Flag is { } rival)
        {
            throw new BadInputException($"{flag} would write over the file of {rival}. {mend}");
        }

        claimed.Add((flag, path));
    });

    /// <summary>Refuses a file of a results folder that would take the place of an input, or of an option's file.</summary>
    public void RequireFree(string result)
    {
        if (TakenAt(result) is { } taken)
        {
            throw new BadInputException($"the results would write over '{taken}'. Rename that file, or name another folder with --out.");
        }
    }

    public string? TakenAt(string path) => InputAt(path) ?? claimed.Find(other => AreSameFile(other.Path, path)).Path;

    // macOS takes an accented letter for the same whether it is one character or two.
    private static string Key(string path) => Links.RealPath(path).Normalize();

    private string? InputAt(string path) => AtomicFile.IsDevice(path) ? null
        : inputs.FirstOrDefault(input => File.Exists(input) && AreSameFile(input, path));
}
