using Simulazione.Experiments.Findings;
using Simulazione.Reports.Pages;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Sections;

/// <summary>All that a reader in a hurry needs: the answer, what is wrong with it, and the key figures.</summary>
internal static class AnswerSection
{
    private const int MostNotices = 4;
    private const int MostFoldedNotices = 200;

    public static IEnumerable<PageBlock> Of(ReportView view)
    {
        yield return new Lead(string.Join(' ', Headline.Of(view.Results)));
        var notices = Notices(view);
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

        if (view.Leading.Count > 0 && view.Focus.Status is Status.Ok or Status.PrecisionNotReached)
        {
            foreach (var block in KeyFigures(view))
            {
                yield return block;
            }
        }
    }

    /// <summary>With a few points, this shows the first metric at each. Otherwise it shows the leading metrics at one point.</summary>
    private static PageBlock[] KeyFigures(ReportView view)
    {
        var results = view.Results;
        var known = results.Points.Where(point => point.ValueOf(view.Leading[0]) is not null).ToList();
        if (known.Count is > 1 and <= ReportView.MostLeading && results.Selection is null)
        {
            var title = results.TitleOf(view.Leading[0]);
            return [new KeyFigures(known.ConvertAll(point => KeyFigure(view, point, view.Leading[0], $"{title}{view.For(point)}")))];
        }

        var figures = new KeyFigures([.. view.Leading.Select(metric => KeyFigure(view, view.Focus, metric, results.TitleOf(metric)))]);
        var role = view.Focus.Label == results.Selection?.Selected ? ", the best choice"
            : view.Focus.Label == results.Baseline ? ", the baseline"
            : "";
        return view.HasSeveralPoints ? [figures, new Footnote($"These figures are{view.For(view.Focus)}{role}.")] : [figures];
    }

    /// <summary>An unstable point beside stable ones is a finding, not a failure, and is explained with the other points.</summary>
    private static List<Notice> Notices(ReportView view)
    {
        bool IsGrave(Remark remark) =>
            remark.Points.Any(point => point.Status is Status.Unstable or Status.Deadlock && point.Warnings[0] == remark.Text);

        // What concerns only the points that lost is said with the selection.
        IEnumerable<string> WarningsOf(PointResult point) =>
            view.IsLoser(point) ? point.Warnings.Intersect(view.Focus.Warnings) : point.Warnings;

        var notices = Remark.Gather(view, point => view.IsFinding(point) ? [] : WarningsOf(point))
            .Select(remark => new Notice(remark.Say(view), IsGrave(remark) ? Tone.Bad : Tone.Warning))
            .Concat(view.Results.Warnings.Select(warning => new Notice(warning)));
        return [.. notices.OrderBy(notice => notice.Tone == Tone.Bad ? 0 : 1)];
    }

    private static KeyFigure KeyFigure(ReportView view, PointResult point, string metric, string label)
    {
        var estimate = point.EstimateOf(metric);
        var text = view.Results.Show(metric, estimate);
        return estimate switch
        {
            { Mean: null } => new(label, text.Exact, "exact"),
            { Low: null } => new(label, text.Value, "no interval"),
            _ when text.Interval.Any(char.IsAsciiDigit) =>
                new(label, text.Value, $"{view.Results.ConfidenceText()} interval {text.Interval}"),
            _ => new(label, text.Value, text.Interval),
        };
    }
}
