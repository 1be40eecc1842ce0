using System.Runtime.InteropServices;

namespace Simulazione.Runner.Terminals;

/// <summary>The classic console of Windows prints escape codes as text, unless a program asks it to obey them.</summary>
internal static class WindowsConsole
{
    public const int Output = -11;
    public const int Error = -12;

    // ENABLE_PROCESSED_OUTPUT and ENABLE_VIRTUAL_TERMINAL_PROCESSING.
    private const uint ObeysEscapes = 0x1 | 0x4;

    /// <returns>False for a console that cannot, as in legacy mode.</returns>
    public static bool TryTurnOnEscapes(int stream) =>
        GetStdHandle(stream) is var handle && GetConsoleMode(handle, out var mode) && SetConsoleMode(handle, mode | ObeysEscapes);

    [DllImport("kernel32")]
    public static extern nint GetStdHandle(int stream);

    [DllImport("kernel32")]
    private static extern bool GetConsoleMode(nint handle, out uint mode);

    [DllImport("kernel32")]
    private static extern bool SetConsoleMode(nint handle, uint mode);
}
