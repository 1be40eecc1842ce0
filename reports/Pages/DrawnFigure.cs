using Simulazione.Reports.Charts;

namespace Simulazione.Reports.Pages;

/// <summary>A figure that has been drawn, once for all formats.</summary>
/// <param name="Name">A slug, unique in its page.</param>
internal sealed record DrawnFigure(string Name, string Title, string? Caption, bool IsWide, Picture Picture) : PageBlock
{
    public string FileName => $"charts/{Name}.svg";

    public ReportFile File => new(FileName, Picture.Document(Title) + "\n");
}
