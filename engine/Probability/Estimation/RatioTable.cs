namespace Simulazione.Probability.Estimation;

/// <summary>Sums and counts of many ratios, in a bounded number of groups: any number of observations fits in the same memory.</summary>
/// <param name="groups">A power of two.</param>
internal sealed class RatioTable(int ratios, int groups)
{
    private readonly double[]?[] rows = new double[groups][];

    /// <summary>One more than the last group with an observation.</summary>
    public int GroupsUsed { get; private set; }

    /// <summary>Where an observation is added: ratio r has its sum at 2r and its count at 2r + 1.</summary>
    public Span<double> RowOf(long observation)
    {
        var group = (int)(observation & (groups - 1));
        GroupsUsed = Math.Max(GroupsUsed, group + 1);
        return rows[group] ??= new double[2 * ratios];
    }

    public (double Sum, double Count) At(int group, int ratio) => rows[group] is { } row ? (row[2 * ratio], row[(2 * ratio) + 1]) : (0, 0);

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

    /// <summary>Writes only these ratios.</summary>
    public void WriteTo(BinaryWriter writer, int[] kept)
    {
        foreach (var group in Enumerable.Range(0, GroupsUsed).Where(group => rows[group] is not null))
        {
            writer.Write(group);
            foreach (var (sum, count) in kept.Select(ratio => At(group, ratio)))
            {
                writer.Write(sum);
                writer.Write(count);
            }
        }

        writer.Write(-1);
    }

    /// <summary>Adds what a table of the same shape wrote of these ratios.</summary>
    public void AddFrom(BinaryReader reader, int[] kept)
    {
        for (var group = reader.ReadInt32(); group >= 0; group = reader.ReadInt32())
        {
            var row = RowOf(group);
            foreach (var ratio in kept)
            {
                row[2 * ratio] += reader.ReadDouble();
                row[(2 * ratio) + 1] += reader.ReadDouble();
            }
        }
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
