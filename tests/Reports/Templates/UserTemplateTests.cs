using System.Text.Json;
using Simulazione.Experiments.Scenarios;
using Simulazione.Models;
using Simulazione.Reports.Templates;
using Simulazione.Reports.Tests.Fixtures;

namespace Simulazione.Reports.Tests.Templates;

public class UserTemplateTests
{
    private static readonly ReportOptions NoFormats = new() { Markdown = false, Html = false };
    private static readonly TemplateLimits Small = new() { LoopSteps = 1000, Characters = 10_000, Bytes = 50_000_000 };

    private readonly MemoryFolder _folder = new();

    [Theory]
    [InlineData("a.html.sbn", "=&lt;b&gt;_x_&quot;,%")]
    [InlineData("a.md.sbn", "\\=&lt;b&gt;\\_x\\_\",%")]
    [InlineData("a.csv.sbn", "\"'=<b>_x_\"\",%\"")]
    [InlineData("a.tex.sbn", "=\\textless{}b\\textgreater{}\\_x\\_\",\\%")]
    [InlineData("a.txt.sbn", "=<b>_x_\",%")]
    public void Text_is_escaped_for_the_kind_of_file(string path, string expected) =>
        Assert.Equal($"<i>{expected}</i> -1.5", Render("<i>{{ name }}</i> {{ -1.5 }}", path, "=<b>_x_\",%"));

    [Fact]
    public void Text_in_a_JSON_string_reads_back() =>
        Assert.Equal("a\"\\\nb", JsonDocument.Parse(Render("\"{{ name }}\"", "a.json.sbn", "a\"\\\nb")).RootElement.GetString());

    [Theory]
    [InlineData("{{ name | string.downcase }}")]
    [InlineData("{{ [name] | array.join '' }}")]
    [InlineData("{{ capture x }}{{ name }}{{ end }}{{ x }}")]
    [InlineData("{{ func f }}{{ name }}{{ end }}{{ f }}")]
    [InlineData("{{ func f; ret name; end; f }}")]
    [InlineData("{{ include 'parts/name.sbn' }}")]
    [InlineData("{{ include 'parts/argument.sbn' name }}")]
    [InlineData("{{ include 'parts/named.sbn' what: name }}")]
    [InlineData("{{ '' + name }}")]
    [InlineData("{{ (raw '') + name }}")]
    [InlineData("{{ name | html.escape }}")]
    public void Text_is_escaped_once_by_whatever_way_it_comes(string template)
    {
        _folder["parts/name.sbn"] = "{{ name }}";
        _folder["parts/argument.sbn"] = "{{ $1 }}";
        _folder["parts/named.sbn"] = "{{ $what }}";

        Assert.Equal("&lt;b&gt;", Render(template, "a.html.sbn", "<b>"));
    }

    [Fact]
    public void Raw_writes_text_as_it_stands() => Assert.Equal("<b>", Render("{{ name | raw }}", "a.html.sbn", "<b>"));

    [Fact]
    public void Numbers_can_be_rounded() =>
        Assert.Equal(
            "1,235 0.67 95% –", Render("{{ 1234.56 | number }} {{ 2 / 3 | number 2 }} {{ confidence | percent }} {{ null | number }}"));

    [Theory]
    [InlineData("my.sbn", "", "my.md")]
    [InlineData("my.sbn", "<!DOCTYPE html>", "my.html")]
    [InlineData("some/where/table.tex.sbn", "", "table.tex")]
    [InlineData("page.html", "", "page.html")]
    public void The_output_is_named_after_the_template(string path, string text, string expected) =>
        Assert.Equal(expected, UserTemplate.Parse(path, text, _folder).OutputName);

    [Fact]
    public void A_template_may_replace_a_report_but_not_the_results()
    {
        var files = Report.Render(Samples.Desk(), new ReportOptions(), UserTemplate.Parse("report.md.sbn", "mine", _folder));

        Assert.Equal("mine", Assert.Single(files, file => file.Name == "report.md").Text);
        Assert.Throws<ModelFaultException>(() => UserTemplate.Parse("results.json.sbn", "", _folder));
    }

    [Fact]
    public void A_template_brings_the_charts_that_it_links_to()
    {
        var files =
            Report.Render(Samples.Desk(), NoFormats, UserTemplate.Parse("my.sbn", "{{ sections.model }}{{ sections.effects }}", _folder));

        Assert.Equal(["results.csv", "charts/model.svg", "my.md"], files.Select(file => file.Name));
        Assert.StartsWith("## Model", files[^1].Text);
    }

    [Theory]
    [InlineData("ok\r\n\r\n  {{ 1 + }}", "t/my.sbn", 3, "expecting")]
    [InlineData("ok\n{{ nmae }}", "t/my.sbn", 2, "did you mean 'name'?")]
    [InlineData("\n\n{{ focus.lable }}", "t/my.sbn", 3, "did you mean 'label'?")]
    [InlineData("\n{{ focus.metrics['desk.wiat'].text }}", "t/my.sbn", 2, "did you mean 'desk.wait'?")]
    [InlineData("{{ include 'unclosed.sbn' }}", "t/unclosed.sbn", 2, "end")]
    [InlineData("{{ include 'misspelt.sbn' }}", "t/misspelt.sbn", 3, "pionts")]
    [InlineData("\n{{ include 'absent.sbn' }}", "t/my.sbn", 2, "no such file")]
    public void A_mistake_is_reported_at_its_line(string template, string file, int line, string words)
    {
        _folder["unclosed.sbn"] = "\n{{ if true }}";
        _folder["misspelt.sbn"] = "\n\n{{ pionts }}";
        var fault = Assert.Throws<ModelFaultException>(() => Render(template, "t/my.sbn"));

        Assert.Equal((file, line), (fault.Place.File, fault.Place.Line));
        Assert.Contains(words, fault.Message, StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public void The_column_counts_from_one() =>
        Assert.Equal(6, Assert.Throws<ModelFaultException>(() => Render("ab{{ nmae }}")).Place.Column);

    [Theory]
    [InlineData("../notes.txt")]
    [InlineData("parts/../../notes.txt")]
    [InlineData("..\\\\notes.txt")]
    [InlineData("/notes.txt")]
    [InlineData("C:notes.txt")]
    public void An_include_outside_the_folder_is_refused_before_any_file_is_read(string name)
    {
        Assert.Contains("outside", Assert.Throws<ModelFaultException>(() => Render($"{{{{ include '{name}' }}}}")).Message);
        Assert.Equal(0, _folder.Reads);
    }

    [Theory]
    [InlineData("while true; end", "steps")]
    [InlineData("for i in 1..100; for j in 1..100; end; end", "steps")]
    [InlineData("a = []; a[2000000000] = 1", "steps")]
    [InlineData("a = [1] * 2000000000", "steps")]
    [InlineData("a = [1]; for i in 1..40; a = a | array.concat a; end; a | array.size", "steps")]
    [InlineData("func f; f; end; f", "nested")]
    [InlineData("include 'itself.sbn'", "nested")]
    [InlineData("for i in 1..900; 'a long enough line'; end", "characters")]
    [InlineData("s = 'a'; for i in 1..40; s = s + s; end", "characters")]
    [InlineData("s = 'a' * 2000000000", "characters")]
    [InlineData("s = 'a' * 9000; s = s | string.replace 'a' s", "characters")]
    [InlineData("s = 'a' * 9000; s = s | regex.replace 'a' s", "characters")]
    [InlineData("s = 'a' | string.pad_left 2000000000", "characters")]
    [InlineData("n = 3; for i in 1..40; n = n * n; end", "bits")]
    [InlineData("a = []; for k in 1..900; a[k] = [('a' * 9000), ('b' * 9000), ('c' * 9000), ('d' * 9000)]; end", "memory")]
    public void A_runaway_template_is_stopped(string code, string words)
    {
        _folder["itself.sbn"] = "{{ include 'itself.sbn' }}";
        var template = UserTemplate.Parse("my.sbn", $"{{{{ {code} }}}}", _folder);

        Assert.Contains(words, Assert.Throws<ModelFaultException>(() => template.Render([], Small)).Message);
    }

    [Fact]
    public void A_template_that_never_ends_runs_out_of_time()
    {
        var template = UserTemplate.Parse("my.sbn", "{{ while true; end }}", _folder);
        var limits = new TemplateLimits { Time = TimeSpan.FromMilliseconds(50), LoopSteps = int.MaxValue, Bytes = long.MaxValue };

        Assert.Contains("0.05 s", Assert.Throws<ModelFaultException>(() => template.Render([], limits)).Message);
    }

    [Fact]
    public void Deep_nesting_is_an_error_not_a_crash() =>
        Assert.Throws<ModelFaultException>(() => Render($"{{{{ {new string('(', 20_000)}1{new string(')', 20_000)} }}}}"));

    [Fact]
    public void The_limits_leave_room_for_every_metric_of_a_thousand_points()
    {
        var template =
            UserTemplate.Parse("my.sbn", "{{ for p in points; for m in (object.values p.metrics); m.text }}\n{{ end; end }}", _folder);

        Assert.Equal(3000, Report.Render(Samples.Sweep(50, 20), NoFormats, template)[^1].Text.Count('\n'));
    }

    private string Render(string text, string path = "my.sbn", string name = "Desk") =>
        Report.Render(Samples.Desk() with { Name = name }, NoFormats, UserTemplate.Parse(path, text, _folder))[^1].Text;
}
