using Simulazione.Reports.Pages;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Sections;

/// <summary>The measured gain from variance reduction: in the point's metrics, and in differences by common random numbers.</summary>
internal static class VarianceSection
{
    private const int MostMetrics = 10;

    public static IEnumerable<Block> Of(Study study)
    {
        var metrics = study.Main.Concat(study.Focus.Metrics.Keys).Distinct().Where(metric => study.Focus.EstimateOf(metric).VarianceRatio > 0);
        var rows = metrics.Take(MostMetrics).Select(metric => Row(study.MetricCell(metric), study.Focus.EstimateOf(metric).VarianceRatio!.Value)).ToList();
        foreach (var metric in study.Leading)
        {
            var ratios = study.Results.Comparisons.Where(item => item.Metric == metric && item.Difference.VarianceRatio > 0)
                .Select(item => item.Difference.VarianceRatio!.Value).Order().ToList();
            if (ratios.Count > 0)
            {
                var note = ratios.Count == 1 ? "by common random numbers" : $"by common random numbers; the median of {Figures.Count(ratios.Count)}";
                rows.Add(Row(new($"Differences in {study.Results.PhraseOf(metric)}") { Note = note }, ratios[(ratios.Count - 1) / 2]));
            }
        }

        if (rows.Count > 0)
        {
            yield return new Paragraph(
                "The gain is the variance of plain sampling over the variance achieved, for equal samples: " +
                "a gain of 10 means that plain sampling would need 10 times the work for the same precision.");
            yield return new Table([$"Estimate{study.For(study.Focus)}", ">Gain", ">Verdict"], rows);
        }
    }

    /// <summary>A ratio of two sample variances is itself rough, so it gets two digits, and one near 1 is called neither gain nor loss.</summary>
    private static Cell[] Row(Cell name, double ratio) =>
    [
        name,
        ratio >= 1e12 ? "no variance left" : Figures.Rough(ratio) + "×",
        ratio switch { >= 1.2 => new Cell("helped") { Tone = Tone.Good }, < 0.83 => new Cell("made it worse") { Tone = Tone.Bad }, _ => "little change" },
    ];
}
