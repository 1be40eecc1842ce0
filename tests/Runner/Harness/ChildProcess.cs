using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace Simulazione.Runner.Tests;

/// <summary>A real process, for what cannot be tried inside the test's own: signals, kills, locales and search paths.</summary>
internal sealed class ChildProcess : IDisposable
{
    /// <summary>Only there to end a test that hangs.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly Process process;
    private readonly Task<string> output;
    private readonly Task<string> error;

    public ChildProcess(string program, IEnumerable<string> words, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(program, words)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        process = Process.Start(start)!;
        output = Task.Factory.StartNew(process.StandardOutput.ReadToEnd, TaskCreationOptions.LongRunning);
        error = Task.Factory.StartNew(process.StandardError.ReadToEnd, TaskCreationOptions.LongRunning);
    }

    public static string Program => Path.Combine(AppContext.BaseDirectory, "simulazione");

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    /// <summary>
    /// Starts the program. A shell's background jobs ignore SIGINT, and the program must not inherit that from the tests.
    /// </summary>
    public static ChildProcess Simulazione(IEnumerable<string> words, params (string Name, string Value)[] environment) =>
        OperatingSystem.IsLinux()
            ? new ChildProcess("/usr/bin/env", ["--default-signal=INT", Program, .. words], environment)
            : new ChildProcess(Program, words, environment);

    public static ToolResult Run(string program, params string[] words)
    {
        using var child = new ChildProcess(program, words);
        return child.Finish();
    }

    public static void Await(Func<bool> condition)
    {
        var clock = Stopwatch.StartNew();
        while (!condition())
        {
            Assert.True(clock.Elapsed < Patience, "What the test was waiting for never happened.");
            Thread.Sleep(5);
        }
    }

    /// <summary>Waits for something that the process must do before it ends.</summary>
    public void AwaitWhileRunning(Func<bool> condition)
    {
        var holds = false;
        Await(() => (holds = condition()) || HasExited);
        Assert.True(holds, holds ? null : $"The process ended too soon.\n{Finish().Error}");
    }

    public void PressCtrlC() => Run("/bin/sh", "-c", "kill -INT $0", Id.ToString(CultureInfo.InvariantCulture)).Exits(0);

    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public ToolResult Finish()
    {
        Assert.True(process.WaitForExit(Patience), "The process did not end.");
        return new ToolResult(process.ExitCode, output.Result, error.Result);
    }

    public void Dispose()
    {
        Kill();
        Task.WaitAll(output, error);
        process.Dispose();
    }
}
