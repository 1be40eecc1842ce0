namespace Simulazione.Probability.Distributions;

/// <summary>
/// initial · exp(Q·t) for a Markov chain, at any t in O(log t) products. Uniformisation covers one mean step of the fastest state
/// and repeated squaring the rest, so no term is negative and stiff chains keep their digits.
/// </summary>
internal sealed class TransientChain
{
    private const int Terms = 24;

    private readonly double rate;
    private readonly double[][] step;
    private readonly double[][] firstSteps;
    private readonly List<double[][]> doublings = [];

    /// <param name="generator">Its last state is absorbing, and is reached from every other.</param>
    public TransientChain(double[] initial, double[][] generator)
    {
        rate = generator.Select((row, i) => -row[i]).Max();
        step = [.. generator.Select((row, i) => row.Select((q, j) => (q / rate) + (i == j ? 1 : 0)).ToArray())];
        firstSteps = Walk(initial);
        double[][] power = [.. step.Select((row, i) => Weigh(Walk([.. row.Select((_, j) => i == j ? 1.0 : 0)]), 1))];
        while (doublings.Count < 1000 && power.Any(row => row.SkipLast(1).Any(p => p > 0)))
        {
            doublings.Add(power);
            power = [.. power.Select(row => Normalise(Times(row, power)))];
        }
    }

    public double[] At(double time)
    {
        var steps = time * rate;
        if (steps >= Math.ScaleB(1, doublings.Count))
        {
            return step[^1];
        }

        var whole = Math.Floor(steps);
        var state = Weigh(firstSteps, steps - whole);
        for (var bit = 0; whole > 0; bit++, whole = Math.Floor(whole / 2))
        {
            state = double.IsOddInteger(whole) ? Times(state, doublings[bit]) : state;
        }

        return state;
    }

    // Squaring would double a row's rounding error each time.
    private static double[] Normalise(double[] row)
    {
        var sum = row.Sum();
        return [.. row.Select(p => p / sum)];
    }

    private static double[] Weigh(double[][] walk, double meanSteps)
    {
        var poisson = new double[Terms];
        poisson[0] = Math.Exp(-meanSteps);
        for (var k = 1; k < Terms; k++)
        {
            poisson[k] = poisson[k - 1] * meanSteps / k;
        }

        return Times(poisson, walk);
    }

    private static double[] Times(double[] row, double[][] matrix)
    {
        var product = new double[matrix[0].Length];
        for (var i = 0; i < row.Length; i++)
        {
            for (var j = 0; j < product.Length; j++)
            {
                product[j] += row[i] * matrix[i][j];
            }
        }

        return product;
    }

    private double[][] Walk(double[] start)
    {
        var walk = new double[Terms][];
        walk[0] = start;
        for (var k = 1; k < Terms; k++)
        {
            walk[k] = Times(walk[k - 1], step);
        }

        return walk;
    }
}
