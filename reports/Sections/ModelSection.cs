using Simulazione.Experiments.Findings;
using Simulazione.Models.Seam;
using Simulazione.Reports.Diagrams;
using Simulazione.Reports.Pages;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Sections;

/// <summary>The diagram and the parameters, both of the selected point or else of the baseline.</summary>
internal static class ModelSection
{
    public static IEnumerable<PageBlock> Of(ReportView view)
    {
        // The results of version 1.0 have only the baseline's diagram.
        var isWinner = view.Focus.Label == view.Results.Selection?.Selected
            && (view.Focus.Diagram is not null || view.Results.Diagram is null);
        var point = isWinner ? view.Focus : view.Results.PointNamed(view.Results.Baseline ?? "") ?? view.Results.Points[0];
        if (view.Results.DiagramOf(point) is { Nodes.Count: > 0 } diagram)
        {
            yield return Diagram(view, diagram, point);
        }

        if (point.Parameters.Count > 0)
        {
            var settings = Words.List([.. point.Parameters.Select(setting => $"{setting.Name} = {view.Results.Show(setting)}")], 40);
            var whose = isWinner ? " of the best choice" : view.HasSeveralPoints ? " of the baseline" : "";
            yield return new Paragraph($"Parameters{whose}: {settings}.");
        }
    }

    private static FigureBlock Diagram(ReportView view, ModelDiagram diagram, PointResult point)
    {
        var bottleneck = Bottleneck.Of(view.Results, point);
        var centre = bottleneck?.Node ?? diagram.Nodes[0];
        var excerpt = DiagramExcerpt.Of(diagram, centre);
        NodeBox BoxOf(DiagramNode node) => new(
            node,
            node.LoadMetric is { } metric ? point.ValueOf(metric) : null,
            node == bottleneck?.Node || bottleneck?.Rivals.Contains(node) == true);

        string?[] caption =
        [
            excerpt.LeftOut > 0
                ? $"This is the part around {centre.Name}; {Figures.Count(excerpt.LeftOut)} more boxes are left out."
                : null,
            view.Results.Traits().DiagramKey?.Invoke(excerpt.Diagram),
            bottleneck?.Rivals.Count > 0 ? "The marked stations are about equally busy." : null,
        ];
        return new FigureBlock("model", $"Diagram{view.For(point)}", new DiagramDrawing(excerpt.Diagram, BoxOf))
        {
            IsWide = true,
            Caption = Words.Joined(caption),
        };
    }
}
