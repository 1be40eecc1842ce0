using System.Text;

namespace Simulazione.Runner.Files;

/// <summary>A file that is written beside its place and renamed into it, so that nobody ever sees a part of it.</summary>
internal sealed class AtomicFile : IDisposable
{
    private readonly string path;
    private readonly string? draft;
    private readonly FileStream stream;

    private AtomicFile(string path)
    {
        // Renaming would replace a link, a device or a pipe, and the user means what stands behind it.
        var file = new FileInfo(path);
        var isDevice = file.FullName.StartsWith("/dev/", StringComparison.Ordinal) && !file.FullName.StartsWith("/dev/shm/", StringComparison.Ordinal);
        this.path = isDevice || file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        if (Directory.Exists(this.path))
        {
            throw new IOException("it is a folder");
        }

        var folder = Directory.CreateDirectory(Path.GetDirectoryName(this.path)!);
        draft = isDevice ? null : Path.Combine(folder.FullName, $".{file.Name}.{Guid.NewGuid():N}.tmp");
        stream = new FileStream(draft ?? this.path, isDevice ? FileMode.Open : FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
    }

    /// <summary>Unbuffered.</summary>
    public Stream Stream => stream;

    /// <summary>Begins a file. Disposing of it before <see cref="Commit"/> leaves whatever was there.</summary>
    public static AtomicFile Begin(string path) => FileFailure.Guard("write", path, () => new AtomicFile(path));

    public static void Write(string path, string text) => Write(path, Encoding.UTF8.GetBytes(text));

    public static void Write(string path, byte[] content)
    {
        using var file = Begin(path);
        FileFailure.Guard("write", path, () => file.Stream.Write(content));
        file.Commit();
    }

    public void Commit() => FileFailure.Guard("write", path, () =>
    {
        stream.Dispose();
        if (draft is not null)
        {
            File.Move(draft, path, overwrite: true);
        }
    });

    public void Dispose()
    {
        stream.Dispose();
        if (draft is not null)
        {
            File.Delete(draft);
        }
    }
}
