using Simulazione.Experiments.Findings;
using Simulazione.Reports.Pages;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Sections;

/// <summary>The report of a run or a solution, for any kind of model.</summary>
internal static class ResultsPage
{
    public static Page Of(Results results) =>
        new(results.Name, [new Section("Answer", [new Lead(string.Join(' ', Headline.Of(results)))])]) { Description = results.Description };
}
