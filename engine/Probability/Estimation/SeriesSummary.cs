namespace Simulazione.Probability.Estimation;

/// <summary>The moments, the maximum and, when asked for, the distribution of weighted values, in bounded memory.</summary>
internal sealed class SeriesSummary(QuantileSketch? sketch)
{
    // Sums are taken about the first value, so that a large mean does not swamp a small variance.
    private double centre;
    private double sum;
    private double squares;

    public QuantileSketch? Sketch => sketch;

    public double Weight { get; private set; }

    /// <summary>The weight before any likelihood ratio.</summary>
    public double Exposure { get; private set; }

    public double Maximum { get; private set; } = double.NegativeInfinity;

    public double Mean => centre + (sum / Weight);

    /// <summary>Σ weight × (value − point).</summary>
    public double SumAbout(double point) => Weight == 0 ? 0 : sum + (Weight * (centre - point));

    /// <summary>Σ weight × (value − point)².</summary>
    public double SquaresAbout(double point) => Weight == 0 ? 0 : squares + ((centre - point) * ((2 * sum) + (Weight * (centre - point))));

    public void Add(double value, double weight)
    {
        Add(weight, weight, value, value, 0, 0);
        sketch?.Add(value, weight);
    }

    public void Add(SeriesSummary other, double factor = 1)
    {
        Add(factor * other.Weight, other.Exposure, other.Maximum, other.centre, factor * other.sum, factor * other.squares);
        sketch?.Add(other.Sketch!, factor);
    }

    public void Clear()
    {
        (centre, sum, squares, Weight, Exposure, Maximum) = (0, 0, 0, 0, 0, double.NegativeInfinity);
        sketch?.Clear();
    }

    public void WriteTo(BinaryWriter writer)
    {
        writer.WriteNumbers([Weight, Exposure, Maximum, centre, sum, squares]);
        sketch?.WriteTo(writer);
    }

    public void AddFrom(BinaryReader reader)
    {
        Add(reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble());
        sketch?.AddFrom(reader);
    }

    private void Add(double weight, double exposure, double maximum, double otherCentre, double otherSum, double otherSquares)
    {
        if (Weight == 0)
        {
            centre = otherCentre;
        }

        var offset = otherCentre - centre;
        squares += otherSquares + (offset * ((2 * otherSum) + (weight * offset)));
        sum += otherSum + (weight * offset);
        Weight += weight;
        Exposure += exposure;
        Maximum = maximum > Maximum ? maximum : Maximum;
    }
}
