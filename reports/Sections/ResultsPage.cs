using Simulazione.Experiments.Findings;
using Simulazione.Reports.Pages;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Sections;

/// <summary>The report of a run or a solution, for any kind of model. The sections' ids are a promise to users' templates.</summary>
internal static class ResultsPage
{
    public static Page Of(Results results)
    {
        IReadOnlyList<Section> sections = results.Points.Count == 0
            ? [new Section("Answer", [new Lead(Headline.Of(results)[0])])]
            : SectionsOf(new Study(results));
        var kind = (results.IsSolution ? "Exact solution" : "Simulation") + (results.Traits().Noun is { } noun ? $" of {noun}" : "");
        return new(results.Name, sections) { Kind = kind, Description = results.Description };
    }

    private static Section[] SectionsOf(Study study) =>
    [
        new("Answer", [.. AnswerSection.Of(study)]) { Id = "answer" },
        new("Expectations", [.. DecisionSections.Expectations(study)]) { Id = "expectations" },
        new("Model", [.. ModelSection.Of(study)]) { Id = "model" },
        new("The best choice", [.. DecisionSections.Selection(study)]) { Id = "selection" },
        new(study.Results.Factors.Count > 0 ? "Sweep" : "Alternatives", [.. PointsSection.Of(study)]) { Id = "points" },
        new("Differences from the baseline", [.. DifferenceSections.Comparisons(study)]) { Id = "differences" },
        new("Effects of the factors", [.. DifferenceSections.Effects(study)]) { Id = "effects" },
        new(study.Results.IsSolution ? "Exact values" : "Estimates", [.. EstimatesSection.Of(study)]) { Id = "estimates" },
        new("Distributions", [.. DistributionsSection.Of(study)]) { Id = "distributions" },
        new("Over time", [.. TimeSections.Timelines(study)]) { Id = "timelines" },
        new("Warm-up", [.. TimeSections.Warmup(study)]) { Id = "warmup" },
        new("Variance reduction", [.. VarianceSection.Of(study)]) { Id = "variance_reduction" },
        new("What theory says", [.. MethodSections.Theory(study)]) { Id = "theory" },
        new("How the answer was reached", [.. MethodSections.Method(study)]) { Id = "method" },
        new("How to reproduce it", [.. MethodSections.Reproduction(study.Results)]) { Id = "reproduce" },
    ];
}
