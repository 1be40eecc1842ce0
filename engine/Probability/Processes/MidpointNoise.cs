using MathNet.Numerics.LinearAlgebra;
using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Processes;

/// <summary>
/// Random midpoint displacement, from left to right without end: the sum over 2^40 slots is halved again and again, each first half
/// being drawn from its normal law given some neighbouring sums. It takes constant memory and keeps every time scale.
/// </summary>
internal sealed class MidpointNoise : INoise
{
    private const int Levels = 40;

    private readonly Octave finest;

    private MidpointNoise(ScalingLaw law, VariateStream normals, int behind, int ahead)
    {
        finest = new Octave(law, Math.ScaleB(1, Levels), normals, behind, 0, null);
        for (var level = Levels - 1; level >= 0; level--)
        {
            finest = new Octave(law, Math.ScaleB(1, level), normals, behind, ahead, finest);
        }
    }

    /// <summary>The textbook method, which looks only at the sum being halved. Its path is not stationary unless H = ½.</summary>
    public static MidpointNoise Classic(ScalingLaw law, VariateStream normals) => new(law, normals, 0, 1);

    /// <summary>The conditionalised method of Norros, Mannersalo and Wang, which is very nearly exact.</summary>
    public static MidpointNoise Conditioned(ScalingLaw law, VariateStream normals) => new(law, normals, 16, 16);

    public void Start(long? length) => finest.Start();

    public double Next() => finest.Next();

    /// <summary>Gives successive sums over <paramref name="span"/> slots.</summary>
    /// <param name="behind">How many of its own last sums it looks at.</param>
    /// <param name="ahead">How many sums of the coarser level it looks at, starting with the one being halved.</param>
    private sealed class Octave(ScalingLaw law, double span, VariateStream normals, int behind, int ahead, Octave? coarser)
    {
        // The sums behind, oldest first, and then the coarser sums ahead.
        private readonly double[] window = new double[behind + ahead];
        private readonly (double[] Weights, double Spread)?[] rules = new (double[], double)?[behind + 1];
        private double? secondHalf;
        private int known;

        public void Start()
        {
            (secondHalf, known) = (null, 0);
            Array.Clear(window);
            coarser?.Start();
            for (var index = behind; index < window.Length; index++)
            {
                window[index] = coarser!.Next();
            }
        }

        public double Next()
        {
            if (secondHalf is { } second)
            {
                secondHalf = null;
                return second;
            }

            var (weights, spread) = rules[known] ??= Regress();
            var first = spread * normals.Next();
            for (var index = 0; index < window.Length; index++)
            {
                first += weights[index] * window[index];
            }

            if (coarser is null)
            {
                Remember([first]);
                return first;
            }

            secondHalf = window[behind] - first;
            Remember([first, secondHalf.Value]);
            window.AsSpan(behind + 1).CopyTo(window.AsSpan(behind));
            window[^1] = coarser.Next();
            return first;
        }

        private void Remember(ReadOnlySpan<double> sums)
        {
            if (behind > 0)
            {
                window.AsSpan(sums.Length, behind - sums.Length).CopyTo(window);
                sums.CopyTo(window.AsSpan(behind - sums.Length));
                known = Math.Min(behind, known + sums.Length);
            }
        }

        private (double[] Weights, double Spread) Regress()
        {
            var variance = law.VarianceOfSum(span);
            var correlations = Enumerable
                .Range(0, behind + (2 * ahead) + 1)
                .Select(lag => law.Autocovariance(lag, span) / variance)
                .ToArray();
            int[][] given =
            [
                .. Enumerable.Range(-known, known).Select(at => new[] { at }),
                .. Enumerable.Range(0, ahead).Select(at => new[] { 2 * at, (2 * at) + 1 }),
            ];
            var weights = new double[window.Length];
            if (given.Length == 0)
            {
                return (weights, Math.Sqrt(variance));
            }

            double Between(int[] one, int[] other) => one.Sum(at => other.Sum(otherAt => correlations[Math.Abs(at - otherAt)]));
            var withNext = Vector<double>.Build.Dense(given.Length, row => Between(given[row], [0]));
            var solved = Matrix<double>
                .Build.Dense(given.Length, given.Length, (row, column) => Between(given[row], given[column]))
                .LU()
                .Solve(withNext);
            solved.ToArray().CopyTo(weights, behind - known);
            return (weights, Math.Sqrt(variance * Math.Max(0, 1 - (solved * withNext))));
        }
    }
}
