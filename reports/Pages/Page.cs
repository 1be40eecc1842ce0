using Simulazione.Experiments.Scenarios;

namespace Simulazione.Reports.Pages;

/// <summary>A report of any kind, as plain text and drawings, before it becomes HTML or Markdown.</summary>
internal sealed record Page(string Title, IReadOnlyList<PageSection> Sections)
{
    /// <summary>A few words above the title, such as "Queueing network".</summary>
    public string? Kind { get; init; }

    public string? Description { get; init; }

    public IReadOnlyList<ReportFile> Render(ReportOptions formats) => new PageRenderer(this).Files(formats);
}

/// <summary>A titled part of a page. A section without blocks is left out.</summary>
internal sealed record PageSection(string Title, IReadOnlyList<PageBlock> Blocks)
{
    /// <summary>Its anchor, and its name in templates.</summary>
    public string Id { get; init; } = Slug.Of(Title);
}
