using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Scenarios;
using Simulazione.Models.Seam;
using Simulazione.Reports.Diagrams;
using Simulazione.Reports.Pages;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Sections;

/// <summary>The diagram and the parameters, both of the baseline.</summary>
internal static class ModelSection
{
    private const int ElementsShown = 24;

    public static IEnumerable<PageBlock> Of(ReportView view)
    {
        var point = view.Results.Points.FirstOrDefault(point => point.Label == view.Results.Baseline) ?? view.Results.Points[0];
        if (view.Results.Diagram is { Nodes.Count: > 0 } diagram)
        {
            yield return Diagram(view, diagram, point);
        }

        if (point.Parameters.Count > 0)
        {
            var settings = Words.List([.. point.Parameters.Select(setting => $"{setting.Name} = {Briefly(setting)}")], 40);
            yield return new Paragraph($"Parameters{(view.HasSeveralPoints ? " of the baseline" : "")}: {settings}.");
        }
    }

    public static string TextOf(Setting setting) =>
        setting.Number is { } number ? Figures.Number(number, 6) : setting.Text ?? Figures.Missing;

    private static string Briefly(Setting setting) => setting.List?.Values switch
    {
        null => TextOf(setting),
        var values => $"[{string.Join(", ", values.Take(ElementsShown).Select(value => Figures.Number(value, 6)))}" +
            (values.Length > ElementsShown ? $", … {values.Length} in all]" : "]"),
    };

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
