using Simulazione.Models.Expressions.Compilation;

namespace Simulazione.Models;

/// <summary>A step function of time.</summary>
/// <param name="Starts">When each value takes effect: strictly rising, from 0, and below the period.</param>
/// <param name="Period">Infinite when the last value holds for ever.</param>
internal sealed record Schedule(IReadOnlyList<double> Values, IReadOnlyList<double> Starts, double Period)
{
    public double Lowest { get; private init; } = Values.Min();

    public double Highest { get; private init; } = Values.Max();

    /// <summary>The expression of each step, when the values are known only during the run. <see cref="Values"/> are then NaN.</summary>
    public IReadOnlyList<Formula>? Followed { get; private init; }

    public bool IsConstant => Lowest == Highest;

    public bool Repeats => double.IsFinite(Period) && !IsConstant;

    /// <summary>The time average in the long run.</summary>
    public double LongRunMean =>
        Repeats ? Enumerable.Range(0, Values.Count).Sum(step => Values[step] * DurationOf(step)) / Period : Values[^1];

    public static Schedule Constant(double value) => new([value], [0], double.PositiveInfinity);

    /// <summary>A schedule of which it is known only that its values are finite and at least 0.</summary>
    public static Schedule Following(IReadOnlyList<Formula> steps, IReadOnlyList<double> starts, double period) =>
        new([.. steps.Select(_ => double.NaN)], starts, period) { Followed = steps, Lowest = 0, Highest = double.MaxValue };

    public double DurationOf(int step) => (step + 1 < Starts.Count ? Starts[step + 1] : Period) - Starts[step];

    /// <summary>The value of a step, counting on through the repetitions.</summary>
    public double ValueAt(long step) => Values[(int)(step % Values.Count)];

    /// <summary>
    /// When a step begins, counting on through the repetitions; infinite after the last of a schedule that does not repeat.
    /// </summary>
    public double StartOf(long step)
    {
        var (round, index) = Math.DivRem(step, Values.Count);
        return round == 0 ? Starts[(int)index] : (round * Period) + Starts[(int)index];
    }
}
