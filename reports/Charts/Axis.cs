using Simulazione.Models.Expressions;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Charts;

/// <summary>A chart's axis. Its range is fitted to the data, unless a minimum or a maximum is given.</summary>
internal sealed record Axis(string Title)
{
    /// <summary>Of a time or a rate. The title and the ticks get the form of it that suits the size of the values.</summary>
    public Unit Unit { get; init; } = Unit.None;

    /// <summary>If set, the values are times of the run, and the ticks show this clock.</summary>
    public WallClock? Clock { get; init; }

    /// <summary>Values of 0 or less become gaps.</summary>
    public bool IsLog { get; init; }

    /// <summary>Labelled in per cent.</summary>
    public bool IsShare { get; init; }

    /// <summary>Ticks fall only on whole numbers.</summary>
    public bool IsWhole { get; init; }

    /// <summary>Extends the range to include 0, with a margin so that a marker at 0 is not cut off.</summary>
    public bool ReachesZero { get; init; }

    public double? Minimum { get; init; }

    public double? Maximum { get; init; }
}
