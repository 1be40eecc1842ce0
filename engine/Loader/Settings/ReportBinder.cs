using Simulazione.Experiments.Scenarios;
using Simulazione.Loader.Binding;
using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;

namespace Simulazione.Loader.Settings;

/// <summary>Reads the <c>report</c> section.</summary>
internal static class ReportBinder
{
    private static readonly Keywords<bool> IsHtml = new(("markdown", false), ("html", true));

    public static SectionShape Shape { get; } = new(
        "'report'",
        new Key("formats", Shapes.OneOrMore(IsHtml), "Which reports to write (both)."),
        new Key("template", Shapes.Text, "A Scriban template of your own, relative to the scenario."));

    public static ReportOptions Bind(Binder binder, Node? node)
    {
        if (binder.Section(node, Shape) is not { } section)
        {
            return new ReportOptions();
        }

        var formats = binder.Items(section["formats"]).Select(format => binder.Word(format, IsHtml)).ToList();
        return new ReportOptions
        {
            Markdown = !section.Has("formats") || formats.Contains(false),
            Html = !section.Has("formats") || formats.Contains(true),
            Template = binder.Text(section["template"])?.Replace('\\', '/'),
            TemplatePlace = section["template"]?.Place ?? section.Place,
        };
    }
}
