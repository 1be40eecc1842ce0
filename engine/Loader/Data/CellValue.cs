namespace Simulazione.Loader.Data;

/// <summary>The kinds of spelling that can be read in two ways.</summary>
internal enum Ambiguity
{
    /// <summary>With a decimal point, or with a decimal comma.</summary>
    DecimalMark,

    /// <summary>With the day first, or with the month first.</summary>
    DateOrder,

    /// <summary>As hours and minutes, or as minutes and seconds.</summary>
    Clock,
}

/// <summary>A cell's value under each of two conventions, or NaN where one does not allow it. The column decides which holds.</summary>
/// <param name="First">A number, a duration in seconds, or a time stamp in seconds since 1970.</param>
internal readonly record struct CellValue(DataKind Kind, double First, double Second, Ambiguity Ambiguity = Ambiguity.DecimalMark)
{
    public static CellValue None => new(DataKind.Numbers, double.NaN, double.NaN);

    /// <summary>For a time stamp, the name of a zone whose offset is not known.</summary>
    public string? Unit { get; init; }

    /// <summary>The seconds by which a time stamp's clock is ahead of UTC, if it says so.</summary>
    public int? Offset { get; init; }

    public bool IsValue => !double.IsNaN(First) || !double.IsNaN(Second);

    public bool IsCertain => First == Second;

    public static CellValue Certain(DataKind kind, double value) => double.IsFinite(value) ? new(kind, value, value) : None;

    public CellValue Times(double factor) => this with { First = First * factor, Second = Second * factor };

    public CellValue Plus(double term) => this with { First = First + term, Second = Second + term };
}
