using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace Simulazione.Runner.Cli;

/// <summary>Options that mean the same in every command that has them.</summary>
internal static class CommonOptions
{
    public static Option<bool> Json() => new("--json") { Description = "Print the result as JSON on standard output" };

    public static Option<bool> All() => new("--all") { Description = "Show every metric of every point, however many" };

    public static Option<string[]> Set() => new("--set")
    {
        Description = "Change a parameter, or a dotted path into the file; may be repeated",
        HelpName = "name=value",
        Arity = ArgumentArity.OneOrMore,
    };

    /// <summary>An option whose value is read with <see cref="GetWholeNumber"/>, or is plain text.</summary>
    public static Option<string> Text(string name, string valueName, string description) =>
        new(name) { Description = description, HelpName = valueName };

    public static long? GetWholeNumber(this ParseResult arguments, Option<string> option, long least, long most = int.MaxValue)
    {
        if (arguments.GetValue(option) is not { } text)
        {
            return null;
        }

        return long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value) && value >= least
            && value <= most
            ? value
            : throw new BadInputException($"{option.Name} needs a whole number from {least} to {most}, not '{text}'.");
    }

    public static string? GetChoice(this ParseResult arguments, Option<string> option, params string[] choices)
    {
        var text = arguments.GetValue(option);
        return text is null || choices.Contains(text)
            ? text
            : throw new BadInputException($"{option.Name} must be {string.Join(" or ", choices)}, not '{text}'.");
    }

    public static bool Has(this ParseResult arguments, Option option) => arguments.GetResult(option) is OptionResult { Implicit: false };
}
