using Simulazione.Runner.Cli;

namespace Simulazione.Runner.Files;

/// <summary>
/// A results folder, held by one process at a time. Whatever is not a result (the lock, journals, drafts, a cluster's files) lives in
/// a hidden folder that tells git to ignore it, and goes when it is no longer needed.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    public const string ScratchName = ".simulazione";

    private const string IgnoreName = ".gitignore";
    private const string LockName = "lock";

    private static readonly TimeSpan BetweenTries = TimeSpan.FromMilliseconds(100);

    private readonly List<string> madeFolders = [];
    private FileStream? held;

    private OutputFolder(string path)
    {
        Location = path;
        Scratch = Path.GetFullPath(Path.Combine(path, ScratchName));
    }

    /// <summary>As the user gave it.</summary>
    public string Location { get; }

    public string Scratch { get; }

    /// <summary>Waits for any other run to leave the folder. A folder that cannot be written is found out here, before the work.</summary>
    public static OutputFolder Hold(string path, CommandContext context, CancellationToken cancellation)
    {
        var folder = FileFailure.Guard("write to", path, () => new OutputFolder(path));
        try
        {
            FileFailure.Guard("write to", path, () => folder.Acquire(context, cancellation));
            return folder;
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Writes every file in full before any takes its place, so that a full disk leaves the earlier results as they were.
    /// </summary>
    /// <param name="isPrecious">Whether to flush the files to disk, which is needed when the journal is about to be deleted.</param>
    public void Publish(IReadOnlyList<OutputFile> files, bool isPrecious)
    {
        var drafts = new List<AtomicFile>();
        try
        {
            foreach (var file in files)
            {
                drafts.Add(AtomicFile.Begin(Path.Combine(Location, file.Name), Scratch));
                drafts[^1].Complete(file.Content, toDisk: isPrecious);
            }

            drafts.ForEach(draft => draft.Commit());
        }
        finally
        {
            drafts.ForEach(draft => draft.Dispose());
        }
    }

    public void Dispose()
    {
        if (held is not null)
        {
            FileFailure.Attempt(() =>
            {
                if (Array.TrueForAll(Directory.GetFileSystemEntries(Scratch), entry => Path.GetFileName(entry) is IgnoreName or LockName))
                {
                    File.Delete(Path.Combine(Scratch, IgnoreName));
                }
            });
            held.Dispose();
        }

        foreach (var folder in madeFolders.Prepend(Scratch))
        {
            FileFailure.RemoveIfEmpty(folder);
        }
    }

    // EWOULDBLOCK on Linux and on macOS, and a sharing violation on Windows.
    private static bool IsHeldByAnother(IOException failure) => failure.HResult is 11 or 35 or unchecked((int)0x80070020);

    private void Acquire(CommandContext context, CancellationToken cancellation)
    {
        var above = Path.GetDirectoryName(Scratch);
        for (; above is not null && !Directory.Exists(above); above = Path.GetDirectoryName(above))
        {
            madeFolders.Add(File.Exists(above) ? throw new IOException($"'{above}' is a file, not a folder") : above);
        }

        for (var tries = 0; !TryLock(); tries++)
        {
            if (tries == 5)
            {
                context.Note($"Waiting for another run that is writing to {Location}. To run beside it, give another folder with --out.");
            }

            cancellation.WaitHandle.WaitOne(BetweenTries);
            cancellation.ThrowIfCancellationRequested();
        }

        File.WriteAllBytes(Path.Combine(Scratch, IgnoreName), "*\n"u8);
        foreach (var leftover in Directory.GetFiles(Scratch, $"*{AtomicFile.DraftEnding}"))
        {
            File.Delete(leftover);
        }
    }

    // The operating system lets go of the lock when its process dies, so a killed run leaves none behind.
    private bool TryLock()
    {
        Directory.CreateDirectory(Scratch);
        try
        {
            var path = Path.Combine(Scratch, LockName);
            held = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
            return true;
        }
        catch (IOException failure) when (IsHeldByAnother(failure) || failure is DirectoryNotFoundException)
        {
            return false;
        }
    }
}

/// <param name="Name">Relative to the results folder, with forward slashes.</param>
internal sealed record OutputFile(string Name, byte[] Content);
