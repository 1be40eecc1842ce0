namespace Simulazione.Runner.Files;

/// <summary>Reads a file that the user named. Pipes such as <c>/dev/stdin</c> work too.</summary>
internal static class InputFile
{
    public static byte[] ReadBytes(string path) => FileFailure.Guard("read", path, () => File.ReadAllBytes(path));

    public static string ReadText(string path) => FileFailure.Guard("read", path, () => File.ReadAllText(path));
}
