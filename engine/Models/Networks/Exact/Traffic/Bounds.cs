namespace Simulazione.Models.Networks.Exact.Traffic;

/// <summary>What is known of a quantity from 0 up. In a product, 0 outweighs infinity: no jobs bring no work.</summary>
internal readonly record struct Bounds(double Low, double High)
{
    public bool IsExact => Low == High;

    public static implicit operator Bounds(double value) => new(value, value);

    public static Bounds operator +(Bounds left, Bounds right) => new(left.Low + right.Low, left.High + right.High);

    public static Bounds operator *(Bounds left, Bounds right) => new(Product(left.Low, right.Low), Product(left.High, right.High));

    public static Bounds UpTo(double high) => new(0, high);

    public static Bounds Sum(IEnumerable<Bounds> terms) => terms.Aggregate(default(Bounds), (sum, term) => sum + term);

    private static double Product(double left, double right) => left == 0 || right == 0 ? 0 : left * right;
}
