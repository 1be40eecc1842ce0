using OxyPlot;

namespace Simulazione.Reports.Charts;

/// <summary>Named estimates, one a row, each a dot with its interval.</summary>
internal sealed record IntervalChart(Axis Axis, IReadOnlyList<IntervalRow> Rows) : Drawing
{
    public const double WidestLabel = 180;

    private const double RowHeight = 24;

    /// <summary>A value to rule a line at, such as 0 for differences.</summary>
    public double? Reference { get; init; }

    /// <summary>Bars from 0 instead of dots, for amounts that are compared by size.</summary>
    public bool HasBars { get; init; }

    public override Picture? Draw()
    {
        var axis = Axis with { ReachesZero = Axis.ReachesZero || HasBars };
        var values = Rows.SelectMany(row => new[] { row.Mean, row.Low, row.High, row.Exact }).ToList();
        if (!values.Exists(double.IsFinite) || Scale.Fit(axis, [.. values, Reference ?? double.NaN]) is not { } scale)
        {
            return null;
        }

        var labels = Rows.Select((row, i) => new AxisTick(Height(i), TextSize.Fit(row.Label, Plot.FontSize, WidestLabel))).ToList();
        var plot = new Plot();
        plot.AddBottomAxis(scale, Plot.Width - 50 - labels.Max(label => TextSize.Width(label.Label, Plot.FontSize)));
        plot.AddLeftAxis("", labels, 0);
        if (Reference is { } reference)
        {
            plot.AddLine(null, [new(scale.Position(reference), 0), new(scale.Position(reference), 1)], Palette.Muted, 1.2, isDashed: true);
        }

        for (var i = 0; i < Rows.Count; i++)
        {
            AddRow(plot, scale, Rows[i], Height(i));
        }

        var hasExact = Rows.Any(row => double.IsFinite(row.Exact));
        if (hasExact)
        {
            plot.AddExactMarks("exact", Rows.Select((row, i) => new DataPoint(scale.Position(row.Exact), Height(i))));
        }

        return plot.Draw((RowHeight * Math.Max(2, Rows.Count)) + (hasExact ? 78 : 60));
    }

    private double Height(int row) => 1 - ((row + 0.5) / Rows.Count);

    private void AddRow(Plot plot, Scale scale, IntervalRow row, double y)
    {
        var colour = row.IsMarked ? Palette.Orange : Palette.Blue;
        var mean = new DataPoint(scale.Position(row.Mean), y);
        if (HasBars)
        {
            plot.AddLine(null, [new(scale.EndPosition(0), y), mean], colour, 14).Color = SvgPlotContext.Colour(colour, 0.7);
        }

        plot.AddLine(null, [new(scale.EndPosition(row.Low), y), new(scale.Position(row.High), y)], HasBars ? Palette.Ink : colour);
        if (!HasBars)
        {
            Plot.Mark(plot.AddLine(null, [mean], colour, thickness: 0), 3.5);
        }
    }
}

/// <summary>One row of an interval chart. A value that is unknown is NaN.</summary>
internal sealed record IntervalRow(string Label, double Mean, double Low = double.NaN, double High = double.NaN)
{
    public double Exact { get; init; } = double.NaN;

    /// <summary>Whether the row is highlighted in another colour.</summary>
    public bool IsMarked { get; init; }
}
