namespace Simulazione.Reports.Charts;

/// <summary>Its range is fitted to the data, unless an end is given.</summary>
internal sealed record Axis(string Title)
{
    /// <summary>Values of 0 or less become gaps.</summary>
    public bool IsLog { get; init; }

    /// <summary>Labelled in per cent.</summary>
    public bool IsShare { get; init; }

    /// <summary>Ticks fall only on whole numbers.</summary>
    public bool IsWhole { get; init; }

    /// <summary>The range takes in 0, with room for a mark there.</summary>
    public bool ReachesZero { get; init; }

    public double? Minimum { get; init; }

    public double? Maximum { get; init; }
}
