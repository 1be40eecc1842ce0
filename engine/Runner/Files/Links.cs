namespace Simulazione.Runner.Files;

/// <summary>Symbolic links and junctions. Git stores links, so one in a cloned folder can lead anywhere on the user's computer.</summary>
internal static class Links
{
    // As many as Linux follows in one path.
    private const int MostFollowed = 40;

    private static readonly char[] Separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];

    public static bool Is(string path) => new FileInfo(path).LinkTarget is not null;

    /// <summary>The full path with every link in it resolved. The file need not exist.</summary>
    public static string RealPath(string path)
    {
        var left = MostFollowed;
        return Resolve("", Path.GetFullPath(path), ref left);
    }

    /// <summary>Each folder on the way from a folder down to a path beneath it, and last the path itself.</summary>
    public static IEnumerable<string> Steps(string folder, string relativePath) =>
        Parts(relativePath).Select(part => folder = Path.Combine(folder, part));

    /// <summary>Deletes a link itself, and never what it leads to. Anything that is not a link stays.</summary>
    /// <returns>Whether there was a link.</returns>
    public static bool Remove(string path)
    {
        if (!Is(path))
        {
            return false;
        }

        if (OperatingSystem.IsWindows() && File.GetAttributes(path).HasFlag(FileAttributes.Directory))
        {
            Directory.Delete(path);
        }
        else
        {
            File.Delete(path);
        }

        return true;
    }

    public static void RemoveBeneath(string folder)
    {
        foreach (var entry in Directory.GetFileSystemEntries(folder))
        {
            if (!Remove(entry) && Directory.Exists(entry))
            {
                RemoveBeneath(entry);
            }
        }
    }

    private static IEnumerable<string> Parts(string relativePath) =>
        relativePath.Split(Separators, StringSplitOptions.RemoveEmptyEntries).Where(part => part != ".");

    // A link's target is walked part by part, since ".." after another link leads up from where that link goes.
    private static string Resolve(string folder, string path, ref int linksLeft)
    {
        var root = Path.GetPathRoot(path) ?? "";
        var reached = root.Length > 0 ? Path.GetFullPath(root) : folder;
        foreach (var part in Parts(path[root.Length..]))
        {
            var next = part == ".." ? Path.GetDirectoryName(reached) ?? reached : Path.Combine(reached, part);
            reached = new FileInfo(next).LinkTarget is not { } target ? next
                : --linksLeft >= 0 ? Resolve(reached, target, ref linksLeft)
                : throw new IOException("its links go round in a loop");
        }

        return reached;
    }
}
