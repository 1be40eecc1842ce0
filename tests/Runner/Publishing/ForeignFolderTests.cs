namespace Simulazione.Runner.Tests.Publishing;

/// <summary>A folder that somebody else made, or a slip of the hand, must not cost the user a file or give one away.</summary>
public sealed class ForeignFolderTests : IDisposable
{
    private const string Model = """
        network:
          sources: {jobs: {times: [1, 2], to: desk}}
          stations: {desk: {service: {empirical: {values: {file: calls.csv}}}}}
        run: {length: 10, replications: 2}

        """;

    private readonly TempFolder folder = new();

    public ForeignFolderTests()
    {
        folder.Write("clone/calls.csv", "1\n2\n");
        folder.Write("home/diary", "private");
    }

    public void Dispose() => folder.Dispose();

    [SkippableTheory]
    [InlineData(".simulazione/.gitignore", "home/diary")]
    [InlineData(".simulazione/lock", "home/new")]
    [InlineData(".simulazione/deep/down", "home")]
    [InlineData(".simulazione", "home")]
    [InlineData("charts", "home")]
    [InlineData("results.csv", "home/diary")]
    [InlineData("report.md", "home")]
    public void A_link_beneath_a_results_folder_is_replaced_and_not_followed(string link, string target)
    {
        folder.Write("home/.gitignore", "mine");
        folder.Write("home/thesis.draft", "mine");
        var before = folder.Contents("home");
        Link($"clone/results/s/{link}", target);

        Tool.Run("run", Scenario()).Exits(0);

        Assert.Equal(before, folder.Contents("home"));
        Assert.Null(new FileInfo(folder.PathOf($"clone/results/s/{link}")).LinkTarget);
        Assert.Contains("charts/model.svg", folder.Contents("clone/results/s").Keys);
    }

    [SkippableFact]
    public void Stale_charts_are_not_cleaned_through_a_link()
    {
        Tool.Run("run", Scenario(), "--out", folder.PathOf("home")).Exits(0);
        var before = folder.Contents("home");
        Link("clone/results/s/charts", "home/charts");

        Tool.Run("run", Scenario("report: {formats: []}")).Exits(0);

        Assert.Equal(before, folder.Contents("home"));
    }

    [SkippableTheory]
    [InlineData("clone/results/s")]
    [InlineData("clone/results")]
    public void A_link_on_the_way_to_the_results_is_followed_only_when_the_user_names_it(string link)
    {
        Link(link, "home");

        Assert.Contains("is a link", Tool.Run("run", Scenario()).Exits(2).Error);
        Assert.Equal(["diary"], folder.Contents("home").Keys);
        Tool.Run("run", Scenario(), "--out", folder.PathOf("clone/results/s")).Exits(0);
    }

    [SkippableFact]
    public void Results_may_be_linked_to_a_disk_that_is_kept_for_them()
    {
        Directory.CreateDirectory(folder.PathOf("scratch"));
        Link("clone/results", "scratch");

        Tool.Run("run", Scenario()).Exits(0);
        Tool.Run("run", Scenario()).Exits(0);

        Assert.Contains("s/results.json", folder.Contents("scratch").Keys);
    }

    [SkippableTheory]
    [InlineData("../home/diary")]
    [InlineData("linked.sbn")]
    [InlineData("away/diary")]
    [InlineData(".git/config")]
    public void A_private_file_cannot_be_named_as_the_template(string template)
    {
        folder.Write("clone/.git/config", "private");
        Link("clone/linked.sbn", "home/diary");
        Link("clone/away", "home");

        Assert.Contains("must end in .sbn", Tool.Run("run", Scenario($"report: {{template: {template}}}")).Exits(2).Error);
        Assert.False(Directory.Exists(folder.PathOf("clone/results")));
    }

    [Fact]
    public void Stored_results_and_includes_cannot_name_a_private_file_either()
    {
        folder.Write("clone/.git/config", "private");
        folder.Write("clone/my.sbn", "fine");
        Tool.Run("run", Scenario("report: {template: my.sbn}")).Exits(0);

        folder.Write("clone/my.sbn", "{{ include '.git/config' }}");
        Assert.Contains("git's own", Tool.Run("report", folder.PathOf("clone/results/s")).Exits(2).Error);

        folder.Write("clone/results/s/results.json", folder.Read("clone/results/s/results.json").Replace("my.sbn", "../home/diary"));
        Assert.Contains("must end in .sbn", Tool.Run("report", folder.PathOf("clone/results/s")).Exits(2).Error);
        Assert.DoesNotContain(folder.Contents("clone/results").Values, text => text.Contains("private"));
    }

    [Fact]
    public void A_template_may_be_anywhere_in_the_work_tree_and_elsewhere_if_it_ends_in_sbn()
    {
        folder.Write("home/look.txt.sbn", "outside");
        Tool.Run("run", Scenario("report: {template: ../home/look.txt.sbn}")).Exits(0);
        Assert.Equal("outside", folder.Read("clone/results/s/look.txt"));

        folder.Write(".git/HEAD", "");
        folder.Write("shared/plain.txt", "inside");
        Tool.Run("run", Scenario("report: {template: ../shared/plain.txt}")).Exits(0);
        Assert.Equal("inside", folder.Read("clone/results/s/plain.txt"));
    }

    [SkippableTheory]
    [InlineData("--trace", "clone/Calls.CSV")]
    [InlineData("--trace", "clone/alias.txt")]
    [InlineData("--trace", "door/calls.csv")]
    [InlineData("--trace", "clone/my.sbn")]
    [InlineData("--log", "clone/calls.csv")]
    public void An_option_does_not_write_to_an_input_under_another_name(string flag, string path)
    {
        Link("clone/alias.txt", "clone/calls.csv");
        Link("door", "clone");
        folder.Write("clone/my.sbn", "mine");
        var scenario = Scenario("report: {template: my.sbn}");
        var before = folder.Contents("clone");

        Assert.Contains($"{flag} would", Tool.Run("run", scenario, "--json", flag, folder.PathOf(path)).Exits(2).Error);
        Assert.Equal(before, folder.Contents("clone"));
    }

    [Fact]
    public void The_results_do_not_replace_data_of_the_same_name()
    {
        folder.Write("clone/results.csv", "1\n2\n");
        var scenario = folder.Write("clone/s.yaml", Model.Replace("calls.csv", "results.csv"));

        Assert.Contains("would write over", Tool.Run("run", scenario, "--out", folder.PathOf("clone")).Exits(2).Error);
        Assert.Equal("1\n2\n", folder.Read("clone/results.csv"));
    }

    [Fact]
    public void Data_is_read_while_a_spreadsheet_has_it_open()
    {
        var share = OperatingSystem.IsWindows() ? FileShare.Read : FileShare.None;
        var free = Tool.Run("run", Scenario(), "--json").Exits(0).Out;
        using var spreadsheet = new FileStream(folder.PathOf("clone/calls.csv"), FileMode.Open, FileAccess.ReadWrite, share);

        Assert.Throws<IOException>(() => File.OpenRead(spreadsheet.Name));
        Assert.Equal(free, Tool.Run("run", Scenario(), "--json").Exits(0).Out);
    }

    private string Scenario(string extra = "") => folder.Write("clone/s.yaml", Model + extra);

    private void Link(string name, string target)
    {
        Needs.Linux();
        var parent = Directory.CreateDirectory(Path.GetDirectoryName(folder.PathOf(name))!).FullName;
        File.CreateSymbolicLink(folder.PathOf(name), Path.GetRelativePath(parent, folder.PathOf(target)));
    }
}
