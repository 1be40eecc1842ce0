namespace Simulazione.Reports.Charts;

/// <summary>Layers on two numeric axes, drawn in order.</summary>
internal sealed record Chart(Axis X, Axis Y, IReadOnlyList<Layer> Layers) : Drawing
{
    /// <summary>For axes that measure the same thing, as in a Q-Q or a lattice plot.</summary>
    public bool IsSquare { get; init; }

    public override Picture? Draw()
    {
        if (Scale.Fit(X, Layers.SelectMany(layer => layer.Across)) is not { } x ||
            Scale.Fit(Y, Layers.SelectMany(layer => layer.Up)) is not { } y)
        {
            return null;
        }

        var legendWidth = Layers.Sum(layer => layer.Label is null ? 0 : TextSize.Width(layer.Label, Plot.FontSize) + 32);
        var legendHeight = 18 * Math.Ceiling(legendWidth / (Plot.Width - 110));
        var height = IsSquare ? Plot.Width - 20 : 260;
        var plot = new Plot();
        plot.AddBottomAxis(x, Plot.Width - 100);
        plot.AddLeftAxis(y.Title, y.Ticks(height - 60, _ => 30), height - 50);
        for (var i = 0; i < Layers.Count; i++)
        {
            Layers[i].AddTo(plot, x, y, Layers[i].Colour ?? Palette.Series(i));
        }

        return plot.Draw(height + legendHeight);
    }
}
