using Simulazione.Experiments.Findings;
using Simulazione.Reports.Pages;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Sections;

/// <summary>All that a reader in a hurry needs: the answer, what is wrong with it, and the key figures.</summary>
internal static class AnswerSection
{
    private const int MostNotices = 4;
    private const int MostFoldedNotices = 200;

    public static IEnumerable<Block> Of(Study study)
    {
        yield return new Lead(string.Join(' ', Headline.Of(study.Results)));
        var notices = Notices(study);
        foreach (var notice in notices.Take(MostNotices))
        {
            yield return notice;
        }

        if (notices.Count > MostNotices)
        {
            yield return new Footnote($"There {(notices.Count == MostNotices + 1 ? "is" : "are")} " +
                $"{Words.Counted(notices.Count - MostNotices, "more warning")}; all are in results.json.");
            yield return new Fold("More warnings", [new Bullets([.. notices.Skip(MostNotices).Take(MostFoldedNotices).Select(notice => notice.Text)])]);
        }

        if (study.Leading.Count > 0 && study.Focus.Status is (Status.Ok or Status.PrecisionNotReached))
        {
            yield return new KeyFigures([.. study.Leading.Select(metric => KeyFigure(study, metric))]);
            if (study.HasSeveralPoints)
            {
                yield return new Footnote($"These figures are for {study.Focus.Label}{Role(study)}.");
            }
        }
    }

    private static string Role(Study study) =>
        study.Focus.Label == study.Results.Selection?.Selected ? ", the best choice"
        : study.Focus.Label == study.Results.Baseline ? ", the baseline"
        : "";

    private static List<Notice> Notices(Study study)
    {
        var notices = Remark.Gather(study, point => point.Warnings)
            .Select(remark => new Notice(remark.Say(study), remark.Points.Any(point => IsGrave(study, point, remark)) ? Tone.Bad : Tone.Warning))
            .Concat(study.Results.Warnings.Select(warning => new Notice(warning)));
        return [.. notices.OrderBy(notice => notice.Tone == Tone.Bad ? 0 : 1)];
    }

    /// <summary>An unstable point among stable ones is a finding, not a failure.</summary>
    private static bool IsGrave(Study study, PointResult point, Remark remark) =>
        point.Warnings[0] == remark.Text && (point.Status == Status.Deadlock || (point.Status == Status.Unstable && !study.Focus.HasValues()));

    private static KeyFigure KeyFigure(Study study, string metric)
    {
        var estimate = study.Focus.EstimateOf(metric);
        var text = study.Results.Show(metric, estimate);
        return estimate.Mean is null
            ? new(study.Results.TitleOf(metric), text.Exact, "exact")
            : new(study.Results.TitleOf(metric), text.Value, text.Interval == Figures.Missing ? "no interval" : text.Interval);
    }
}
