using System.Text;

namespace Simulazione.Runner.Terminals;

/// <summary>The process's own streams, always in UTF-8.</summary>
internal static class StandardStreams
{
    private const int UsualWidth = 80;

    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    public static Terminal Output() => Open(Console.OpenStandardOutput(), Console.IsOutputRedirected);

    public static Terminal Error() => Open(Console.OpenStandardError(), Console.IsErrorRedirected);

    private static Terminal Open(Stream stream, bool isRedirected)
    {
        var writer = new StreamWriter(stream, Utf8, bufferSize: 1 << 14);
        if (isRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb")
        {
            return new Terminal(writer);
        }

        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = Utf8;
        }

        return new Terminal(writer, ScreenWidth(), hasColour: string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")));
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
