using System.Text.Json.Nodes;
using Simulazione.Runner.Cli;
using Simulazione.Runner.Terminals;

namespace Simulazione.Runner.Tests;

/// <summary>Runs the program inside the test's process.</summary>
internal static class Tool
{
    public static ToolResult Run(params string[] words) => RunOn(screenWidth: null, words);

    public static ToolResult RunOn(int? screenWidth, params string[] words)
    {
        using var interrupt = new ManualInterrupt();
        return Run(interrupt, screenWidth, words);
    }

    public static ToolResult Run(Interrupt interrupt, int? screenWidth, params string[] words)
    {
        using StringWriter output = new(), error = new();
        var code = CommandLine.Run(words, new Terminal(output, screenWidth), new Terminal(error), interrupt);
        return new ToolResult((int)code, output.ToString(), error.ToString());
    }
}

/// <summary>Leaves the test process's own signals alone.</summary>
internal sealed class ManualInterrupt : Interrupt
{
    protected override IDisposable[] Register() => [];
}

internal sealed record ToolResult(int Code, string Out, string Error)
{
    public JsonNode Json => JsonNode.Parse(Out)!;

    /// <summary>Asserts the exit code, and shows what the program said if it is another.</summary>
    public ToolResult Exits(int code)
    {
        Assert.True(Code == code, $"Exit code {Code}, not {code}.\n{Error}\n{Out}");
        return this;
    }
}
