namespace Simulazione.Models.Expressions;

/// <summary>Numbers of one kind, as in <see cref="Quantity"/>. They never change, and lists of the same numbers are equal.</summary>
internal sealed record QuantityList(double[] Values, double TimePower = 0)
{
    public bool Equals(QuantityList? other) =>
        other is not null && TimePower == other.TimePower && (Values == other.Values || Values.AsSpan().SequenceEqual(other.Values));

    public override int GetHashCode() => HashCode.Combine(Values.Length, TimePower);
}
