namespace Simulazione.Runner.Commands;

internal static class DataScale
{
    private const double Largest = 1e100;

    /// <summary>Why squares of these values cannot be computed, or null.</summary>
    public static string? Flaw(IEnumerable<double> values) =>
        values.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max() is > Largest or (> 0 and < 1 / Largest)
            ? "these values are too large or too small to compute with. "
            + "Give them in another unit, and take out any that stand for a missing value."
            : null;
}
