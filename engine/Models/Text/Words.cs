namespace Simulazione.Models.Text;

/// <summary>Lists, counts and sentences in English, for messages and reports.</summary>
internal static class Words
{
    private const int MostChoices = 20;

    /// <summary>"1 job" or "1,200 jobs".</summary>
    public static string Count(long count, string noun) => $"{Figures.Count(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>"a, b and c". A list of more than the most is cut short: "a, b, c and 7 more".</summary>
    /// <param name="last">What goes before the last item of a whole list.</param>
    public static string List(IReadOnlyList<string> items, int most = 4, string last = " and ") => items.Count > most
        ? Join([.. items.Take(most - 1), $"{Figures.Count(items.Count - most + 1)} more"], " and ")
        : Join(items, last);

    /// <summary>"a, b or c", for the names that a user could have written. A long list trails off: "a, b, c, ...".</summary>
    public static string Choices(IEnumerable<string> items, string last = " or ", int most = MostChoices, string ellipsis = "...") =>
        items.Take(most + 1).ToList() is var shown && shown.Count > most ? Join([.. shown[..most], ellipsis], ", ") : Join(shown, last);

    /// <summary>The sentences that are not null, or null if all are.</summary>
    public static string? Joined(params string?[] sentences) =>
        string.Join(' ', sentences.OfType<string>()) is { Length: > 0 } text ? text : null;

    public static string Capitalised(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    private static string Join(IReadOnlyList<string> items, string last) =>
        items.Count < 2 ? string.Concat(items) : string.Join(", ", items.Take(items.Count - 1)) + last + items[^1];
}
