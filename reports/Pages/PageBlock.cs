using Simulazione.Reports.Charts;

namespace Simulazione.Reports.Pages;

/// <summary>A part of a section. All its strings are plain text. An empty block is left out of the page.</summary>
internal abstract record PageBlock;

internal enum Tone
{
    Plain,
    Good,
    Warning,
    Bad,
}

/// <summary>The answer, in large type.</summary>
internal sealed record Lead(string Text) : PageBlock;

internal sealed record Paragraph(string? Text) : PageBlock;

/// <summary>Small print, such as the key to a table.</summary>
internal sealed record Footnote(string? Text) : PageBlock;

internal sealed record Notice(string Text, Tone Tone = Tone.Warning) : PageBlock;

internal sealed record Bullets(IReadOnlyList<string> Items) : PageBlock;

/// <summary>Something to copy: a command, or a piece of a scenario.</summary>
internal sealed record Code(string Text) : PageBlock;

internal sealed record KeyFigures(IReadOnlyList<KeyFigure> Items) : PageBlock;

internal sealed record KeyFigure(string Label, string Value, string? Note = null);

/// <param name="Columns">Their headings. One that starts with <c>&gt;</c> is aligned to the right.</param>
internal sealed record Table(IReadOnlyList<string> Columns, IReadOnlyList<IReadOnlyList<TableCell>> Rows) : PageBlock
{
    /// <summary>Its cells never wrap, so that many rows stay easy to scan. On a phone it scrolls instead.</summary>
    public bool KeepsLines { get; init; }
}

internal sealed record TableCell(string Text)
{
    /// <summary>A second line, in small print.</summary>
    public string? Note { get; init; }

    public Tone Tone { get; init; }

    public static implicit operator TableCell(string text) => new(text);
}

/// <summary>Figures that follow one another stand side by side where there is room. One with nothing to draw is left out.</summary>
/// <param name="Name">Goes into the name of its file.</param>
internal sealed record FigureBlock(string Name, string Title, Drawing Drawing) : PageBlock
{
    public string? Caption { get; init; }

    /// <summary>It takes the whole width of the page, and scrolls on a phone rather than shrinking.</summary>
    public bool IsWide { get; init; }
}

/// <summary>Detail that stays closed until the reader opens it.</summary>
internal sealed record Fold(string Summary, IReadOnlyList<PageBlock> Blocks) : PageBlock;
