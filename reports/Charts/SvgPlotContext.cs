using System.Text;
using OxyPlot;

namespace Simulazione.Reports.Charts;

/// <summary>
/// Where OxyPlot draws. Its own SVG exporter repeats clip ids from chart to chart, writes inline styles that no theme can override,
/// and loads an XML writer and PDF font tables that cost more than the chart.
/// </summary>
internal sealed class SvgPlotContext : RenderContextBase
{
    private const double LineHeight = 1.2;

    private readonly SvgCanvas _canvas = new();

    /// <summary>Each clip is opened only once something is drawn inside it.</summary>
    private readonly List<OxyRect> _clips = [];
    private int _openClips;

    public override int ClipCount => _clips.Count;

    private SvgCanvas Canvas
    {
        get
        {
            for (; _openClips < _clips.Count; _openClips++)
            {
                var clip = _clips[_openClips];
                if (IsBounded(clip))
                {
                    _canvas.BeginClip(clip.Left, clip.Top, clip.Width, clip.Height);
                }
            }

            return _canvas;
        }
    }

    public static Picture Draw(IPlotModel plot, double width, double height)
    {
        var context = new SvgPlotContext { RendersToScreen = false };
        plot.Update(updateData: true);
        plot.Render(context, new OxyRect(0, 0, width, height));
        return ((PlotModel)plot).GetLastPlotException() is { } error
            ? throw new InvalidOperationException("A chart could not be drawn.", error)
            : context._canvas.Finish(width, height);
    }

    public static OxyColor Colour(string colour, double opacity = 1) =>
        OxyColor.FromUInt32(((uint)(255 * opacity) << 24) | Convert.ToUInt32(colour[1..], 16));

    public override void PushClip(OxyRect clippingRectangle) => _clips.Add(clippingRectangle);

    public override void PopClip()
    {
        if (_openClips == _clips.Count && IsBounded(_clips[--_openClips]))
        {
            _canvas.EndClip();
        }

        _clips.RemoveAt(_clips.Count - 1);
    }

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin) =>
        Stroke(points, index => index == 0, PaintOf(OxyColors.Undefined, stroke, thickness, dashArray));

    public override void DrawLineSegments(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin) =>
        Stroke(points, index => index % 2 == 0, PaintOf(OxyColors.Undefined, stroke, thickness, dashArray));

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin) =>
        Stroke(points, index => index == 0, PaintOf(fill, stroke, thickness, dashArray), "Z");

    public override void DrawEllipse(OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode) =>
        Canvas.Rectangle(rect.Left, rect.Top, rect.Width, rect.Height, rect.Width / 2, PaintOf(fill, stroke, thickness, null));

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize)
    {
        if (string.IsNullOrEmpty(text))
        {
            return;
        }

        var toMiddle = -(int)valign * LineHeight * fontSize / 2;
        var (sin, cos) = Math.SinCos(rotate * Math.PI / 180);
        var anchor = halign switch { HorizontalAlignment.Left => "start", HorizontalAlignment.Right => "end", _ => "middle" };
        Canvas.Text(
            p.X - (sin * toMiddle), p.Y + (cos * toMiddle), text, new(fontSize, Hex(fill) ?? Palette.Ink, anchor, Rotation: rotate));
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(TextSize.Width(text, fontSize), LineHeight * fontSize);

    /// <summary>OxyPlot also clips to the whole picture and to "everything", which need no element.</summary>
    private static bool IsBounded(OxyRect clip) => clip.Left > 0 && double.IsFinite(clip.Width);

    private static string? Hex(OxyColor colour) =>
        colour.IsVisible() ? "#" + Convert.ToHexStringLower([colour.R, colour.G, colour.B]) : null;

    private static Paint PaintOf(OxyColor fill, OxyColor stroke, double thickness, double[]? dashes) =>
        new(Hex(fill), thickness > 0 ? Hex(stroke) : null, thickness, dashes is not null, (fill.IsVisible() ? fill.A : stroke.A) / 255.0);

    private void Stroke(IList<ScreenPoint> points, Func<int, bool> startsAt, Paint paint, string ending = "")
    {
        if (points.Count < 2 || (paint.Fill ?? paint.Stroke) is null)
        {
            return;
        }

        var data = new StringBuilder();
        for (var i = 0; i < points.Count; i++)
        {
            data.Append(startsAt(i) ? 'M' : 'L').Append(SvgCanvas.Pair(points[i].X, points[i].Y));
        }

        Canvas.Path(data.Append(ending).ToString(), paint);
    }
}
