using System.Globalization;
using Simulazione.Models;

namespace Simulazione.Loader.Diagnostics;

/// <summary>The recurring parts of messages.</summary>
internal static class Wording
{
    private const int MostListed = 20;

    /// <summary>Twelve digits hide the rounding of a sum such as 0.7 + 0.6.</summary>
    public static string Number(double value) =>
        double.IsInfinity(value) ? (value > 0 ? "inf" : "-inf") : value.ToString("G12", CultureInfo.InvariantCulture).Replace('E', 'e');

    public static string Count(double value) => value < 1e15 ? value.ToString("N0", CultureInfo.InvariantCulture) : Number(value);

    /// <summary>"a, b or c".</summary>
    public static string List(IEnumerable<string> items, string conjunction = "or")
    {
        var shown = items.Take(MostListed + 1).ToList();
        return shown.Count switch
        {
            0 => "",
            1 => shown[0],
            > MostListed => string.Join(", ", shown[..MostListed]) + ", ...",
            _ => $"{string.Join(", ", shown[..^1])} {conjunction} {shown[^1]}",
        };
    }

    /// <summary>"did you mean 'x'?" when something is close, and otherwise the choices.</summary>
    public static string Suggest(string written, IEnumerable<string> known)
    {
        var choices = known as IReadOnlyCollection<string> ?? [.. known];
        return Spelling.Closest(written, choices) is { } closest ? $"did you mean '{closest}'?"
            : choices.Count == 0 ? "there is none to choose from"
            : $"write {List(choices)}";
    }
}
