using Simulazione.Models.Seam;
using Simulazione.Reports.Charts;

namespace Simulazione.Reports.Diagrams;

/// <summary>A model from left to right, or from top to bottom when that fits a page better.</summary>
internal sealed record DiagramDrawing(ModelDiagram Diagram, Func<DiagramNode, NodeBox> BoxOf) : Drawing
{
    private const double PageWidth = 940;
    private const double PageHeight = 900;

    public override Picture Draw()
    {
        var across = new DiagramLayout(Diagram, BoxOf, isAcross: true);
        if (Shrinkage(across) <= 1.3)
        {
            return across.Paint();
        }

        var down = new DiagramLayout(Diagram, BoxOf, isAcross: false);
        return (Shrinkage(down) < Shrinkage(across) ? down : across).Paint();
    }

    private static double Shrinkage(DiagramLayout layout) => Math.Max(layout.Width / PageWidth, layout.Height / PageHeight);
}
