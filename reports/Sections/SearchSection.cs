using Simulazione.Experiments.Findings;
using Simulazione.Reports.Charts;
using Simulazione.Reports.Pages;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Sections;

/// <summary>
/// How a search came to its winner, and what each choice does near it. The finalists are in the section on the selection.
/// </summary>
internal static class SearchSection
{
    private const int MostCharted = 16;

    /// <summary>The progress is drawn on a logarithmic scale if the objective changed by more than this factor.</summary>
    private const double WideRange = 20;

    public static IEnumerable<PageBlock> Of(ReportView view)
    {
        if (view.Results is not { Search: { } search, Selection: { } selection })
        {
            return [];
        }

        var objective = selection.Objective;
        var command = new SearchReasons(view.Results, search).Command;
        var choices = search.Neighbours.GroupBy(neighbour => neighbour.Choice).ToList();
        var order = new Ranking<IGrouping<string, Neighbour>>("those with the largest effects", choice => choice.Max(Weight));
        string[] columns = ["Choice", ">Winner", ">One neighbour", ">Another"];
        return
        [
            new Paragraph(string.Join(' ', search.Explanation)),
            .. command is null ? [] : new PageBlock[] { new Paragraph("To run the winner alone:"), new Code(command) },
            new FigureBlock("search-progress", "The best design so far", Progress(view, search, objective))
            {
                Caption = "These are the search's own estimates. They move when it takes a larger sample, and tend to flatter the design.",
            },
            new FigureBlock("search-effects", "The effect of each choice near the winner", Effects(view, search, objective))
            {
                Caption = "Each row changes one choice of the winner. Designs that break a constraint are marked with ×.",
            },
            .. LongTable.Of(columns, choices, choice => Row(view, choice, objective), "choice", order),
            new Footnote(choices.Count == 0 ? null
                : $"Each neighbour shows its change in {view.Results.NounOf(objective)}. "
                    + $"The {view.Results.ConfidenceText()} intervals hold together."),
        ];
    }

    private static double Weight(Neighbour neighbour) =>
        neighbour.Verdict == NeighbourVerdict.Better ? double.MaxValue : Math.Abs(neighbour.Change.Mean ?? 0);

    private static Chart Progress(ReportView view, SearchResult search, string objective)
    {
        IReadOnlyList<SearchStep> steps =
            search.Progress.Count == 0 ? [] : [.. search.Progress, search.Progress[^1] with { Designs = search.Designs }];
        double[] designs = [.. steps.Select(step => (double)step.Designs)];
        double[] Values(bool isFeasible) => [.. steps.Select(step => step.IsFeasible == isFeasible ? step.Objective : double.NaN)];
        var isWide = steps.Count > 0 && steps.Min(step => step.Objective) is > 0 and var least
            && steps.Max(step => step.Objective) > WideRange * least;
        var isMixed = steps.Any(step => !step.IsFeasible);
        List<Layer> layers = [new Line(isMixed ? "meets the constraints" : null, designs, Values(true)) { HasMarkers = true }];
        layers.AddRange(isMixed ? [new Scatter("breaks a constraint", designs, Values(false))] : []);
        return new Chart(new Axis("designs tried") { IsWhole = true }, view.AxisOf(objective) with { IsLog = isWide }, layers);
    }

    private static IntervalChart Effects(ReportView view, SearchResult search, string objective)
    {
        var known = search.Neighbours.Where(neighbour => neighbour.Change.Mean is not null).ToList();
        var rows = known.Intersect(known.OrderByDescending(Weight).Take(MostCharted))
            .Select(one => ReportView.RowOf(Label(one), one.Change) with { IsMarked = one.Verdict == NeighbourVerdict.Better });
        var axis = view.AxisOf(objective);
        return new IntervalChart(axis with { Title = $"change in {axis.Title}" }, [.. rows]) { Reference = 0 };

        static string Label(Neighbour one) => $"{one.Choice}={one.To}{(one.Verdict == NeighbourVerdict.Infeasible ? " ×" : "")}";
    }

    private static TableCell[] Row(ReportView view, IGrouping<string, Neighbour> choice, string objective)
    {
        // A long list of options shows its two most promising.
        var sign = view.Results.Selection!.Maximises ? -1 : 1;
        var shown = choice.Intersect(choice.OrderBy(neighbour => (sign * neighbour.Change.Mean) ?? double.MaxValue).Take(2)).ToList();
        return [choice.Key, choice.First().From, Cell(shown[0]), shown.Count > 1 ? Cell(shown[1]) : ""];

        TableCell Cell(Neighbour neighbour)
        {
            var change = neighbour.Change.Mean is null ? Figures.Missing : view.Results.ShowDifference(objective, neighbour.Change).Full;
            return new(change)
            {
                Note = $"at {neighbour.To}: {SearchReasons.Verdict(neighbour)}",
                Tone = neighbour.Verdict == NeighbourVerdict.Better ? Tone.Warning : Tone.Plain,
            };
        }
    }
}
