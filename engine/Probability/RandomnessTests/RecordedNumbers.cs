using Simulazione.Probability.Streams;

namespace Simulazione.Probability.RandomnessTests;

/// <summary>Numbers from a file, which claim to be independent and uniform from <see cref="Low"/> to <see cref="High"/>.</summary>
internal sealed class RecordedNumbers
{
    private const int MostDecimals = 8;
    private const int ConvincingRepeat = 64;

    private readonly double[] values;

    /// <summary>An end that is not given is 0 or 1 for fractions, and the least or greatest value for whole numbers.</summary>
    public RecordedNumbers(double[] values, double? low, double? high)
    {
        this.values = values;
        Decimals = Enumerable.Range(0, MostDecimals + 1).Cast<int?>()
            .FirstOrDefault(digits => values.All(x => Math.Round(x, digits!.Value) == x));
        (Low, High) = (low ?? (AreWhole ? values.Min() : 0), high ?? (AreWhole ? values.Max() : 1));
    }

    public double Low { get; }

    public double High { get; }

    /// <summary>The decimals to which all are written; null when they are too many to matter.</summary>
    public int? Decimals { get; }

    public bool AreWhole => Decimals == 0;

    /// <summary>
    /// Each number is spread at random over the step that it stands for. Without that, the tests would reject any long file of dice
    /// throws or two-digit fractions for its ties alone. Fractions were rounded if the upper end occurs, and are otherwise taken as cut.
    /// </summary>
    public double[] ToUniforms()
    {
        var step = Decimals is { } digits ? Math.Pow(10, -digits) : 0;
        var isRounded = !AreWhole && values.Contains(High);
        var width = High - Low + (AreWhole ? 1 : 0);
        var spread = Generator.Default.CreateUniforms().Draw(new(0, StreamKey.Hash("spread"), 0, 0), values.Length);
        return [.. values.Zip(spread, (x, v) => Reflect((x - Low + (step * (isRounded ? v - 0.5 : v))) / width))];

        static double Reflect(double u) => u > 1 ? Math.Max(0, 2 - u) : Math.Abs(u);
    }

    /// <summary>The shortest distance at which the end of the file repeats a long stretch of earlier numbers.</summary>
    public Cycle? FindCycle()
    {
        for (var length = 1; length + ConvincingRepeat <= values.Length; length++)
        {
            var first = values.Length - length;
            while (first > 0 && values[first - 1] == values[first - 1 + length])
            {
                first--;
            }

            if (values.Length - length - first >= ConvincingRepeat)
            {
                return new((UInt128)length, first);
            }
        }

        return null;
    }
}
