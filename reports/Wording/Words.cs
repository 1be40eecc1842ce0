using Simulazione.Experiments.Findings;

namespace Simulazione.Reports.Wording;

/// <summary>Small pieces of English.</summary>
internal static class Words
{
    public static string Of(Status status) => status switch
    {
        Status.Ok => "ok",
        Status.Unstable => "unstable",
        Status.Deadlock => "deadlock",
        _ => "precision not reached",
    };

    public static string Of(Verdict verdict) => verdict switch
    {
        Verdict.Passed => "passed",
        Verdict.Failed => "failed",
        _ => "undecided",
    };

    public static string Counted(long count, string noun) => $"{Figures.Count(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>In the largest unit that it is a whole number of, so that 288,000 min reads as 200 d.</summary>
    public static string Duration(double time, string? timeUnit)
    {
        string[] units = ["ms", "s", "min", "h", "d"];
        int[] perNext = [1000, 60, 60, 24];
        var index = Array.IndexOf(units, timeUnit);
        if (index < 0)
        {
            return $"{Figures.Number(time)} {timeUnit ?? (time == 1 ? "time unit" : "time units")}";
        }

        while (index < perNext.Length && time > perNext[index] && time % perNext[index] == 0)
        {
            time /= perNext[index++];
        }

        return $"{Figures.Number(time)} {units[index]}";
    }

    /// <summary>"a, b and c", or "a, b and 7 more".</summary>
    public static string Listed(IReadOnlyList<string> items, int most = 4)
    {
        if (items.Count > most)
        {
            return $"{string.Join(", ", items.Take(most - 1))} and {Figures.Count(items.Count - most + 1)} more";
        }

        return items.Count < 2 ? string.Concat(items) : $"{string.Join(", ", items.Take(items.Count - 1))} and {items[^1]}";
    }

    /// <summary>The sentences that are there, or null if none is.</summary>
    public static string? Joined(params string?[] sentences) =>
        string.Join(' ', sentences.OfType<string>()) is { Length: > 0 } text ? text : null;

    /// <summary>A point's label with room after its commas, where a narrow column can break it.</summary>
    public static string Spaced(string label) => label.Replace(", ", ",").Replace(",", ", ");

    public static string Capitalised(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    public static string Sentence(string text) => text.EndsWith('.') || text.EndsWith('?') ? text : text + ".";
}
