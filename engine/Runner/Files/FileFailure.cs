using Simulazione.Runner.Cli;

namespace Simulazione.Runner.Files;

/// <summary>Says in plain words why a file could not be read or written.</summary>
internal static class FileFailure
{
    public const string InUse = "it is open in another program, such as Excel. Close it there, and try again";

    private const int NoSpaceOnUnix = 28;
    private const int NoSpaceOnWindows = unchecked((int)0x80070070);

    /// <param name="action">Completes "cannot …", such as "read".</param>
    public static T Guard<T>(string action, string path, Func<T> work)
    {
        try
        {
            return path.Length > 0 ? work() : throw new BadInputException($"cannot {action} a file with an empty name.");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            var reason = failure is UnauthorizedAccessException && Directory.Exists(path) ? "it is a folder" : Reason(failure);
            throw new BadInputException($"cannot {action} '{path}': {reason}.", failure);
        }
    }

    public static void Guard(string action, string path, Action work) => Guard<object?>(action, path, () =>
    {
        work();
        return null;
    });

    /// <summary>For tidying up, where a failure loses nothing and must not hide the outcome of the work.</summary>
    public static void Attempt(Action tidy)
    {
        try
        {
            tidy();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
        }
    }

    public static void RemoveIfEmpty(string folder) => Attempt(() =>
    {
        if (Directory.Exists(folder) && Directory.GetFileSystemEntries(folder).Length == 0)
        {
            Directory.Delete(folder);
        }
    });

    // EWOULDBLOCK on Linux and on macOS; a sharing or a lock violation on Windows.
    public static bool IsInUse(IOException failure) =>
        failure.HResult is 11 or 35 or unchecked((int)0x80070020) or unchecked((int)0x80070021);

    public static string Reason(Exception failure) => failure switch
    {
        FileNotFoundException or DirectoryNotFoundException => "there is no such file or folder",
        UnauthorizedAccessException => "permission denied",
        IOException { HResult: NoSpaceOnUnix or NoSpaceOnWindows } => "the disk is full",
        IOException busy when IsInUse(busy) => InUse,
        _ => failure.Message.Split(" : '")[0].TrimEnd('.'),
    };
}
