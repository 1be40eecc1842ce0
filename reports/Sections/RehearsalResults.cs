using Simulazione.Experiments.Findings;
using Simulazione.Models.Seam;

namespace Simulazione.Reports.Sections;

/// <summary>Tiny made-up results. Rendering their report and discarding it loads the code that the real report will need.</summary>
internal static class RehearsalResults
{
    public static Results Results()
    {
        var metrics = new OrderedDictionary<string, Estimate> { ["b.wait"] = new() { Mean = 1, Low = 0.9, High = 1.1, Exact = 1 } };
        var point = new PointResult("", [new("n", 1)], Status.Ok, metrics)
        {
            Distributions = [new("b.wait", Dimension.Time, false, 0.5, [0, 1, 2], [0.3, 0.2], new("", [0, 1], [0.5, 0.2]), [])],
            WarmupCurve = new("b.wait", "mser", [0, 1], [0, 1], [0, 1], 0.5),
            Notes = [""],
        };
        return new("", [point])
        {
            Diagram = new(
                [new("a", "a", NodeShape.Source), new("b", "b", NodeShape.Station, "M/M/1", "b.wait")],
                [new("a", "b"), new("b", "a", "0.5")]),
        };
    }
}
