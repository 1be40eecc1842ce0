using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Simulazione.Reports.Charts;

/// <summary>An OxyPlot model in the reports' style. Both its axes run from 0 to 1, as a <see cref="Scale"/> places values.</summary>
internal sealed class Plot(double width = Plot.Width)
{
    /// <summary>Two fit across a page, and one is still legible when a phone shrinks it.</summary>
    public const double Width = 450;

    public const double WideWidth = 930;

    public const double FontSize = 13;

    private readonly PlotModel _model = new()
    {
        DefaultFontSize = FontSize,
        TextColor = SvgPlotContext.Colour(Palette.Muted),

        // Wide charts stand one above the other, and their times should line up.
        PlotMargins = width == WideWidth ? new OxyThickness(62, double.NaN, 48, double.NaN) : new OxyThickness(double.NaN),
        PlotAreaBorderThickness = new OxyThickness(0),
        Padding = new OxyThickness(6, 8, 10, 6),
        Legends =
        {
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.TopLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendTextColor = SvgPlotContext.Colour(Palette.Ink),
                LegendFontSize = FontSize - 1,
                LegendItemSpacing = 12,
                LegendLineSpacing = 3,
                LegendPadding = 0,
                LegendMargin = 6,
            },
        },
    };

    public void AddBottomAxis(Scale scale, double length) =>
        _model.Axes.Add(
            new TickedAxis(AxisPosition.Bottom, scale.Title, length, scale.Ticks(length, label => TextSize.Width(label, FontSize) + 16)));

    public void AddLeftAxis(string title, List<AxisTick> ticks, double length) =>
        _model.Axes.Add(new TickedAxis(AxisPosition.Left, title, length, ticks));

    /// <summary>It only labels the heights once more, and has no grid.</summary>
    public void AddRightAxis(string title, List<AxisTick> ticks, double length, string colour) =>
        _model.Axes.Add(new TickedAxis(AxisPosition.Right, title, length, ticks)
        {
            MajorGridlineStyle = LineStyle.None,
            TextColor = SvgPlotContext.Colour(colour),
            TitleColor = SvgPlotContext.Colour(colour),
        });

    /// <summary>A point with a NaN breaks the line.</summary>
    public LineSeries AddLine(string? label, IEnumerable<DataPoint> points, string colour, double thickness = 2, bool isDashed = false)
    {
        var line = new LineSeries
        {
            Title = label is null ? null : TextSize.Fit(label, FontSize - 1, Width - 130),
            Color = SvgPlotContext.Colour(colour),
            StrokeThickness = thickness,
            LineStyle = thickness == 0 ? LineStyle.None : isDashed ? LineStyle.Dash : LineStyle.Solid,
            MarkerFill = SvgPlotContext.Colour(colour),
            MarkerStrokeThickness = 0,
            MinimumSegmentLength = 1,
        };
        line.Points.AddRange(points);
        _model.Series.Add(line);
        return line;
    }

    public static void Mark(LineSeries line, double radius) => (line.MarkerType, line.MarkerSize) = (MarkerType.Circle, radius);

    /// <summary>A hollow diamond, which lets an estimate show through it.</summary>
    public void AddExactMarks(string? label, IEnumerable<DataPoint> points)
    {
        var marks = AddLine(label, points, Palette.Ink, thickness: 0);
        (marks.MarkerType, marks.MarkerSize, marks.MarkerFill) = (MarkerType.Diamond, 5, OxyColors.Undefined);
        (marks.MarkerStroke, marks.MarkerStrokeThickness) = (SvgPlotContext.Colour(Palette.Ink), 1.2);
    }

    public void AddArea(string? label, IEnumerable<DataPoint> upper, IEnumerable<DataPoint> lower, string colour, double opacity)
    {
        var area = new AreaSeries
        {
            Title = label,
            Color = OxyColors.Transparent,
            Color2 = OxyColors.Transparent,
            Fill = SvgPlotContext.Colour(colour, opacity),
            MinimumSegmentLength = 0.5,
        };
        area.Points.AddRange(upper);
        area.Points2.AddRange(lower);
        _model.Series.Add(area);
    }

    public Picture Draw(double height) => SvgPlotContext.Draw(_model, width, height);

    private sealed class TickedAxis : LinearAxis
    {
        private readonly List<AxisTick> _ticks;

        public TickedAxis(AxisPosition position, string title, double length, List<AxisTick> ticks)
        {
            _ticks = ticks;
            Position = position;
            Title = title.Length == 0 ? null : TextSize.Fit(title, Plot.FontSize, length);
            (Minimum, Maximum, MajorStep, MinorStep) = (0, 1, 1, 1);
            (ClipTitle, AxisTitleDistance, AxisTickToLabelDistance) = (false, 9, 3);
            (MajorGridlineStyle, MajorGridlineColor) = (LineStyle.Solid, SvgPlotContext.Colour(Palette.Grid));
            (AxislineColor, TicklineColor) = (SvgPlotContext.Colour(Palette.Muted), OxyColors.Transparent);
            AxislineStyle = position == AxisPosition.Bottom ? LineStyle.Solid : LineStyle.None;
            MajorTickSize = 3;
            LabelFormatter = at => _ticks.Find(tick => tick.Position == at)?.Label;
        }

        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
        {
            majorLabelValues = majorTickValues = _ticks.ConvertAll(tick => tick.Position);
            minorTickValues = [];
        }
    }
}
