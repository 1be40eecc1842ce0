using Simulazione.Experiments.Findings;

namespace Simulazione.Reports.Sections;

/// <summary>A warning or a note, with all the points that share it, so that it is shown only once.</summary>
internal sealed record Remark(string Text, IReadOnlyList<PointResult> Points)
{
    public static List<Remark> Gather(ReportView view, Func<PointResult, IEnumerable<string>> sentencesOf) =>
    [
        .. view.Results.Points
            .SelectMany(point => sentencesOf(point).Distinct().Select(text => new Remark(text, [point])))
            .GroupBy(remark => remark.Text, (text, same) => new Remark(text, [.. same.Select(remark => remark.Points[0])])),
    ];

    public string Where => Points.Count > 3
        ? $"{Words.Count(Points.Count, "point")}, such as {Points[0].Label}"
        : Words.List([.. Points.Select(point => point.Label)]);

    public string Say(ReportView view) => Points.Count == view.Results.Points.Count ? Text : $"{Where}: {Text}";
}
