using System.Text;

namespace Simulazione.Loader.Data;

/// <summary>Matches the name that a user gave with a header or a sheet's name.</summary>
internal static class ColumnNames
{
    private const string Accented = "àáâãäåçèéêëìíîïñòóôõöùúûüýÿ";
    private const string Plain = "aaaaaaceeeeiiiinooooouuuuyy";

    /// <summary>Whether two names differ only in case, spaces, punctuation and accents.</summary>
    public static bool Same(string one, string other) => Key(one) is { Length: > 0 } key && key == Key(other);

    /// <summary>The positions of the best matches: exact ones, else the same name, else the same name before a unit in brackets.</summary>
    public static List<int> Find(IReadOnlyList<string> names, string wanted)
    {
        Func<string, bool>[] tests =
        [
            name => name == wanted,
            name => Same(name, wanted),
            name => name.AsSpan().IndexOfAny('(', '[') is > 0 and var bracket && Same(name[..bracket], wanted),
        ];
        return tests.Select(test => Enumerable.Range(0, names.Count).Where(index => test(names[index])).ToList())
            .FirstOrDefault(found => found.Count > 0) ?? [];
    }

    /// <summary>The names as a message lists them.</summary>
    public static string Listed(IReadOnlyList<string> names) =>
        Words.Choices(names.Where(name => name.Length > 0).Select(name => new DataCell(name).Quoted), last: ", ", most: 12, ellipsis: "…");

    private static string Key(string name)
    {
        var key = new StringBuilder();
        foreach (var letter in name.ToLowerInvariant().Replace("ß", "ss", StringComparison.Ordinal).Where(char.IsLetterOrDigit))
        {
            key.Append(Accented.IndexOf(letter) is >= 0 and var index ? Plain[index] : letter);
        }

        return key.ToString();
    }
}
