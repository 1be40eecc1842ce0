namespace Simulazione.Runner.Tests.Publishing;

public sealed class PublishingTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Stale_reports_and_charts_go_but_never_a_users_own_files()
    {
        Tool.Run("run", Clinic("")).Exits(0);
        var charts = folder.Contents("results/clinic").Where(file => file.Key.EndsWith(".svg", StringComparison.Ordinal)).ToList();
        Assert.True(charts.Count > 2);
        folder.Write("results/clinic/notes.md", "mine");
        folder.Write("results/clinic/charts/copy.svg", charts[0].Value);
        folder.Write($"results/clinic/{charts[0].Key}", charts[0].Value.Replace("<svg", "<svg id='edited'"));
        folder.Write($"results/clinic/{charts[1].Key}", charts[1].Value.ReplaceLineEndings("\r\n"));

        Tool.Run("run", Clinic("report: {formats: [html]}")).Exits(0);

        string[] left = [charts[0].Key, "charts/copy.svg", "notes.md", "report.html", "results.csv", "results.json"];
        Assert.Equal(left.Order(StringComparer.Ordinal), folder.Contents("results/clinic").Keys);
    }

    [Fact]
    public void A_template_that_fails_while_rendering_does_not_cost_the_results()
    {
        folder.Write("my.sbn", "fine\n{{ no_such_thing }}");

        Assert.Contains("my.sbn:2:", Tool.Run("run", Clinic("report: {template: my.sbn}")).Exits(2).Error);
        Tool.Run("verify", folder.PathOf("clinic.yaml")).Exits(0);
    }

    [Fact]
    public void Check_finds_a_missing_or_malformed_template()
    {
        var scenario = Clinic("report: {template: my.sbn}");
        Assert.Matches("clinic.yaml:10:.*cannot read the template", Tool.Run("check", scenario).Exits(2).Error);

        folder.Write("my.sbn", "{{ if }}");
        Assert.Contains("my.sbn:1:", Tool.Run("check", scenario).Exits(2).Error);
    }

    [SkippableFact]
    public void A_template_includes_from_its_folder_but_not_through_a_link()
    {
        Needs.Linux();
        var scenario = Clinic("report: {template: look/my.txt.sbn}");
        folder.Write("look/parts/head.sbn", "head");
        folder.Write("look/my.txt.sbn", "{{ include 'parts/head.sbn' }}");
        Tool.Run("run", scenario).Exits(0);
        Assert.Equal("head", folder.Read("results/clinic/my.txt"));

        folder.Write("outside/secret", "secret");
        Directory.CreateSymbolicLink(folder.PathOf("look/link"), folder.PathOf("outside"));
        folder.Write("look/my.txt.sbn", "{{ include 'link/secret' }}");
        Assert.Contains("through a link", Tool.Run("report", scenario).Exits(2).Error);
    }

    private string Clinic(string extra) => folder.Write("clinic.yaml", Samples.Clinic + extra);
}
