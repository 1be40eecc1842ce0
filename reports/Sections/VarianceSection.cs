using Simulazione.Reports.Pages;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Sections;

/// <summary>The measured gain from variance reduction: in the point's metrics, and in differences by common random numbers.</summary>
internal static class VarianceSection
{
    private const int MostMetrics = 6;

    public static IEnumerable<PageBlock> Of(ReportView view)
    {
        var treated = view.Main.Concat(view.Focus.Metrics.Keys).Distinct()
            .Where(metric => view.Focus.EstimateOf(metric).VarianceRatio > 0);
        var rows = treated.Take(MostMetrics)
            .Select(metric => Row(view.MetricCell(metric), view.Focus.EstimateOf(metric).VarianceRatio ?? 1)).ToList();
        var heading = rows.Count > 0 ? $"Estimate{view.For(view.Focus)}" : "Estimate";
        rows.AddRange(view.Leading.Select(metric => CommonNumbers(view, metric)).OfType<TableCell[]>());
        if (rows.Count > 0)
        {
            yield return new Paragraph(
                "The gain is the variance of plain sampling over the variance achieved, for equal samples: " +
                "a gain of 10 means that plain sampling would need 10 times the work for the same precision.");
            yield return new Table([heading, ">Gain", ">Verdict"], rows);
        }
    }

    private static TableCell[]? CommonNumbers(ReportView view, string metric)
    {
        var comparisons = view.Results.Comparisons.Where(item => item.Metric == metric && item.Difference.VarianceRatio > 0).ToList();
        if (comparisons.Count == 0)
        {
            return null;
        }

        var ratios = comparisons.Select(item => item.Difference.VarianceRatio ?? 1).Order().ToList();
        var median = (ratios[(ratios.Count - 1) / 2] + ratios[ratios.Count / 2]) / 2;
        var note = "by common random numbers" + (ratios.Count > 1 ? $"; the median of {Figures.Count(ratios.Count)}" : "");
        return Row(new($"Differences in {view.Results.PhraseOf(metric)}") { Note = note }, median);
    }

    /// <summary>A ratio of sample variances is rough, so it gets two digits, and one near 1 is called neither gain nor loss.</summary>
    private static TableCell[] Row(TableCell name, double ratio) =>
    [
        name,
        ratio >= 1e12 ? "no variance left" : Figures.Rough(ratio) + "×",
        ratio switch
        {
            >= 1.25 => new TableCell("helped") { Tone = Tone.Good },
            < 0.8 => new TableCell("made it worse") { Tone = Tone.Bad },
            _ => "little change",
        },
    ];
}
