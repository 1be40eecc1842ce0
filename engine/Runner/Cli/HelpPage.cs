using System.CommandLine;
using Simulazione.Runner.Terminals;

namespace Simulazione.Runner.Cli;

/// <summary>The text of <c>--help</c>, which ends with examples.</summary>
internal static class HelpPage
{
    private static readonly (string Line, string Effect)[] FirstSteps =
    [
        ("new M/M/3 > clinic.yaml", "Write a commented scenario to start from"),
        ("run clinic.yaml", "Simulate it, and write results and reports to results/clinic/"),
        ("run --help", "Show one command's options and examples"),
    ];

    public static void Show(Command command, Command root, Terminal output)
    {
        var usage = command == root ? ["COMMAND"] : command.Arguments.Select(Usage).Prepend(command.Name);
        output.Paragraph(command.Description ?? "");
        output.Heading("Usage");
        output.Line($"  {root.Name} {string.Join(' ', usage)} [options]");

        Section(output, "Commands", command.Subcommands.Where(verb => !verb.Hidden).Select(verb => (verb.Name, verb.Description)));
        Section(output, "Arguments", command.Arguments.Select(argument => (argument.Name, argument.Description)));
        var options = command.Options.Union(root.Options.Where(option => option.Recursive));
        Section(output, "Options", options.Where(option => !option.Hidden).Select(option => (Usage(option), option.Description)));

        output.Heading("Examples");
        foreach (var (line, effect) in (command as Verb)?.Examples ?? FirstSteps)
        {
            output.Line($"  {root.Name} {line}");
            output.Labelled("      ", Style.Plain, effect, Style.Faint);
        }
    }

    private static void Section(Terminal output, string title, IEnumerable<(string Name, string? Meaning)> entries)
    {
        var rows = entries.ToList();
        if (rows.Count == 0)
        {
            return;
        }

        var width = rows.Max(row => row.Name.Length);
        output.Heading(title);
        rows.ForEach(row => output.Labelled($"  {row.Name.PadRight(width)}  ", Style.Plain, row.Meaning ?? ""));
    }

    private static string Usage(Argument argument)
    {
        var name = argument.Arity.MaximumNumberOfValues > 1 ? $"{argument.Name}..." : argument.Name;
        return argument.Arity.MinimumNumberOfValues == 0 ? $"[{name}]" : name;
    }

    private static string Usage(Option option)
    {
        var names = string.Join(", ", option.Aliases.Append(option.Name));
        return option.Arity.MinimumNumberOfValues == 0 ? names : $"{names} {option.HelpName ?? "VALUE"}";
    }
}
