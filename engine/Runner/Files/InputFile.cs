namespace Simulazione.Runner.Files;

/// <summary>Reads a file that the user named. Pipes such as <c>/dev/stdin</c> work too.</summary>
internal static class InputFile
{
    public static byte[] ReadBytes(string path) => FileFailure.Guard("read", path, () => File.ReadAllBytes(path));

    /// <summary>Stops at a limit, so that a wrong file, or a device without end, cannot fill the memory.</summary>
    public static byte[] ReadAtMost(string path, int limit) => FileFailure.Guard("read", path, () =>
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        using var content = new MemoryStream();
        var block = new byte[1 << 16];
        while (content.Length < limit && file.Read(block, 0, (int)Math.Min(block.Length, limit - content.Length)) is > 0 and var count)
        {
            content.Write(block, 0, count);
        }

        return content.ToArray();
    });
}
