using System.Globalization;
using System.Text;
using Simulazione.Reports.Templates;

namespace Simulazione.Reports.Charts;

/// <summary>Writes SVG, one element a line, with coordinates rounded so that the last bits of arithmetic never show in a diff.</summary>
internal sealed class SvgCanvas
{
    private readonly StringBuilder _body = new();

    public static string Number(double value) => (Math.Round(value, 1) + 0.0).ToString(CultureInfo.InvariantCulture);

    public static string Pair(double x, double y) => $"{Number(x)} {Number(y)}";

    public Picture Finish(double width, double height) => new((int)Math.Ceiling(width), (int)Math.Ceiling(height), _body.ToString());

    public void Path(string data, Paint paint) =>
        _body.Append("<path d=\"").Append(data).Append('"').Append(paint.Attributes).Append("/>\n");

    public void Rectangle(double x, double y, double width, double height, double radius, Paint paint) =>
        _body.Append("<rect").Append(Box(x, y, width, height)).Append(radius > 0 ? $" rx=\"{Number(radius)}\"" : "")
            .Append(paint.Attributes).Append("/>\n");

    /// <param name="y">The middle of the line.</param>
    public void Text(double x, double y, string text, TextStyle style)
    {
        // dominant-baseline would do this, but many SVG readers ignore it.
        var baseline = y + (0.35 * style.Size);
        var attributes = $" font-size=\"{Number(style.Size)}\" fill=\"{style.Colour}\" text-anchor=\"{style.Anchor}\"" +
            (style.IsBold ? " font-weight=\"bold\"" : "") +
            (style.Rotation == 0 ? "" : $" transform=\"rotate({Number(style.Rotation)} {Pair(x, y)})\"");
        _body.Append("<text x=\"").Append(Number(x)).Append("\" y=\"").Append(Number(baseline)).Append('"').Append(attributes).Append('>')
            .Append(Escaping.Html(text)).Append("</text>\n");
    }

    /// <summary>A nested viewport clips without the id that a clip path would need.</summary>
    public void BeginClip(double x, double y, double width, double height) =>
        _body.Append("<svg").Append(Box(x, y, width, height)).Append(" viewBox=\"").AppendJoin(' ', Pair(x, y), Pair(width, height))
            .Append("\">\n");

    public void EndClip() => _body.Append("</svg>\n");

    private static string Box(double x, double y, double width, double height) =>
        $" x=\"{Number(x)}\" y=\"{Number(y)}\" width=\"{Number(width)}\" height=\"{Number(height)}\"";
}

/// <param name="Anchor"><c>start</c>, <c>middle</c> or <c>end</c>.</param>
internal sealed record TextStyle(double Size, string Colour, string Anchor = "middle", bool IsBold = false, double Rotation = 0);

internal sealed record Paint(string? Fill, string? Stroke = null, double Thickness = 1, bool IsDashed = false, double Opacity = 1)
{
    public string Attributes =>
        $" fill=\"{Fill ?? "none"}\"" +
        (Stroke is null ? "" : $" stroke=\"{Stroke}\" stroke-width=\"{SvgCanvas.Number(Thickness)}\"") +
        (IsDashed ? " stroke-dasharray=\"5 4\"" : "") +
        (Opacity < 1 ? $" opacity=\"{SvgCanvas.Number(Opacity)}\"" : "");
}
