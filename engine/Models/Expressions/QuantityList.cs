namespace Simulazione.Models.Expressions;

/// <summary>Numbers of one kind, as in <see cref="Quantity"/>. They never change, and lists of the same numbers are equal.</summary>
internal sealed record QuantityList(double[] Values, double TimePower = 0, ClockTime Clock = ClockTime.None)
{
    public Quantity this[int index] => new(Values[index], TimePower, Clock);

    public bool Equals(QuantityList? other) =>
        other is not null && (TimePower, Clock) == (other.TimePower, other.Clock)
        && (Values == other.Values || Values.AsSpan().SequenceEqual(other.Values));

    public override int GetHashCode() => HashCode.Combine(Values.Length, TimePower);
}
