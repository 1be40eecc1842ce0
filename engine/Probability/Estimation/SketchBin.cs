namespace Simulazione.Probability.Estimation;

/// <summary>The values of one narrow range. Atoms at its ends are kept exactly; between them the density is taken to be linear.</summary>
internal struct SketchBin
{
    public double Lowest;
    public double Highest;
    public double Weight;
    public double AtLowest;

    /// <summary>0 while all values are the lowest.</summary>
    public double AtHighest;

    public double Sum;

    public SketchBin(double value, double weight) =>
        (Lowest, Highest, Weight, AtLowest, Sum) = (value, value, weight, weight, value * weight);

    private readonly double Between => Math.Max(0, Weight - AtLowest - AtHighest);

    /// <summary>The k of the distribution function u + k·u·(u − 1) on [0, 1] that has the mean of the values between the ends.</summary>
    private readonly double Tilt
    {
        get
        {
            var mean = (Sum - (AtLowest * Lowest) - (AtHighest * Highest)) / Between;
            var tilt = 3 * ((2 * (mean - Lowest) / (Highest - Lowest)) - 1);
            return double.IsNaN(tilt) ? 0 : Math.Clamp(tilt, -1, 1);
        }
    }

    public readonly SketchBin Times(double factor) =>
        this with { Weight = factor * Weight, AtLowest = factor * AtLowest, AtHighest = factor * AtHighest, Sum = factor * Sum };

    /// <param name="tolerance">Values this close, relative to their size, are the same value.</param>
    public void Absorb(in SketchBin other, double tolerance)
    {
        var margin = tolerance * Math.Abs(Lowest);
        if (!(other.Lowest > Lowest + margin && other.Highest < Highest - margin))
        {
            var (lowest, highest) = (Math.Min(Lowest, other.Lowest), Math.Max(Highest, other.Highest));
            var atLowest = WeightAt(lowest, margin) + other.WeightAt(lowest, margin);
            var atHighest = highest - lowest <= 2 * margin ? 0 : WeightAt(highest, margin) + other.WeightAt(highest, margin);
            (Lowest, Highest, AtLowest, AtHighest) = (lowest, highest, atLowest, atHighest);
        }

        Weight += other.Weight;
        Sum += other.Sum;
    }

    public readonly double WeightAt(double value, double margin) =>
        (Math.Abs(value - Lowest) <= margin ? AtLowest : 0) + (Math.Abs(value - Highest) <= margin ? AtHighest : 0);

    public readonly double WeightAbove(double value, double margin)
    {
        if (value < Lowest - margin || value >= Highest - margin)
        {
            return value < Lowest - margin ? Weight : 0;
        }

        var u = Math.Max(0, (value - Lowest) / (Highest - Lowest));
        return AtHighest + (Between * (1 - u - (Tilt * u * (u - 1))));
    }

    /// <summary>Whether the value at this much of the bin's weight is one of the exact ones at its ends.</summary>
    public readonly bool IsExactAt(double weight) => weight <= AtLowest || weight >= AtLowest + Between;

    /// <summary>The least value with this much of the bin's weight at or below it.</summary>
    public readonly double ValueAt(double weight)
    {
        if (IsExactAt(weight))
        {
            return weight <= AtLowest ? Lowest : Highest;
        }

        var (share, tilt) = ((weight - AtLowest) / Between, Tilt);
        var u = 2 * share / (1 - tilt + Math.Sqrt(((1 - tilt) * (1 - tilt)) + (4 * tilt * share)));
        return Lowest + (u * (Highest - Lowest));
    }
}
