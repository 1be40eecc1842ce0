namespace Simulazione.Probability.Estimation;

/// <summary>Sums and counts of many ratios, in a bounded number of groups: any number of observations fits in the same memory.</summary>
/// <param name="groups">A power of two.</param>
/// <param name="width">The cells of a group.</param>
/// <param name="places">Ratio r has its sum in the cell named at 2r, and its count in that at 2r + 1. So ratios can share cells.</param>
internal sealed class RatioTable(int width, int groups, int[]? places)
{
    private readonly double[]?[] rows = new double[groups][];

    /// <summary>Ratio r has its sum in cell 2r, and its count in the next.</summary>
    public RatioTable(int ratios, int groups)
        : this(2 * ratios, groups, places: null)
    {
    }

    /// <summary>One more than the last group with an observation.</summary>
    public int GroupsUsed { get; private set; }

    /// <summary>The cells that an observation is added to.</summary>
    public Span<double> RowOf(long observation)
    {
        var group = (int)(observation & (groups - 1));
        GroupsUsed = Math.Max(GroupsUsed, group + 1);
        return rows[group] ??= new double[width];
    }

    public (double Sum, double Count) At(int group, int ratio) =>
        rows[group] is { } row ? (row[places?[2 * ratio] ?? 2 * ratio], row[places?[(2 * ratio) + 1] ?? (2 * ratio) + 1]) : (0, 0);

    public double TotalOfCell(int cell)
    {
        var total = 0.0;
        for (var group = 0; group < GroupsUsed; group++)
        {
            total += rows[group]?[cell] ?? 0;
        }

        return total;
    }

    public (double Sum, double Count) Total(int ratio)
    {
        var (sum, count) = (0.0, 0.0);
        for (var group = 0; group < GroupsUsed; group++)
        {
            var cell = At(group, ratio);
            (sum, count) = (sum + cell.Sum, count + cell.Count);
        }

        return (sum, count);
    }

    /// <param name="together">How many neighbouring observations depend on each other: 2 for antithetic pairs.</param>
    public Estimator Estimate(int ratio, int together = 1)
    {
        var length = (GroupsUsed + together - 1) / together;
        Span<double> sums = stackalloc double[length];
        Span<double> counts = stackalloc double[length];
        for (var group = 0; group < GroupsUsed; group++)
        {
            var (sum, count) = At(group, ratio);
            sums[group / together] += sum;
            counts[group / together] += count;
        }

        return Estimator.OfRatio(sums, counts, groups / together);
    }

    public void WriteTo(BinaryWriter writer)
    {
        for (var group = 0; group < GroupsUsed; group++)
        {
            if (rows[group] is { } row)
            {
                writer.Write(group);
                writer.WriteNumbers(row);
            }
        }

        writer.Write(-1);
    }

    /// <summary>Adds what a table of the same shape wrote.</summary>
    public void AddFrom(BinaryReader reader)
    {
        for (var group = reader.ReadInt32(); group >= 0; group = reader.ReadInt32())
        {
            reader.AddNumbersTo(RowOf(group));
        }
    }
}
