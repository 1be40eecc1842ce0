namespace Simulazione.Experiments.Simulation;

/// <summary>The columns that a ratio is read from.</summary>
/// <param name="Denominator">Negative when there is none.</param>
/// <param name="IsOfTotals">Whether it is a ratio of totals over all observations, rather than the mean of one value from each.</param>
internal readonly record struct RatioSource(int Numerator, int Denominator, bool IsOfTotals)
{
    public (double Sum, double Count) Read(ReadOnlySpan<double> row, out double exposure)
    {
        exposure = Denominator < 0 ? 1 : row[Denominator];
        return IsOfTotals ? (row[Numerator], exposure) : exposure == 0 ? (0, 0) : (row[Numerator] / exposure, 1);
    }
}

/// <summary>
/// Where a group of observations keeps each ratio's sum, count and exposure. Most ratios share a denominator, and many a numerator. So
/// each total is kept once, which halves the memory and the work of adding a row. Immutable.
/// </summary>
internal sealed class RatioCells
{
    // The first cell counts the observations. Then come the sums of columns, the sums of quotients, and the counts of quotients.
    private readonly int[] summed = [];
    private readonly int[] numerators = [];
    private readonly int[] denominators = [];
    private readonly int[] counted = [];

    /// <param name="areApart">True for weighted observations, where each ratio needs cells of its own.</param>
    /// <param name="kept">Null for all ratios. Any other reads a last cell that stays 0, and so has no observations.</param>
    public RatioCells(RatioSource[] sources, int columns, bool areApart, int[]? kept)
    {
        (Sources, Places, Exposures) = (sources, new int[2 * sources.Length], new int[sources.Length]);
        if (areApart)
        {
            (Places, Width) = ([.. Enumerable.Range(0, Places.Length)], 3 * sources.Length);
            Exposures = [.. Enumerable.Range(Places.Length, sources.Length)];
            return;
        }

        List<int> sums = [], above = [], below = [], counts = [];
        var (sumPlaces, quotientPlaces, countPlaces) = (new int[columns], new int[columns], new int[columns]);
        kept ??= [.. Enumerable.Range(0, sources.Length)];
        foreach (var ratio in kept)
        {
            var (numerator, denominator, isOfTotals) = sources[ratio];
            Exposures[ratio] = denominator < 0 ? 0 : PlaceOf(denominator, sums, sumPlaces);
            if (isOfTotals)
            {
                (Places[2 * ratio], Places[(2 * ratio) + 1]) = (PlaceOf(numerator, sums, sumPlaces), Exposures[ratio]);
                continue;
            }

            if (quotientPlaces[numerator] == 0 || below[quotientPlaces[numerator] - 1] != denominator)
            {
                above.Add(numerator);
                below.Add(denominator);
                quotientPlaces[numerator] = above.Count;
            }

            (Places[2 * ratio], Places[(2 * ratio) + 1]) = (quotientPlaces[numerator], PlaceOf(denominator, counts, countPlaces));
        }

        foreach (var ratio in kept)
        {
            Places[2 * ratio] += sources[ratio].IsOfTotals ? 0 : sums.Count;
            Places[(2 * ratio) + 1] += sources[ratio].IsOfTotals ? 0 : sums.Count + above.Count;
        }

        (summed, numerators, denominators, counted) = ([.. sums], [.. above], [.. below], [.. counts]);
        Width = 2 + summed.Length + numerators.Length + counted.Length;
        foreach (var ratio in kept.Length < sources.Length ? Enumerable.Range(0, sources.Length).Except(kept) : [])
        {
            Places[2 * ratio] = Places[(2 * ratio) + 1] = Exposures[ratio] = Width - 1;
        }
    }

    public RatioSource[] Sources { get; }

    /// <summary>Ratio r has its sum in the cell named at 2r, and its count in that at 2r + 1.</summary>
    public int[] Places { get; }

    /// <summary>The cell of each ratio's denominators: the jobs or the time that it was watched for.</summary>
    public int[] Exposures { get; }

    public int Width { get; }

    /// <summary>Adds an observation without a weight.</summary>
    public void Add(ReadOnlySpan<double> row, Span<double> cells)
    {
        cells[0]++;
        var cell = 1;
        foreach (var column in summed)
        {
            cells[cell++] += row[column];
        }

        for (var index = 0; index < numerators.Length; index++)
        {
            cells[cell++] += row[denominators[index]] is not 0 and var denominator ? row[numerators[index]] / denominator : 0;
        }

        foreach (var column in counted)
        {
            cells[cell++] += row[column] == 0 ? 0 : 1;
        }
    }

    /// <returns>The column's place in the list, from 1. It is added if it is new.</returns>
    private static int PlaceOf(int column, List<int> list, int[] places)
    {
        if (places[column] == 0)
        {
            list.Add(column);
            places[column] = list.Count;
        }

        return places[column];
    }
}
