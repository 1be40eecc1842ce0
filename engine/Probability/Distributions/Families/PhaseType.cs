using MathNet.Numerics.LinearAlgebra;
using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Distributions;

/// <summary>The time until a Markov chain leaves its phases. What a row lacks to add up to 0 is the rate of leaving.</summary>
internal sealed class PhaseType : Distribution
{
    private const double Slack = 1e-9;

    // Both have one more state at the end, for having left.
    private readonly double[] start;
    private readonly double[][] rates;
    private readonly Lazy<TransientChain> chain;

    public PhaseType(IReadOnlyList<double> initial, IReadOnlyList<IReadOnlyList<double>> generator)
    {
        CheckShape(initial, generator);
        var total = initial.Sum();
        start = [.. initial.Select(p => p / total), 0];
        rates = [.. generator.Select(WithExit), new double[start.Length]];
        CheckThatAllLeave();
        chain = new(() => new(start, rates));

        // The k-th moment over k! is initial · (−T)^−k · 1. A law of n phases is fixed by 2n moments.
        var factors = Matrix<double>.Build.Dense(Phases, Phases, (i, j) => -rates[i][j]).LU();
        var moments = factors.Solve(Vector<double>.Build.Dense(Phases, 1));
        Mean = Weigh(moments);
        Variance = (2 * Weigh(factors.Solve(moments))) - (Mean * Mean);
        IsExponential = Enumerable.Range(1, 2 * Phases)
            .All(_ => Math.Abs((Weigh(moments = factors.Solve(moments) / Mean) / Mean) - 1) < 1e-12);

        double Weigh(Vector<double> byPhase) => byPhase.Select((value, phase) => value * start[phase]).Sum();
    }

    public override double Mean { get; }

    public override double Variance { get; }

    public override double Minimum => 0;

    public override double Maximum => double.PositiveInfinity;

    public override bool IsExponential { get; }

    public override IReadOnlyList<GenerationMethod> Methods => [GenerationMethod.Inversion, GenerationMethod.Composition];

    public override string Identity => Identify(start.Concat(rates.SelectMany(row => row)));

    private int Phases => start.Length - 1;

    public override double Cdf(double x) => x <= 0 ? 0 : Math.Min(1, chain.Value.At(x)[Phases]);

    public override double Survival(double x) => x <= 0 ? 1 : Math.Min(1, chain.Value.At(x).Take(Phases).Sum());

    public override double LogDensity(double x) =>
        x < 0 ? double.NegativeInfinity : Math.Log(chain.Value.At(x).Select((p, phase) => p * rates[phase][Phases]).Sum());

    protected override IVariateSource CreateOtherSampler(IVariateSource uniforms)
    {
        var first = Shares.Cumulative(start);
        double[][] next = [.. rates.Take(Phases).Select(row => Shares.Cumulative(row.Select(rate => Math.Max(0, rate))))];
        return OneByOneSampler.From(uniforms, stream =>
        {
            var time = 0.0;
            for (var at = Shares.FirstReaching(first, stream.Next()); at < Phases; at = Shares.FirstReaching(next[at], stream.Next()))
            {
                time += Math.Log(1 - stream.Next()) / rates[at][at];
            }

            return time;
        });
    }

    private static void CheckShape(IReadOnlyList<double> initial, IReadOnlyList<IReadOnlyList<double>> generator)
    {
        if (initial.Any(p => p < 0) || !(Math.Abs(initial.Sum() - 1) <= 1e-6))
        {
            throw new DistributionException("initial", "'initial' holds the probability of starting in each phase; make them add up to 1");
        }

        var n = initial.Count;
        if (generator.Count != n || generator.Any(row => row.Count != n))
        {
            throw new DistributionException("generator", $"'initial' has {n} phases, so give the generator {n} rows of {n} rates");
        }
    }

    private static double[] WithExit(IReadOnlyList<double> row, int phase)
    {
        var exit = -row.Sum();
        var fault = !(row[phase] < 0) ? "needs a negative diagonal entry: minus the total rate of leaving that phase"
            : row.Where((_, other) => other != phase).Any(rate => rate < 0) ? "has a negative rate off the diagonal; make it 0 or more"
            : !(exit >= Slack * row[phase]) ? "adds up to more than 0; make the diagonal entry at least as large as the others together"
            : null;
        return fault is null
            ? [.. row, exit > -1e-15 * row[phase] ? exit : 0]
            : throw new DistributionException("generator", $"row {phase + 1} of the generator {fault}");
    }

    private void CheckThatAllLeave()
    {
        var trapped = Enumerable.Range(0, Phases).ToList();
        for (var reached = new Queue<int>([Phases]); reached.TryDequeue(out var target);)
        {
            trapped.FindAll(phase => rates[phase][target] > 0).ForEach(reached.Enqueue);
            trapped.RemoveAll(phase => rates[phase][target] > 0);
        }

        if (trapped.Count > 0)
        {
            throw new DistributionException(
                "generator", $"from phase {trapped[0] + 1} the time never ends; let a row that it leads to add up to less than 0");
        }
    }
}
