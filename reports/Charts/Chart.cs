namespace Simulazione.Reports.Charts;

/// <summary>Layers on two numeric axes, drawn in order.</summary>
internal sealed record Chart(Axis X, Axis Y, IReadOnlyList<Layer> Layers) : Drawing
{
    /// <summary>For axes that measure the same thing, as in a Q-Q or a lattice plot.</summary>
    public bool IsSquare { get; init; }

    /// <summary>As wide as the page.</summary>
    public bool IsWide { get; init; }

    public SecondAxis? Right { get; init; }

    public override Picture? Draw()
    {
        if (Scale.Fit(X, Layers.SelectMany(layer => layer.Across)) is not { } x ||
            Scale.Fit(Y, Layers.SelectMany(layer => layer.Up)) is not { } y)
        {
            return null;
        }

        var width = IsWide ? Plot.WideWidth : Plot.Width;
        var legendWidth = Layers.Sum(layer => layer.Label is null ? 0 : TextSize.Width(layer.Label, Plot.FontSize) + 32);
        var legendHeight = 18 * Math.Ceiling(legendWidth / (width - 110));
        var height = IsSquare ? Plot.Width - 20 : 260;
        var plot = new Plot(width);
        plot.AddBottomAxis(x, width - (Right is null ? 100 : 130));
        plot.AddLeftAxis(y.Title, y.Ticks(height - 60, _ => 30), height - 50);
        if (Right is not null)
        {
            plot.AddRightAxis(Right.Title, y.InUnitsOf(Right.Size).Ticks(height - 60, _ => 30), height - 50, Palette.Blue);
        }

        for (var i = 0; i < Layers.Count; i++)
        {
            Layers[i].AddTo(plot, x, y, Layers[i].Colour ?? Palette.Series(i));
        }

        return plot.Draw(height + legendHeight);
    }
}

/// <summary>An axis on the right, for a blue layer whose values were multiplied by this size to fit the axis on the left.</summary>
internal sealed record SecondAxis(string Title, double Size);
