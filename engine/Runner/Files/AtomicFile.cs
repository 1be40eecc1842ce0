namespace Simulazione.Runner.Files;

/// <summary>A file that is written as a draft and renamed into its place, so that nobody ever sees a part of it.</summary>
internal sealed class AtomicFile : IDisposable
{
    public const string DraftEnding = ".draft";

    private readonly string name;
    private readonly string target;
    private readonly string? draft;
    private readonly FileStream stream;

    private AtomicFile(string path, string? draftFolder)
    {
        name = path;
        var file = new FileInfo(path);
        if (Directory.Exists(path))
        {
            throw new IOException("it is a folder");
        }

        // Renaming a draft would replace a device or a link itself, but the user wants to write to what it stands for.
        if (IsDevice(path))
        {
            target = file.FullName;
            stream = new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            return;
        }

        // A link inside a results folder may have come from a cloned repository, so it is not followed.
        var followsLink = draftFolder is null && file.LinkTarget is not null;
        target = followsLink ? file.ResolveLinkTarget(returnFinalTarget: true)!.FullName : file.FullName;
        RequireClosed(target);
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        draft = Path.Combine(draftFolder ?? folder.FullName, $".{Guid.NewGuid():N}{DraftEnding}");
        stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
    }

    /// <summary>Begins a file. Disposing of it before <see cref="Commit"/> leaves whatever was there.</summary>
    /// <param name="draftFolder">On the same disk; null for the file's own folder.</param>
    public static AtomicFile Begin(string path, string? draftFolder = null) =>
        FileFailure.Guard("write", path, () => new AtomicFile(path, draftFolder));

    public static bool IsDevice(string path) => new FileInfo(path).DirectoryName is "/dev" or "/dev/fd";

    /// <summary>
    /// Windows cannot replace a file that is open, and would say only "access denied", after other files had been replaced. A virus scanner
    /// or an indexer lets go within a moment, so we try a few times.
    /// </summary>
    public static void RequireClosed(string path)
    {
        for (var triesLeft = 5; OperatingSystem.IsWindows() && File.Exists(path) && !Links.Is(path); triesLeft--)
        {
            try
            {
                File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.None).Dispose();
                return;
            }
            catch (IOException failure) when (FileFailure.IsInUse(failure) && triesLeft > 1)
            {
                Thread.Sleep(100);
            }
        }
    }

    public void Append(byte[] content) => FileFailure.Guard("write", name, () => stream.Write(content));

    public void Append(Action<Stream> write) => FileFailure.Guard("write", name, () => write(stream));

    /// <summary>Writes the last of the draft and closes it.</summary>
    public void Complete(byte[] content, bool toDisk) => FileFailure.Guard("write", name, () =>
    {
        stream.Write(content);
        stream.Flush(toDisk);
        stream.Dispose();
    });

    public void Commit() => FileFailure.Guard("write", name, () =>
    {
        stream.Dispose();
        if (draft is not null)
        {
            RequireClosed(target);
            File.Move(draft, target, overwrite: true);
        }
    });

    public void Dispose()
    {
        stream.Dispose();
        if (draft is not null)
        {
            FileFailure.Attempt(() => File.Delete(draft));
        }
    }
}
