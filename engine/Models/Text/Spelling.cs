namespace Simulazione.Models.Text;

/// <summary>Finds the word that a user most likely meant.</summary>
internal static class Spelling
{
    private const int LongestWord = 200;

    /// <summary>The end of an error message: "; did you mean 'x'?", or nothing when no candidate is close.</summary>
    public static string Hint(string word, IEnumerable<string> candidates) =>
        Closest(word, candidates) is { } closest ? $"; did you mean '{closest}'?" : "";

    /// <summary>"did you mean 'x'?" when a candidate is close, and otherwise the choices.</summary>
    public static string Suggest(string word, IEnumerable<string> candidates) =>
        Closest(word, candidates) is { } closest ? $"did you mean '{closest}'?"
        : candidates.Any() ? $"write {Words.Choices(candidates)}"
        : "there is none to choose from";

    /// <summary>The first of the candidates that need the fewest edits, if those are few for the word's length. Case is ignored.</summary>
    public static string? Closest(string word, IEnumerable<string> candidates)
    {
        if (word.Length > LongestWord)
        {
            return null;
        }

        string? closest = null;
        var fewest = Math.Min((word.Length + 1) / 3, 3) + 1;
        foreach (var candidate in candidates)
        {
            if (Math.Abs(candidate.Length - word.Length) < fewest && Edits(word, candidate) is var edits && edits < fewest)
            {
                (closest, fewest) = (candidate, edits);
            }
        }

        return closest;
    }

    // The optimal string alignment distance: insertions, deletions, substitutions and swaps of neighbours.
    private static int Edits(string a, string b)
    {
        (a, b) = (a.ToLowerInvariant(), b.ToLowerInvariant());
        var (older, previous, row) = (new int[b.Length + 1], new int[b.Length + 1], new int[b.Length + 1]);
        for (var j = 0; j <= b.Length; j++)
        {
            row[j] = j;
        }

        for (var i = 1; i <= a.Length; i++)
        {
            (older, previous, row) = (previous, row, older);
            row[0] = i;
            for (var j = 1; j <= b.Length; j++)
            {
                row[j] = Math.Min(Math.Min(previous[j], row[j - 1]) + 1, previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    row[j] = Math.Min(row[j], older[j - 2] + 1);
                }
            }
        }

        return row[b.Length];
    }
}
