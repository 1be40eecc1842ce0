using Simulazione.Experiments.Findings;
using Simulazione.Reports.Charts;
using Simulazione.Reports.Pages;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Sections;

/// <summary>Curves against simulated time: the course of a terminating run, and the warm-up of a steady one.</summary>
internal static class TimeSections
{
    private const int MostTimelines = 6;
    private const int MostPoints = 4;

    public static IEnumerable<Block> Timelines(Study study)
    {
        var points = study.PointsWith(point => point.Timelines.Count > 0).Take(MostPoints).ToList();
        var metrics = points.Take(1).SelectMany(point => point.Timelines).Where(timeline => timeline.Mean.Any(mean => mean is not (null or 0)));
        return metrics.Select(timeline => timeline.Metric).OrderBy(study.RankOf).Take(MostTimelines).Select(metric => Timeline(study, points, metric));
    }

    public static IEnumerable<Block> Warmup(Study study)
    {
        if (study.PointsWith(point => point.WarmupCurve is not null) is not [{ WarmupCurve: { } curve } point, ..])
        {
            yield break;
        }

        var rule = curve.Rule == "welch" ? "Welch's method" : "the MSER rule";
        yield return new Paragraph(curve.Cut > 0
            ? $"A run starts in a state that is not typical of the long run, so the first {Words.Duration(curve.Cut, study.Results.TimeUnit)} " +
                $"of it went unmeasured. The cut was chosen from this curve by {rule}; after it the curve should be level but for noise."
            : $"By {rule}, this curve is level from the start, so nothing was cut.");
        Layer[] layers =
        [
            new Line("pilot runs", curve.Times, curve.Values) { Colour = Palette.Faint, Thickness = 1 },
            new Line("moving average", curve.Times, curve.Smoothed) { Colour = Palette.Blue },
            new VerticalRule("cut", curve.Cut),
        ];
        var chart = new Chart(study.TimeAxis(), study.AxisOf(curve.Metric) with { Minimum = curve.Values.All(value => value >= 0) ? 0 : null }, layers);
        yield return new Figure("warmup", $"{study.Results.TitleOf(curve.Metric)}{study.For(point)}, from the start", chart);
    }

    private static Figure Timeline(Study study, List<PointResult> points, string metric)
    {
        var lines = points
            .SelectMany(point => point.Timelines.Where(timeline => timeline.Metric == metric).Select(timeline =>
                new Line(study.HasSeveralPoints ? point.Label : null, timeline.Times, Gaps(timeline.Mean))
                {
                    Low = Gaps(timeline.Low),
                    High = Gaps(timeline.High),
                }))
            .ToList();
        var up = study.AxisOf(metric) with { Minimum = lines.TrueForAll(line => !line.Y.Any(value => value < 0)) ? 0 : null };
        var hasBand = lines.Exists(line => line.Low!.Any(double.IsFinite));
        return new($"timeline-{metric}", study.Results.TitleOf(metric), new Chart(study.TimeAxis(), up, lines))
        {
            Caption = hasBand ? $"Averaged over the replications; the band is the {study.Results.ConfidenceText()} interval at each time." : null,
        };
    }

    private static double[] Gaps(IReadOnlyList<double?> values) => [.. values.Select(value => value ?? double.NaN)];
}
