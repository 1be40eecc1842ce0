namespace Simulazione.Models.Expressions;

/// <summary>A number in the scenario's time unit.</summary>
/// <param name="TimePower">1 for a time, −1 for a rate, 0 for a bare number, which may stand for either.</param>
internal readonly record struct Quantity(double Value, double TimePower = 0);
