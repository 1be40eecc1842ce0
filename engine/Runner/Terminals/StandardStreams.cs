using System.Text;

namespace Simulazione.Runner.Terminals;

/// <summary>The process's own streams, always in UTF-8.</summary>
internal static class StandardStreams
{
    private const int UsualWidth = 80;

    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    public static Terminal Output() => Open(Console.OpenStandardOutput(), Console.IsOutputRedirected, isDispensable: false);

    public static Terminal Error() => Open(Console.OpenStandardError(), Console.IsErrorRedirected, isDispensable: true);

    private static Terminal Open(Stream stream, bool isRedirected, bool isDispensable)
    {
        var writer = new StreamWriter(stream, Utf8, bufferSize: 1 << 14);
        if (isRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb")
        {
            return new Terminal(writer) { IsDispensable = isDispensable };
        }

        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = Utf8;
        }

        var hasColour = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
        return new Terminal(writer, ScreenWidth(), hasColour) { IsDispensable = isDispensable };
    }

    private static int ScreenWidth()
    {
        try
        {
            return Console.WindowWidth is > 0 and var columns ? columns : UsualWidth;
        }
        catch (IOException)
        {
            return UsualWidth;
        }
    }
}
