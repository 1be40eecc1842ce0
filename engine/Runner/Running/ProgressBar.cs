using System.Diagnostics;
using Simulazione.Experiments;
using Simulazione.Runner.Cli;

namespace Simulazione.Runner.Running;

/// <summary>Shows the progress of a run that takes more than a moment: as a bar on a screen, or as an occasional line in a pipe.</summary>
internal sealed class ProgressBar : IDisposable
{
    private const int Cells = 20;
    private const int LargeSweep = 1000;

    private readonly CommandContext context;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private readonly Timer? timer;
    private RunProgress progress;
    private TimeSpan roundBegan;
    private string? state;
    private bool isOver;

    public ProgressBar(CommandContext context)
    {
        this.context = context;
        var (first, every) = context.Error.IsScreen ? (700, 200) : (10_000, 30_000);
        timer = context.IsQuiet ? null : new Timer(_ => Show(), null, first, every);
    }

    /// <summary>
    /// The bar shows the progress of the current round, since a run to a precision does not know how many rounds it will take. In a large
    /// sweep it shows the share of points that are finished instead, and in a search the share of the budget that is spent.
    /// </summary>
    public static string Describe(RunProgress progress, TimeSpan elapsed, TimeSpan inRound, string? state)
    {
        if (progress.Search is var (designs, budgetUsed, best))
        {
            string?[] news = [Duration(elapsed), state, Words.Count(designs, "design"), best];
            return $"{Bar(Math.Min(1, budgetUsed))} of the budget, {string.Join(", ", news.OfType<string>())}";
        }

        var isByPoints = progress.Points >= LargeSweep;
        var (done, total, spent) = isByPoints
            ? (progress.PointsDone, progress.Points, elapsed)
            : (progress.UnitsDone, progress.Units, inRound);
        var share = (double)done / Math.Max(1, total);
        string?[] parts =
        [
            progress.Round > 1 && !isByPoints ? $"round {progress.Round}" : null,
            Duration(elapsed),
            state,
            done > 2 && done < total && spent.TotalSeconds > 3 ? $"about {Duration(spent * ((1 - share) / share))} to go" : null,
            progress.Points > 1 ? $"{progress.PointsDone}/{progress.Points} points" : null,
        ];
        return $"{Bar(share)}  {string.Join(", ", parts.OfType<string>())}";
    }

    public void Update(RunProgress now)
    {
        lock (gate)
        {
            if (now.Round != progress.Round)
            {
                context.Log.Debug("Round {Round} has {Units} work units", now.Round, now.Units);
            }

            progress = now;
            roundBegan = now.UnitsDone == now.Units ? clock.Elapsed : roundBegan;
        }
    }

    /// <summary>Adds a few words on what the work is waiting for.</summary>
    public void Say(string words) => Volatile.Write(ref state, words);

    public void Dispose()
    {
        timer?.Dispose();
        lock (gate)
        {
            isOver = true;
            context.Error.Raw("");
        }
    }

    private static string Bar(double share) => $"{new string('█', (int)(share * Cells)).PadRight(Cells, '░')} {(int)(share * 100),3}%";

    private static string Duration(TimeSpan span) => span switch
    {
        { TotalMinutes: < 1 } => $"{span.Seconds} s",
        { TotalHours: < 1 } => $"{span.Minutes} min {span.Seconds} s",
        _ => $"{(long)span.TotalHours} h {span.Minutes} min",
    };

    private void Show()
    {
        lock (gate)
        {
            if (!isOver)
            {
                Action<string> show = context.Error.IsScreen ? context.Error.Status : line => context.Error.Line(line);
                show(Describe(progress, clock.Elapsed, clock.Elapsed - roundBegan, state));
            }
        }
    }
}
