using System.CommandLine;
using System.CommandLine.Help;
using Simulazione.Runner.Terminals;

namespace Simulazione.Runner.Cli;

/// <summary>The whole program, from its arguments to its exit code.</summary>
internal static class CommandLine
{
    public const string ProgramName = "simulazione";

    public static string Version => typeof(CommandLine).Assembly.GetName().Version!.ToString(3);

    public static ExitCode Run(string[] words, Terminal output, Terminal error, Interrupt interrupt)
    {
        var plain = new CommandContext(output, error, new RunLog(), interrupt, IsQuiet: false);
        return ErrorBoundary.Guard(plain, () => Dispatch(words, plain));
    }

    private static ExitCode Dispatch(string[] words, CommandContext plain)
    {
        var root = new Root(words);
        var arguments =
            root.Parse(words is ["help", .. var topic] ? [.. topic, "--help"] : words, new() { ResponseFileTokenReplacer = null });
        if (words.Length == 0 || arguments.Has(root.Help))
        {
            HelpPage.Show(arguments.CommandResult.Command, root, plain.Out);
            return ExitCode.Done;
        }

        if (arguments.Has(root.Version))
        {
            plain.Out.Line(Version);
            return ExitCode.Done;
        }

        var verb = UsageCheck.Require(arguments, root);
        using var log = RunLog.Open(arguments.GetValue(root.Verbose) ? plain.Error : null, arguments.GetValue(root.Log));
        var context = plain with { Log = log, IsQuiet = arguments.GetValue(root.Quiet) };
        log.Debug("Started with {Arguments}", string.Join(' ', words));
        var code = ErrorBoundary.Guard(context, () => verb.Execute(arguments, context));
        log.Debug("Finished with exit code {Code}", (int)code);
        return code;
    }

    private sealed class Root : Command
    {
        public Root(string[] words)
            : base(ProgramName, "Simulates a YAML scenario, and answers with confidence intervals and a report.")
        {
            foreach (var option in new Option[] { Verbose, Quiet, Log, Help, Version })
            {
                Add(option);
            }

            var isNamed = words.Length > 0 && Verbs.All.Any(verb => verb.Name == words[0]);
            foreach (var (name, create) in Verbs.All)
            {
                if (!isNamed || name == words[0])
                {
                    Add(create());
                }
            }
        }

        public Option<bool> Verbose { get; } = new("--verbose", "-v") { Description = "Log each step on standard error", Recursive = true };

        public Option<bool> Quiet { get; } =
            new("--quiet", "-q") { Description = "No progress or notes: only results, warnings and errors", Recursive = true };

        public Option<string> Log { get; } =
            new("--log") { Description = "Append a full log to a file", HelpName = "FILE", Recursive = true };

        public HelpOption Help { get; } = new("--help", "-h") { Description = "Show this help" };

        public Option<bool> Version { get; } = new("--version") { Description = "Show the version" };
    }
}
