using Simulazione.Reports;
using Simulazione.Runner.Cli;

namespace Simulazione.Runner.Files;

/// <summary>
/// A results folder, held by one process at a time. Whatever is not a result (the lock, journals, drafts, a cluster's files) lives in
/// a hidden folder that tells git to ignore it, and goes when it is no longer needed. A link beneath the folder is never followed:
/// where one stands in the way, it is replaced.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    public const string ScratchName = ".simulazione";

    private const string IgnoreName = ".gitignore";
    private const string LockName = "lock";

    private static readonly TimeSpan BetweenTries = TimeSpan.FromMilliseconds(100);

    private readonly List<string> madeFolders = [];
    private readonly OverwriteGuard? guard;
    private FileStream? held;

    private OutputFolder(string path, OverwriteGuard? guard)
    {
        this.guard = guard;
        Location = path;
        Scratch = Path.GetFullPath(Path.Combine(path, ScratchName));
    }

    /// <summary>As the user gave it.</summary>
    public string Location { get; }

    public string Scratch { get; }

    /// <summary>Waits for any other run to leave the folder. A folder that cannot be written is found out here, before the work.</summary>
    /// <param name="named">The part of the path that the user named, if not all of it.</param>
    /// <param name="guard">Knows the files that no result may replace.</param>
    public static OutputFolder Hold(
        string path, CommandContext context, CancellationToken cancellation, string? named = null, OverwriteGuard? guard = null)
    {
        FileFailure.Guard("write to", path, () => ResultsRoute.RequireSafe(named ?? path, path));
        var folder = FileFailure.Guard("write to", path, () => new OutputFolder(path, guard));
        try
        {
            FileFailure.Guard("write to", path, () => folder.Acquire(context, cancellation));
            WarnIfOpen(Path.Combine(path, "results.csv"), context);
            WarnIfOpen(Path.Combine(path, PeriodsCsv.FileName), context);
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
                var path = Path.Combine(Location, file.Name);
                FileFailure.Guard("write", path, () => MakeWay(file.Name));
                drafts.Add(AtomicFile.Begin(path, Scratch));
                drafts[^1].Append(file.Write);
                drafts[^1].Complete([], toDisk: isPrecious);
            }

            drafts.ForEach(draft => draft.Commit());
        }
        finally
        {
            drafts.ForEach(draft => draft.Dispose());
        }
    }

    /// <summary>Whether a file in the folder is one that the scenario reads, or that an option names.</summary>
    public bool IsTaken(string name) => guard?.TakenAt(Path.Combine(Location, name)) is not null;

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

        foreach (var folder in madeFolders.Prepend(Scratch).Where(folder => !Links.Is(folder)))
        {
            FileFailure.RemoveIfEmpty(folder);
        }
    }

    // The user can close it while the work goes on.
    private static void WarnIfOpen(string path, CommandContext context)
    {
        try
        {
            AtomicFile.RequireClosed(path);
        }
        catch (IOException failure) when (FileFailure.IsInUse(failure))
        {
            context.Warn($"'{path}' is open in another program. Close it before the results are written.");
        }
    }

    private void MakeWay(string name)
    {
        foreach (var step in Links.Steps(Location, name))
        {
            Links.Remove(step);
        }

        guard?.RequireFree(Path.Combine(Location, name));
    }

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

        Links.RemoveBeneath(Scratch);
        File.WriteAllBytes(Path.Combine(Scratch, IgnoreName), "*\n"u8);
        foreach (var leftover in Directory.GetFiles(Scratch, $"*{AtomicFile.DraftEnding}"))
        {
            File.Delete(leftover);
        }
    }

    // The operating system lets go of the lock when its process dies, so a killed run leaves none behind.
    private bool TryLock()
    {
        var path = Path.Combine(Scratch, LockName);
        Links.Remove(Scratch);
        Links.Remove(path);
        Directory.CreateDirectory(Scratch);
        try
        {
            held = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
            return true;
        }
        catch (IOException failure) when (FileFailure.IsInUse(failure) || failure is DirectoryNotFoundException)
        {
            return false;
        }
    }
}

/// <param name="Name">Relative to the results folder, with forward slashes.</param>
/// <param name="Write">Writes it in pieces, so that a large file need not be held in memory.</param>
internal sealed record OutputFile(string Name, Action<Stream> Write)
{
    public OutputFile(string name, byte[] content)
        : this(name, stream => stream.Write(content))
    {
    }
}
