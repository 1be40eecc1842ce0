using Scriban.Runtime;
using Simulazione.Reports.Templates;

namespace Simulazione.Reports.Pages;

/// <summary>A section as the built-in templates see it: a flat list of blocks, each with its <c>type</c>.</summary>
internal sealed class BlockData(bool isHtml)
{
    /// <summary>How far a wide figure may shrink on a narrow screen before it scrolls instead.</summary>
    private const double SmallestScale = 0.68;

    public ScriptObject Of(PageSection section) => new()
    {
        ["id"] = section.Id,
        ["title"] = section.Title,
        ["blocks"] = new ScriptArray(Flatten(section.Blocks)),
    };

    private IEnumerable<ScriptObject> Flatten(IReadOnlyList<PageBlock> blocks)
    {
        for (var i = 0; i < blocks.Count; i++)
        {
            if (blocks[i] is Fold fold)
            {
                // The summary is HTML in Markdown too.
                yield return Typed("fold", "text", new Markup(Escaping.Html(fold.Summary)));
                foreach (var inner in Flatten(fold.Blocks))
                {
                    yield return inner;
                }

                yield return Typed("end_fold", "text", null);
            }
            else if (blocks[i] is DrawnFigure)
            {
                var figures = blocks.Skip(i).TakeWhile(block => block is DrawnFigure).Cast<DrawnFigure>().ToList();
                i += figures.Count - 1;
                yield return Typed("figures", "items", TemplateData.ArrayOf(figures, Figure));
            }
            else
            {
                yield return Simple(blocks[i]);
            }
        }
    }

    private ScriptObject Simple(PageBlock block) => block switch
    {
        Lead lead => Typed("lead", "text", Unbroken(lead.Text)),
        Paragraph paragraph => Typed("paragraph", "text", Unbroken(paragraph.Text)),
        Footnote footnote => Typed("footnote", "text", footnote.Text),
        Notice notice => new() { ["type"] = "notice", ["text"] = notice.Text, ["tone"] = Word(notice.Tone) ?? "plain" },
        Bullets bullets => Typed("bullets", "items", new ScriptArray(bullets.Items)),
        Code code => Typed("code", "text", isHtml ? code.Text : Fenced(Escaping.Plain(code.Text))),
        KeyFigures figures => Typed("key_figures", "items", TemplateData.ArrayOf(figures.Items, KeyFigure)),
        Table table => Table(table),
        _ => throw new ArgumentException($"No template shows a {block.GetType().Name}.", nameof(block)),
    };

    private string? Unbroken(string? text) => isHtml ? text?.Replace(" ± ", "\u00A0±\u00A0") : text;

    private static ScriptObject Typed(string type, string field, object? value) => new() { ["type"] = type, [field] = value };

    private static ScriptObject KeyFigure(KeyFigure item) => new() { ["label"] = item.Label, ["value"] = item.Value, ["note"] = item.Note };

    private ScriptObject Table(Table table)
    {
        bool IsRight(int column) => column < table.Columns.Count && table.Columns[column].StartsWith('>');
        return new()
        {
            ["type"] = "table",
            ["keeps_lines"] = table.KeepsLines,
            ["columns"] = new ScriptArray(table.Columns.Select((heading, i) => Cell(IsRight(i) ? heading[1..] : heading, IsRight(i)))),
            ["rows"] = TemplateData.ArrayOf(table.Rows, row => new ScriptArray(row.Select((cell, i) => Cell(cell, IsRight(i))))),
        };
    }

    private ScriptObject Cell(TableCell cell, bool isRight) => new()
    {
        ["text"] = cell.Text,
        ["note"] = isHtml && !isRight && cell.Note is { } note ? Breakable(note) : cell.Note,
        ["right"] = isRight,
        ["tone"] = Word(cell.Tone),
        ["class"] = isRight ? $"n {Word(cell.Tone)}".TrimEnd() : Word(cell.Tone),
    };

    private ScriptObject Figure(DrawnFigure figure) => new()
    {
        ["title"] = figure.Title,
        ["caption"] = figure.Caption,
        ["wide"] = figure.IsWide,
        ["least_width"] = (int)(SmallestScale * figure.Picture.Width),
        ["file"] = new Markup(figure.FileName),
        ["svg"] = isHtml ? new Markup(figure.Picture.Inline(figure.Title)) : null,
    };

    /// <summary>Lets a narrow column break a metric's name between its parts.</summary>
    private static Markup Breakable(string name) => new(string.Concat(
        Escaping.Html(name).Split('.').Select((part, i) => (i == 0 ? "" : part is [>= 'a' and <= 'z', ..] ? ".<wbr>" : ".") + part)));

    private static string? Word(Tone tone) => tone switch
    {
        Tone.Good => "good",
        Tone.Warning => "warning",
        Tone.Bad => "bad",
        _ => null,
    };

    /// <summary>A fence that the code itself cannot close.</summary>
    private static Markup Fenced(string code)
    {
        var fence = new string('`', Math.Max(3, code.Count('`') + 1));
        return new($"{fence}text\n{code.TrimEnd()}\n{fence}");
    }
}
