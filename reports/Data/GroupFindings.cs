using System.Text.Encodings.Web;
using System.Text.Json;
using Simulazione.Reports.Pages;

namespace Simulazione.Reports.Data;

/// <summary>What <c>fit --by</c> found: a fit for each value of a column.</summary>
/// <param name="Notices">About the file as a whole, and the groups that were left out.</param>
internal sealed record GroupFindings(
    string Subject, string By, IReadOnlyList<(string Name, FitFindings Findings)> Groups, IReadOnlyList<string> Notices)
{
    public string Verdict => $"Each {By} has a fit of its own, {Figures.Count(Groups.Count)} in all.";

    public IReadOnlyList<string> Warnings =>
    [
        .. Notices,
        .. Groups.Where(group => group.Findings.Study.Independence is { IsDependent: true })
            .Select(group => $"{group.Name}: {group.Findings.IndependenceRemark}"),
    ];

    public (string Lead, string Line) Paste => AreArrivals
        ? ("Paste these under sources: in a scenario, and say where each goes:",
            string.Join('\n', Groups.Select(group => $"{KeyOf(group.Name)}: {{{group.Findings.Paste.Line}}}")))
        : ($"Paste this into a scenario that has a class for each {By}, after service: or wherever else a distribution goes:",
            $"{{by_class: {{{string.Join(", ", Groups.Select(group => $"{KeyOf(group.Name)}: {group.Findings.Paste.Line}"))}}}}}");

    public Table Overview => new(
        [By, ">values", ">share", AreArrivals ? ">mean gap" : ">mean", "fit"],
        [.. Groups.Select(group => new TableCell[]
        {
            group.Name,
            Figures.Count(CountOf(group.Findings)),
            Figures.Percent((double)CountOf(group.Findings) / Groups.Sum(other => CountOf(other.Findings)), 3),
            MeanOf(group.Findings) is { } mean ? $"{Figures.Number(mean)} {group.Findings.Unit}".TrimEnd() : Figures.Missing,
            group.Findings.HasChangingRate ? "a rate schedule"
                : group.Findings.IsConstant ? "a constant"
                : group.Findings.Study.Chosen?.Name ?? "the data itself",
        })]);

    public Page Page => new(Subject, [Answer, .. Groups.SelectMany((group, index) => SectionsOf(group.Name, group.Findings, index + 1))])
    {
        Kind = AreArrivals ? "Arrival processes" : "Distribution fits",
    };

    private bool AreArrivals => Groups[0].Findings.Arrivals is not null;

    private PageSection Answer => new(
        "Answer",
        [new Lead(Verdict), Overview, new Paragraph(Paste.Lead), new Code(Paste.Line), .. Notices.Select(notice => new Notice(notice))]);

    private static long CountOf(FitFindings findings) => findings.Study.Summary.Count + (findings.Arrivals is null ? 0 : 1);

    // The mean of censored values as they were recorded is too low.
    private static double? MeanOf(FitFindings findings) =>
        findings.Censoring is null ? findings.Study.Summary.Mean : findings.Study.Chosen?.Law.Mean;

    private static IEnumerable<PageSection> SectionsOf(string name, FitFindings findings, int number) =>
        FitPage.Of(findings with { Notices = [] }).Sections.Select(section => new PageSection(
            $"{name}: {section.Title.ToLowerInvariant()}",
            [.. section.Blocks.Select(block => block is FigureBlock figure ? figure with { Name = $"{number}-{figure.Name}" } : block)])
        {
            Id = $"{section.Id}-{number}",
        });

    // A scenario's names are letters, digits and underscores. Where that would make two groups one, the user must choose the names.
    private string KeyOf(string name)
    {
        string Plain(string text) => (text is [var first, ..] && char.IsLetter(first) ? "" : "class_")
            + string.Concat(text.Select(letter => char.IsLetterOrDigit(letter) ? letter : '_'));
        return Groups.Count(group => Plain(group.Name).Equals(Plain(name), StringComparison.OrdinalIgnoreCase)) == 1
            ? Plain(name)
            : $"\"{JsonEncodedText.Encode(name, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";
    }
}
