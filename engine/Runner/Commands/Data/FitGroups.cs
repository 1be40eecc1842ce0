using Simulazione.Loader.Data;
using Simulazione.Reports.Data;

namespace Simulazione.Runner.Commands;

/// <summary><c>fit --by</c>: the same analysis for the rows of each value of a column.</summary>
internal static class FitGroups
{
    private const int MostGroups = 30;

    public static GroupFindings Analyse(FitRequest request, DataTable table, string by)
    {
        var column = table.Find(by);
        var title = table.NameOf(column) ?? by;

        // Reading all rows first shows which of them are data, and so keeps "North Total" from being a group.
        table.SetAside(column);
        var (lines, subject, unit) = request.Survey(table);
        var names = table.Body.Where(row => lines.Contains(row.Line)).Select(row => row[column])
            .DistinctBy(RowCondition.KeyOf).Select(cell => cell.Text).Take(MostGroups + 1).ToList();
        if (names.Count > MostGroups)
        {
            throw table.Context.Problem(
                table.Sample[0].Line,
                $"column '{title}' has more than {MostGroups} different values. Choose a column of kinds, or fewer rows with --where.",
                column);
        }

        List<string> notices = [.. table.Context.Notices];
        var groups = new List<(string, FitFindings)>();
        foreach (var name in names)
        {
            try
            {
                var findings = (request with { Unit = unit }).Analyse(table.Narrowed([.. table.Conditions, new(by, [name])]));
                groups.Add((name.Length > 0 ? name : "(empty)", findings));
            }
            catch (DataFileException flaw) when (groups.Count > 0 || name != names[^1])
            {
                notices.Add($"{flaw.Place.File}: left out the rows where {title} is '{name}': {flaw.Message}");
            }
        }

        return new GroupFindings($"{DataOutput.Subject(request.File, subject)}, by {title}", title, groups, notices);
    }
}
