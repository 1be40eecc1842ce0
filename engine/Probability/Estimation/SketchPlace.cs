namespace Simulazione.Probability.Estimation;

/// <summary>A place in the rising bins of a <see cref="QuantileSketch"/>, and how well the value there is known.</summary>
/// <param name="Weight">Of the bin, up to the place.</param>
internal readonly record struct SketchPlace(SketchBin[] Bins, int Index, double Weight)
{
    /// <summary>Even where the neighbours show a smooth density, this share of a bin's width is taken to be unknown.</summary>
    private const double LeastError = 1.0 / 32;

    public SketchBin Bin => Bins[Index];

    public double Value => Bin.ValueAt(Weight);

    /// <summary>Where the true value may lie. Interpolating within a bin is right only as far as the density is smooth.</summary>
    public Interval Bounds
    {
        get
        {
            if (Bin.IsExactAt(Weight))
            {
                return new Interval(Value, Value);
            }

            // Heavy ends mean values on a lattice, which an interpolation misses by up to half a step.
            var (roughness, lattice) = (Roughness, (Bin.AtLowest + Bin.AtHighest) / Bin.Weight / 2);
            var error = (Bin.Highest - Bin.Lowest) * Math.Max(Math.Max(LeastError, lattice), (roughness / 4) + (roughness * roughness));
            return new Interval(Value - error, Value + error).Within(Bin.Lowest, Bin.Highest);
        }
    }

    /// <summary>How far the bin's density is from the mean of its neighbours', as a share of its own; 1 when that cannot be told.</summary>
    private double Roughness => Index < 2 || Index + 2 >= Bins.Length ? 1
        : Math.Abs(1 - ((DensityOf(Index - 1) + DensityOf(Index + 1)) / 2 / DensityOf(Index))) is < 1 and var share ? share
        : 1;

    /// <summary>The place of the least value with this much weight at or below it.</summary>
    public static SketchPlace FromBelow(SketchBin[] bins, double weight)
    {
        var rounding = 1e-12 * weight;
        for (var index = 0; index < bins.Length; index++)
        {
            if (weight <= bins[index].Weight + rounding)
            {
                return new(bins, index, weight - rounding);
            }

            weight -= bins[index].Weight;
        }

        return new(bins, bins.Length - 1, double.PositiveInfinity);
    }

    /// <summary>Counting down from the top keeps the digits of a small upper tail.</summary>
    public static SketchPlace FromAbove(SketchBin[] bins, double weight)
    {
        weight *= 1 + 1e-12;
        for (var index = bins.Length - 1; index >= 0; index--)
        {
            if (weight < bins[index].Weight)
            {
                return new(bins, index, bins[index].Weight - weight);
            }

            weight -= bins[index].Weight;
        }

        return new(bins, 0, 0);
    }

    // A bin reaches halfway to each of its neighbours.
    private double DensityOf(int index) =>
        2 * Bins[index].Weight / (Bins[index + 1].Lowest + Bins[index].Highest - Bins[index].Lowest - Bins[index - 1].Highest);
}
