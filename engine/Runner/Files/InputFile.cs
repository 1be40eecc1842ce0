using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Simulazione.Runner.Files;

/// <summary>Reads a file that the user named. Pipes such as <c>/dev/stdin</c> work too.</summary>
internal static class InputFile
{
    /// <summary>Opens a file even while a spreadsheet has it open, which <see cref="File.OpenRead"/> refuses to do.</summary>
    public static Stream Open(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (IOException failure) when (FileFailure.IsInUse(failure))
        {
            // On Unix a lock is only advice, but .NET always takes it.
            return !OperatingSystem.IsWindows() && OpenOnUnix(Encoding.UTF8.GetBytes(path + '\0'), flags: 0) is >= 0 and var descriptor
                ? new FileStream(new SafeFileHandle(descriptor, ownsHandle: true), FileAccess.Read, bufferSize: 0)
                : throw new IOException(FileFailure.InUse, failure);
        }
    }

    public static byte[] ReadBytes(string path) => ReadAtMost(path, Array.MaxLength);

    /// <summary>Stops at a limit, so that a wrong file, or a device without end, cannot fill the memory.</summary>
    public static byte[] ReadAtMost(string path, int limit) => FileFailure.Guard("read", path, () =>
    {
        using var file = Open(path);
        using var content = new MemoryStream();
        var block = new byte[1 << 16];
        while (content.Length < limit && file.Read(block, 0, (int)Math.Min(block.Length, limit - content.Length)) is > 0 and var count)
        {
            content.Write(block, 0, count);
        }

        return content.ToArray();
    });

    /// <param name="flags">0 is O_RDONLY.</param>
    [DllImport("libc", EntryPoint = "open")]
    private static extern int OpenOnUnix(byte[] path, int flags);
}
