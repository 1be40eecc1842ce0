using System.CommandLine;
using System.CommandLine.Parsing;

namespace Simulazione.Runner.Cli;

/// <summary>Puts mistakes on the command line into plain words.</summary>
internal static class UsageCheck
{
    /// <summary>The command that was asked for, if nothing is amiss.</summary>
    public static Verb Require(ParseResult arguments, Command root)
    {
        if (arguments.CommandResult.Command is not Verb verb)
        {
            throw new BadInputException($"{NoCommand(arguments, root)} See '{root.Name} --help'.");
        }

        var mistake = UnknownOption(arguments, [.. verb.Options, .. root.Options])
            ?? (arguments.Errors is [var first, ..] ? Describe(first) : null);
        return mistake is null ? verb : throw new BadInputException($"{mistake} See '{root.Name} {verb.Name} --help'.");
    }

    private static string NoCommand(ParseResult arguments, Command root) => arguments.UnmatchedTokens switch
    {
        [] => "a command is needed.",
        [var word, ..] when Path.Exists(word) => $"'{word}' is not a command; did you mean '{root.Name} run {word}'?",
        [var word, ..] => $"unknown command '{word}'{Suggest(word, root.Subcommands.Select(command => command.Name))}",
    };

    // The parser takes a misspelt option for a file name. Whatever follows "--" is meant as one.
    private static string? UnknownOption(ParseResult arguments, Option[] options)
    {
        var word = arguments.Tokens
            .TakeWhile(token => token.Type != TokenType.DoubleDash)
            .FirstOrDefault(token => token.Type == TokenType.Argument && token.Value is ['-', '-', _, ..] or ['-', >= 'a' and <= 'z'])?
            .Value.Split('=')[0];
        return word is null ? null : $"unknown option '{word}'{Suggest(word, options.Select(option => option.Name))}";
    }

    private static string Describe(ParseError error) => error.SymbolResult switch
    {
        ArgumentResult { Tokens.Count: 0, Parent: CommandResult } missing => $"{missing.Argument.Name} is missing.",
        OptionResult { Tokens.Count: 0 } empty => $"{empty.Option.Name} needs a value.",
        _ => error.Message,
    };

    private static string Suggest(string word, IEnumerable<string> names) =>
        (Spelling.Closest(word, names) ?? names.FirstOrDefault(name => name.StartsWith(word, StringComparison.Ordinal))) is { } nearest
            ? $"; did you mean '{nearest}'?"
            : ".";
}
