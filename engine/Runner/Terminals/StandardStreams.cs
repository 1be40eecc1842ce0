using System.IO.Pipes;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Simulazione.Runner.Terminals;

/// <summary>The process's own streams, always in UTF-8.</summary>
internal static class StandardStreams
{
    private const int UsualWidth = 80;

    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    public static Terminal Output() => Open(Console.OpenStandardOutput(), Console.IsOutputRedirected, isError: false);

    public static Terminal Error() => Open(Console.OpenStandardError(), Console.IsErrorRedirected, isError: true);

    private static Terminal Open(Stream stream, bool isRedirected, bool isError)
    {
        var writer = new StreamWriter(stream, Utf8, bufferSize: 1 << 14);
        if (isRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb")
        {
            return new Terminal(writer) { IsDispensable = isError, OpenPipe = () => isError ? null : OutputPipe() };
        }

        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = Utf8;
        }

        var hasColour = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
        return new Terminal(writer, ScreenWidth(), hasColour)
        {
            IsDispensable = isError,
            ObeysEscapes =
                !OperatingSystem.IsWindows() || WindowsConsole.TryTurnOnEscapes(isError ? WindowsConsole.Error : WindowsConsole.Output),
        };
    }

    // The console's own stream pretends that writing to a closed pipe succeeded. This one must own its handle, or closing it never ends.
    private static AnonymousPipeClientStream? OutputPipe()
    {
        var handle =
            new SafePipeHandle(OperatingSystem.IsWindows() ? WindowsConsole.GetStdHandle(WindowsConsole.Output) : 1, ownsHandle: true);
        try
        {
            return new AnonymousPipeClientStream(PipeDirection.Out, handle);
        }
        catch (Exception failure) when (failure is IOException or ArgumentException)
        {
            handle.SetHandleAsInvalid();
            return null;
        }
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
