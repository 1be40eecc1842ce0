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
            var rest = notices.Skip(MostNotices).Take(MostFoldedNotices).Select(notice => notice.Text);
            yield return new Footnote($"These are {MostNotices} of {Words.Count(notices.Count, "warning")}. All are in results.json.");
            yield return new Fold("More warnings", [new Bullets([.. rest])]);
        }

        if (study.Leading.Count > 0 && study.Focus.Status is Status.Ok or Status.PrecisionNotReached)
        {
            foreach (var block in KeyFigures(study))
            {
                yield return block;
            }
        }
    }

    /// <summary>Of a few points, the first metric at each. Otherwise, the leading metrics at the point in focus.</summary>
    private static Block[] KeyFigures(Study study)
    {
        var results = study.Results;
        var known = results.Points.Where(point => point.ValueOf(study.Leading[0]) is not null).ToList();
        if (known.Count is > 1 and <= Study.MostLeading && results.Selection is null)
        {
            var title = results.TitleOf(study.Leading[0]);
            return [new KeyFigures(known.ConvertAll(point => KeyFigure(study, point, study.Leading[0], $"{title}{study.For(point)}")))];
        }

        var figures = new KeyFigures([.. study.Leading.Select(metric => KeyFigure(study, study.Focus, metric, results.TitleOf(metric)))]);
        var role = study.Focus.Label == results.Selection?.Selected ? ", the best choice"
            : study.Focus.Label == results.Baseline ? ", the baseline"
            : "";
        return study.HasSeveralPoints ? [figures, new Footnote($"These figures are{study.For(study.Focus)}{role}.")] : [figures];
    }

    /// <summary>An unstable point beside stable ones is a finding, not a failure, and is explained with the other points.</summary>
    private static List<Notice> Notices(Study study)
    {
        bool IsGrave(Remark remark) =>
            remark.Points.Any(point => point.Status is Status.Unstable or Status.Deadlock && point.Warnings[0] == remark.Text);

        var notices = Remark.Gather(study, point => study.IsFinding(point) ? [] : point.Warnings)
            .Select(remark => new Notice(remark.Say(study), IsGrave(remark) ? Tone.Bad : Tone.Warning))
            .Concat(study.Results.Warnings.Select(warning => new Notice(warning)));
        return [.. notices.OrderBy(notice => notice.Tone == Tone.Bad ? 0 : 1)];
    }

    private static KeyFigure KeyFigure(Study study, PointResult point, string metric, string label)
    {
        var estimate = point.EstimateOf(metric);
        var text = study.Results.Show(metric, estimate);
        return estimate switch
        {
            { Mean: null } => new(label, text.Exact, "exact"),
            { Low: null } => new(label, text.Value, "no interval"),
            _ when !char.IsLetter(text.Interval[0]) => new(label, text.Value, $"{study.Results.ConfidenceText()} interval {text.Interval}"),
            _ => new(label, text.Value, text.Interval),
        };
    }
}
