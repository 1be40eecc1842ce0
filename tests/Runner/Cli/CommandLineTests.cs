using Simulazione.Runner.Cli;
using Simulazione.Runner.Terminals;

namespace Simulazione.Runner.Tests.Cli;

public sealed class CommandLineTests
{
    public static TheoryData<string> Commands => [.. Verbs.All.Where(verb => !verb.Create().Hidden).Select(verb => verb.Name)];

    [Theory]
    [MemberData(nameof(Commands))]
    public void Every_command_is_in_the_help_with_examples_and_in_the_manual_with_its_options(string name)
    {
        var verb = Verbs.All.Single(entry => entry.Name == name).Create();
        var manual = File.ReadAllText(Repository.PathOf("docs", "commands.md"));

        Assert.Equal(name, verb.Name);
        Assert.Contains($"\n  {name} ", Tool.Run("--help").Exits(0).Out);
        Assert.Contains($"Examples\n  simulazione {name}", Tool.Run(name, "--help").Exits(0).Out);
        Assert.Contains($"`{name}", manual);
        Assert.All(verb.Options, option => Assert.Contains($"`{option.Name}", manual));
    }

    [Theory]
    [InlineData("rnu a.yaml", "unknown command 'rnu'; did you mean 'run'?")]
    [InlineData("run", "FILE is missing")]
    [InlineData("run a.yaml --thread 2", "unknown option '--thread'; did you mean '--threads'?")]
    [InlineData("run a.yaml --threads", "--threads needs a value")]
    [InlineData("run a.yaml --threads 0", "--threads needs a whole number from 1")]
    [InlineData("run a.yaml --seed 1.5", "--seed needs a whole number")]
    [InlineData("run a.yaml --kernel fast", "--kernel must be auto or events")]
    [InlineData("run a.yaml --set doctors", "--set needs name=value")]
    [InlineData("run a.yaml --cluster pbs", "--cluster must be slurm")]
    [InlineData("run a.yaml --partition short", "--partition needs --cluster slurm")]
    [InlineData("run a.yaml --cluster slurm --time-limit 2h", "--time-limit needs minutes")]
    [InlineData("run a.yaml --watch --json", "Leave one out")]
    [InlineData("run a.yaml b.yaml --trace t.csv", "needs one scenario")]
    [InlineData("run a/x.yaml b/x.yaml --out o", "would share the results folder")]
    [InlineData("run absent.yaml", "cannot read 'absent.yaml': there is no such file")]
    [InlineData("check a.yaml --log absent/log.txt", "cannot write the log")]
    public void A_mistake_on_the_command_line_is_named(string line, string message)
    {
        var result = Tool.Run(line.Split(' ')).Exits(2);

        Assert.Contains(message, result.Error);
        Assert.Empty(result.Out);
    }

    [Fact]
    public void The_version_is_that_of_the_results()
    {
        using var folder = new TempFolder();

        Assert.Contains(
            $"\"{Tool.Run("--version").Exits(0).Out.Trim()}\"", Tool.Run("solve", folder.Write("a.yaml", Samples.Clinic), "--json").Out);
    }

    [Fact]
    public void A_fault_of_the_program_leaves_its_stack_trace_in_the_log_alone()
    {
        using var folder = new TempFolder();
        using var screen = new StringWriter();
        using var interrupt = new Interrupt();
        using (var log = RunLog.Open(new Terminal(screen), folder.PathOf("log")))
        {
            var context = new CommandContext(new Terminal(screen), new Terminal(screen), log, interrupt, IsQuiet: false);
            Assert.Equal(ExitCode.InternalError, ErrorBoundary.Guard(context, () => throw new InvalidOperationException("Broken.")));
        }

        Assert.StartsWith("internal error: Broken.", screen.ToString());
        Assert.DoesNotContain(nameof(ErrorBoundary), screen.ToString());
        Assert.Contains(nameof(ErrorBoundary), folder.Read("log"));
    }

    [Fact]
    public void Verbose_quiet_and_log_touch_standard_error_and_the_log_only()
    {
        using var folder = new TempFolder();
        var scenario = folder.Write("clinic.yaml", Samples.Clinic);

        var verbose = Tool.Run("run", scenario, "--verbose").Exits(0);
        var quiet = Tool.Run("run", scenario, "--quiet", "--log", folder.PathOf("run.log")).Exits(0);

        Assert.Equal(verbose.Out, quiet.Out);
        Assert.Contains("Loaded", verbose.Error);
        Assert.Empty(quiet.Error);
        Assert.Matches(@"(?s)\[DBG\] Loaded.*\[INF\] Wrote", folder.Read("run.log"));
    }
}
