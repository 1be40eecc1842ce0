using System.Globalization;
using System.Text.Json.Nodes;
using Simulazione.Runner.Cli;
using Simulazione.Runner.Terminals;

namespace Simulazione.Runner.Tests;

/// <summary>Runs the program inside the test's process.</summary>
internal static class Tool
{
    public static ToolResult Run(params string[] words) => Run(null, (_, _) => { }, words);

    public static ToolResult RunOnScreen(int width, params string[] words) => Run(width, (_, _) => { }, words);

    /// <param name="react">Gets each text that goes to standard error, and the means to press Ctrl-C.</param>
    public static ToolResult Run(Action<string, Interrupt> react, params string[] words) => Run(null, react, words);

    /// <summary>Presses Ctrl-C as the first work unit finishes.</summary>
    public static ToolResult RunInterrupted(params string[] words) => Run(
        (text, interrupt) =>
        {
            if (text.Contains("Round 1 has", StringComparison.Ordinal))
            {
                interrupt.Raise();
            }
        },
        [.. words, "--verbose"]);

    private static ToolResult Run(int? screenWidth, Action<string, Interrupt> react, string[] words)
    {
        using var interrupt = new ManualInterrupt();
        using StringWriter output = new(), error = new TellingWriter(text => react(text, interrupt));
        var code = CommandLine.Run(words, new Terminal(output, screenWidth), new Terminal(error), interrupt);
        return new ToolResult((int)code, output.ToString(), error.ToString());
    }

    /// <summary>Leaves the test process's own signals alone.</summary>
    private sealed class ManualInterrupt : Interrupt
    {
        protected override IDisposable[] Register() => [];
    }

    private sealed class TellingWriter(Action<string> tell) : StringWriter(CultureInfo.InvariantCulture)
    {
        public override void Write(string? value)
        {
            base.Write(value);
            tell(value ?? "");
        }
    }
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
