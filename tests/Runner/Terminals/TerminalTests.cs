using Simulazione.Experiments;
using Simulazione.Reports.Pages;
using Simulazione.Runner.Running;
using Simulazione.Runner.Terminals;

namespace Simulazione.Runner.Tests.Terminals;

public sealed class TerminalTests
{
    [Fact]
    public void Columns_line_up_under_wide_letters_and_empty_ones_go()
    {
        var table = new Table(["name", "unused", ">value"], [["窓口", "", "1"], ["desks", "", "22.5"]]);

        Assert.Equal("\nname   value\n窓口       1\ndesks   22.5\n", Written(80, terminal => terminal.Table(table)));
    }

    [Fact]
    public void A_table_too_wide_is_split_and_loses_nothing()
    {
        var table = new Table(["k", "first", "second"], [["a", "1", "2"]]);

        Assert.Equal("\nk  first\na  1\n\nk  second\na  2\n", Written(12, terminal => terminal.Table(table)));
    }

    [Fact]
    public void Prose_is_wrapped_on_a_screen_and_left_whole_in_a_pipe()
    {
        const string Text = "one two three four five six seven";

        Assert.Equal("a: one two three four five\n   six seven\n", Written(26, terminal => terminal.Labelled("a: ", Style.Bad, Text)));
        Assert.Equal($"a: {Text}\n", Written(null, terminal => terminal.Labelled("a: ", Style.Bad, Text)));
    }

    [Fact]
    public void Text_cannot_drive_the_terminal() =>
        Assert.Equal("a\ufffd[2J b\ufffd\ufffd\n", Written(80, terminal => terminal.Line("a\e[2J\rb\u009b\u202e")));

    [Fact]
    public void A_status_line_is_erased_by_what_follows() => Assert.Equal("50%\r\e[2Kdone\n", Written(80, terminal =>
    {
        terminal.Status("50%");
        terminal.Line("done");
    }));

    [Fact]
    public void A_console_that_does_not_obey_escape_codes_gets_none()
    {
        using var text = new StringWriter();
        var terminal = new Terminal(text, 80, hasColour: true) { ObeysEscapes = false };

        terminal.Status("50%");
        terminal.Line("done", Style.Strong);

        Assert.Equal("50%\r   \rdone\n", text.ToString());
    }

    [SkippableFact]
    public void Sample_stops_when_its_reader_has_had_enough()
    {
        Needs.Linux();
        const string Line = "set -o pipefail; timeout 60 \"$0\" sample '{gamma: {mean: 5, sd: 2}}' --count 2000000000 | head -3";

        var piped = ChildProcess.Run("/bin/bash", "-c", Line, ChildProcess.Program).Exits(0);

        Assert.Equal((Tool.Run("sample", "{gamma: {mean: 5, sd: 2}}", "--count", "3").Out, ""), (piped.Out, piped.Error));
    }

    [Fact]
    public void The_progress_bar_foretells_the_rest_of_the_round() => Assert.Equal(
        "█████░░░░░░░░░░░░░░░  25%  round 2, 1 min 10 s, about 30 s to go, 1/3 points",
        ProgressBar.Describe(new RunProgress(2, 5, 20, 1, 3, 0), TimeSpan.FromSeconds(70), TimeSpan.FromSeconds(10), null));

    [Fact]
    public void The_progress_bar_of_a_large_sweep_counts_points() => Assert.Equal(
        "██████████░░░░░░░░░░  50%  20 s, about 20 s to go, 1000/2000 points",
        ProgressBar.Describe(new RunProgress(5, 1, 1024, 1000, 2000, 0), TimeSpan.FromSeconds(20), TimeSpan.FromSeconds(1), null));

    private static string Written(int? width, Action<Terminal> write)
    {
        using var text = new StringWriter();
        write(new Terminal(text, width));
        return text.ToString();
    }
}
