using Simulazione.Reports.Templates;

namespace Simulazione.Reports.Charts;

/// <param name="Body">SVG elements, one a line. They use no ids, so any number of pictures can share a page.</param>
internal sealed record Picture(int Width, int Height, string Body)
{
    /// <summary>For a page that has <see cref="Palette.DarkStyle"/> in its own style sheet.</summary>
    public string Inline(string title) => $"{Opening(title)}{Body}</svg>";

    /// <summary>An SVG file. It has its own background, so it is legible even if the viewer's theme differs from the system's.</summary>
    public string Document(string title) =>
        $"{Opening(title)}<style>\n{Palette.DarkStyle}</style>\n" +
        $"<rect width=\"{Width}\" height=\"{Height}\" rx=\"6\" fill=\"{Palette.Paper}\"/>\n{Body}</svg>";

    private string Opening(string title) =>
        $"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{Width}\" height=\"{Height}\" viewBox=\"0 0 {Width} {Height}\" role=\"img\" " +
        $"aria-label=\"{Escaping.Html(title)}\" font-family=\"Helvetica, Arial, sans-serif\" stroke-linejoin=\"round\">\n";
}
