using System.Globalization;
using System.Text.RegularExpressions;

namespace Simulazione.Runner.Tests.Journals;

public sealed class ResumeTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly string scenario;

    public ResumeTests() => scenario = folder.Write("long.yaml", Samples.Long);

    private string Scratch => folder.PathOf("results/long/.simulazione");

    private string JournalPath => Directory.GetFiles(Scratch, "*.journal").Single();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Ctrl_c_shows_the_estimates_so_far_and_leaves_earlier_results_alone()
    {
        folder.Write("results/long/results.json", "earlier");

        var stopped = Tool.RunInterrupted("run", scenario, "--threads", "1").Exits(130);

        Assert.Contains("estimates so far", stopped.Out);
        Assert.Contains("the same command goes on", stopped.Error);
        Assert.Equal("earlier", folder.Read("results/long/results.json"));
        Assert.Equal("*\n", File.ReadAllText(Path.Combine(Scratch, ".gitignore")));
        Assert.True(UnitsResumed(FinishAndCompare()) > 0);
    }

    [Fact]
    public void A_live_network_ends_with_the_same_bytes_on_other_threads_and_after_resuming()
    {
        var live = folder.Write("live.yaml", Samples.Live);
        var unbroken = Tool.Run("run", live, "--json", "--threads", "1").Exits(0).Out;
        Tool.RunInterrupted("run", live, "--threads", "1").Exits(130);

        var resumed = Tool.Run("run", live, "--threads", "3").Exits(0);

        Assert.True(UnitsResumed(resumed) > 0);
        Assert.Equal(unbroken, folder.Read("results/live/results.json"));
    }

    [SkippableFact]
    public void A_long_run_journals_by_itself_and_heeds_a_real_ctrl_c()
    {
        Needs.Linux();
        File.WriteAllText(scenario, Samples.Clinic.Replace("replications: 10", "replications: 1000000"));
        using var run = ChildProcess.Simulazione(["run", scenario, "--threads", "1"]);
        run.AwaitWhileRunning(() => Directory.Exists(Scratch) && Directory.GetFiles(Scratch, "*.journal").Length > 0);

        run.PressCtrlC();

        var stopped = run.Finish().Exits(130);
        Assert.Contains("estimates so far", stopped.Out);
        Assert.Contains("±", stopped.Out);
        Assert.False(File.Exists(folder.PathOf("results/long/results.json")));
    }

    [Fact]
    public void A_run_killed_at_random_moments_ends_with_the_same_bytes()
    {
        Tool.RunInterrupted("run", scenario, "--threads", "1").Exits(130);
        var journal = new FileInfo(JournalPath);
        var (random, first) = (new Random(10), journal.Length);

        // Should a run outpace the kill, this stops it from finishing and clearing its journal away.
        var obstacle = Directory.CreateDirectory(folder.PathOf("results/long/results.json"));
        for (var kill = 0; kill < 3; kill++)
        {
            var before = new FileInfo(journal.FullName).Length;
            using var run = ChildProcess.Simulazione(["run", scenario, "--threads", "1"]);
            ChildProcess.Await(() => new FileInfo(journal.FullName).Length > before || run.HasExited);
            Thread.Sleep(random.Next(20));
            run.Kill();
        }

        obstacle.Delete();
        Assert.True(new FileInfo(journal.FullName).Length > first);
        Assert.True(UnitsResumed(FinishAndCompare()) >= 4);
    }

    [Theory]
    [InlineData(-1, "torn")]
    [InlineData(5, "damaged")]
    public void A_truncated_journal_is_noticed(int keptBytes, string word)
    {
        Tool.RunInterrupted("run", scenario, "--threads", "1").Exits(130);
        var bytes = File.ReadAllBytes(JournalPath);
        File.WriteAllBytes(JournalPath, bytes[..(keptBytes < 0 ? bytes.Length + keptBytes : keptBytes)]);

        Assert.Contains(word, FinishAndCompare().Error);
    }

    [Fact]
    public void The_journal_of_an_edited_scenario_is_never_mixed_in()
    {
        File.WriteAllText(scenario, Samples.Long.Replace("rate: 0.5", "rate: 0.6"));
        Tool.RunInterrupted("run", scenario, "--threads", "1").Exits(130);
        File.WriteAllText(scenario, Samples.Long);

        Assert.Contains("starts afresh", FinishAndCompare().Error);
    }

    [Fact]
    public void Another_command_into_the_same_folder_leaves_the_journal_be()
    {
        Tool.RunInterrupted("run", scenario, "--threads", "1").Exits(130);
        var before = File.ReadAllBytes(JournalPath);

        Tool.Run("run", scenario, "--set", "run.length=100").Exits(0);

        Assert.Equal(before, File.ReadAllBytes(JournalPath));
    }

    [SkippableFact]
    public void A_full_disk_spoils_nothing_and_the_run_goes_on_once_there_is_room()
    {
        Needs.Linux();
        using var disk = new SmallDisk();
        Needs.That(disk.IsMounted, "the right to mount a tmpfs in a namespace of its own");
        var results = Path.Combine(disk.Root, "out");
        string[] command = ["run", scenario, "--out", results, "--threads", "1"];
        Tool.Run([.. command, "--set", "run.length=100"]).Exits(0);
        var earlier = TempFolder.ContentsOf(results);
        Tool.RunInterrupted(command).Exits(130);
        disk.FillLeaving(8192);

        var full = Tool.Run(command).Exits(2);

        Assert.Contains("cannot write the journal: the disk is full", full.Error);
        Assert.Matches("error: cannot write .*: the disk is full", full.Error);
        Assert.Equal(earlier, TempFolder.ContentsOf(results).Where(file => !file.Key.StartsWith('.')));

        disk.Free();
        Assert.True(UnitsResumed(Tool.Run(command).Exits(0)) > UnitsResumed(full));
        Assert.Equal(Samples.LongResults, File.ReadAllText(Path.Combine(results, "results.json")));
    }

    [Fact]
    public void A_second_run_into_one_folder_waits_for_the_first()
    {
        var clinic = folder.Write("clinic.yaml", Samples.Clinic);
        Tool.Run("run", clinic, "--seed", "2", "--out", folder.PathOf("alone")).Exits(0);
        using var waiting = new ManualResetEventSlim();
        Task<ToolResult>? second = null;

        Tool.Run((text, _) => StartSecondAt(text), "run", clinic, "--verbose").Exits(0);

        ChildProcess.Await(() => second!.IsCompleted);
        Assert.True(waiting.IsSet);
        Assert.Equal(folder.Contents("alone"), folder.Contents("results/clinic"));

        void StartSecondAt(string text)
        {
            if (text.Contains("Simulated", StringComparison.Ordinal))
            {
                second = Task.Factory.StartNew(
                    () => Tool.Run((said, _) => NoteWaiting(said), "run", clinic, "--seed", "2"), TaskCreationOptions.LongRunning);
                ChildProcess.Await(() => waiting.IsSet || second.IsCompleted);
            }
        }

        void NoteWaiting(string text)
        {
            if (text.StartsWith("Waiting for another run", StringComparison.Ordinal))
            {
                waiting.Set();
            }
        }
    }

    private static int UnitsResumed(ToolResult run) =>
        int.Parse(Regex.Match(run.Error, @"Resuming an unfinished run: (\d+)").Groups[1].Value, CultureInfo.InvariantCulture);

    private ToolResult FinishAndCompare()
    {
        var finished = Tool.Run("run", scenario).Exits(0);
        Assert.Equal(Samples.LongResults, folder.Read("results/long/results.json"));
        Assert.False(Directory.Exists(Scratch));
        return finished;
    }
}
