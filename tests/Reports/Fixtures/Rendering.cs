using System.Xml.Linq;
using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Scenarios;
using Simulazione.Reports.Charts;

namespace Simulazione.Reports.Tests.Fixtures;

internal static class Rendering
{
    public static Dictionary<string, string> Files(this Results results) =>
        Report.Render(results, new ReportOptions()).ToDictionary(file => file.Name, file => file.Text);

    public static string Markdown(this Results results) => results.Files()["report.md"];

    public static XElement Svg(this Drawing drawing) => XElement.Parse(drawing.Draw()!.Document("title"));

    public static List<XElement> Named(this XElement svg, string name) =>
        [.. svg.Descendants().Where(element => element.Name.LocalName == name)];

    public static List<string> Texts(this XElement svg) => svg.Named("text").ConvertAll(text => text.Value);
}
