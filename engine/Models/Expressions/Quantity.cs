namespace Simulazione.Models.Expressions;

/// <summary>A number in the scenario's time unit.</summary>
/// <param name="TimePower">1 for a time, −1 for a rate, 0 for a bare number, which may stand for either.</param>
internal readonly record struct Quantity(double Value, double TimePower = 0, ClockTime Clock = ClockTime.None);

/// <summary>Whether a time was given by the clock, and so is a point in time and no duration.</summary>
internal enum ClockTime
{
    None,

    /// <summary>Worked out from a clock time, as in <c>09:00 + 1 d</c>.</summary>
    Derived,

    /// <summary>As in <c>09:00</c>, which the clock shows again every day.</summary>
    Daily,

    /// <summary>As in <c>Tue 09:00</c>.</summary>
    Weekly,
}
