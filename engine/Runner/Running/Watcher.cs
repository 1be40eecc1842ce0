using System.Collections.Concurrent;
using Simulazione.Runner.Cli;

namespace Simulazione.Runner.Running;

/// <summary>
/// Runs scenarios again when they, or the files that they read, are saved. It polls the files' sizes and times, because network drives send
/// no change events, and editors that save by renaming send misleading ones.
/// </summary>
/// <param name="list">Gives the scenarios there are now.</param>
/// <param name="run">Runs one, and tells of each file as it is about to read it. It is cancelled when one of them changes.</param>
internal sealed class Watcher(
    CommandContext context, Func<List<ScenarioPath>> list, Action<ScenarioPath, Action<string>, CancellationToken> run)
{
    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(200);

    private readonly Dictionary<string, ReadFiles> lastRuns = [];

    /// <summary>Returns at Ctrl-C.</summary>
    public void Watch()
    {
        var interrupt = context.Interrupt.Listen();
        var scenarios = list();
        while (!interrupt.IsCancellationRequested)
        {
            var due = scenarios.FindAll(scenario => !lastRuns.TryGetValue(scenario.File, out var files) || files.HaveChanged);

            // The pause also lets an editor finish its save.
            interrupt.WaitHandle.WaitOne(BetweenLooks);
            due.ForEach(scenario => RunUntilChanged(scenario, interrupt));
            if (due.Count > 0 && !interrupt.IsCancellationRequested)
            {
                context.Note("Watching for changes. Press Ctrl-C to stop.");
            }

            scenarios = ListOr(scenarios);
        }
    }

    private List<ScenarioPath> ListOr(List<ScenarioPath> known)
    {
        try
        {
            return list();
        }
        catch (BadInputException)
        {
            // A folder is empty for a moment while its only file is saved by renaming.
            return known;
        }
    }

    private void RunUntilChanged(ScenarioPath scenario, CancellationToken interrupt)
    {
        if (interrupt.IsCancellationRequested)
        {
            return;
        }

        var files = lastRuns[scenario.File] = new ReadFiles();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(interrupt);
        var lookout = new Thread(() =>
        {
            while (!stop.Token.WaitHandle.WaitOne(BetweenLooks) && !files.HaveChanged)
            {
            }

            stop.Cancel();
        });
        lookout.Start();
        try
        {
            run(scenario, files.Add, stop.Token);
        }
        finally
        {
            stop.Cancel();
            lookout.Join();
        }
    }

    private sealed class ReadFiles
    {
        private readonly ConcurrentDictionary<string, string> stamps = new();

        public bool HaveChanged => stamps.Any(file => StampOf(file.Key) != file.Value);

        public void Add(string path) => stamps.TryAdd(path, StampOf(path));

        private static string StampOf(string path)
        {
            try
            {
                var link = new FileInfo(path);
                var file = link.LinkTarget is null ? link : (FileInfo)link.ResolveLinkTarget(returnFinalTarget: true)!;
                return $"{file.Length} {file.LastWriteTimeUtc.Ticks}";
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
            {
                return "absent";
            }
        }
    }
}
