using Simulazione.Models;

namespace Simulazione.Loader.Diagnostics;

/// <summary>Collects the messages of one load. Each is kept once, however many aliases or sweep points lead to it.</summary>
internal sealed class DiagnosticLog
{
    public const string TooMany = "there are more errors from here on; mend those above, then check again";

    private readonly List<Diagnostic> found = [];
    private readonly HashSet<Diagnostic> seen = [];
    private readonly Dictionary<Diagnostic, string?> firstPoints = [];
    private int errorsKept;

    /// <summary>Counts every failure, even those that are not shown. A step has failed if this is larger after it than before.</summary>
    public int Failures { get; private set; }

    public bool IsFull => errorsKept > Limits.Messages;

    /// <summary>The label of the point being bound, when it is not the first; new messages then name it.</summary>
    public string? Point { get; set; }

    /// <summary>The keys that were reported as unknown where they stood. If one is missing further in, that is the same mistake.</summary>
    public HashSet<string> StrayKeys { get; } = [];

    public IReadOnlyList<Diagnostic> Messages => found;

    public void Error(SourcePlace place, string message)
    {
        Failures++;
        if (!IsFull && IsNew(place, message, isWarning: false))
        {
            Point = ++errorsKept > Limits.Messages ? null : Point;
            Keep(place, IsFull ? TooMany : message, isWarning: false);
        }
    }

    public void Warning(SourcePlace place, string message)
    {
        if (found.Count - errorsKept < Limits.Messages && IsNew(place, message, isWarning: true))
        {
            Keep(place, message, isWarning: true);
        }
    }

    /// <summary>Records a failure that follows from one already reported.</summary>
    public void FailQuietly() => Failures++;

    // A mistake that recurs at many points differs only in the value quoted, so it is reported for the first such point only.
    private bool IsNew(SourcePlace place, string message, bool isWarning)
    {
        var anyHere = new Diagnostic(place, "", isWarning);
        return (firstPoints.TryAdd(anyHere, Point) || firstPoints[anyHere] == Point) && seen.Add(anyHere with { Message = message });
    }

    private void Keep(SourcePlace place, string message, bool isWarning) =>
        found.Add(new Diagnostic(place, Point is null ? message : $"{message} (at the point {Point})", isWarning));
}
