namespace Simulazione.Loader.Data;

internal enum DataKind
{
    Numbers,

    /// <summary>In seconds.</summary>
    Durations,

    /// <summary>In seconds from <see cref="DataColumn.Origin"/>, in rising order.</summary>
    TimeStamps,
}

/// <summary>The values of one column: at least one, and all finite.</summary>
/// <param name="Name">The header, or null where there is none.</param>
/// <param name="Lines">The line, or the sheet's row, of each value.</param>
/// <param name="Notices">Sentences about what was skipped or assumed, each starting with the file's name.</param>
internal sealed record DataColumn(string? Name, DataKind Kind, double[] Values, int[] Lines, IReadOnlyList<string> Notices)
{
    /// <summary>Time 0 of time stamps, on the clock that the first of them was written in.</summary>
    public DateTime? Origin { get; init; }

    /// <summary>The seconds by which the clock of the values, and of <see cref="Origin"/>, is ahead of UTC.</summary>
    public int ClockOffset { get; init; }

    /// <summary>The same for the clock that each time stamp was written in. Null if none says.</summary>
    public int[]? Offsets { get; init; }

    /// <summary>The unit written beside every value, if there is one. Units of time are spelt as in a scenario.</summary>
    public string? Unit { get; init; }

    /// <summary>The unit of time that the header ends with, as in "wait (s)" or "wait_min". It is never applied, only checked.</summary>
    public string? HeaderUnit =>
        Name?.Split([' ', '_', '(', ')', '[', ']'], StringSplitOptions.RemoveEmptyEntries) is [.., not "per", var last]
            ? DurationText.UnitNamed(last)
            : null;
}
