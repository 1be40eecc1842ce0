namespace Simulazione.Reports.Pages;

/// <summary>Names that are safe in a file name, a link and an anchor on any system.</summary>
internal static class Slug
{
    private const int Longest = 60;

    public static string Of(string text)
    {
        var letters = text.Select(letter => char.IsAsciiLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : ' ');
        var slug = string.Join('-', new string([.. letters]).Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return slug.Length > Longest ? slug[..Longest] : slug;
    }
}
