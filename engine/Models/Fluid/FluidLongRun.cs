using Simulazione.Models.Seam;
using Simulazione.Probability.Distributions;

namespace Simulazione.Models.Fluid;

/// <summary>What a buffer's input says about its long run, and about how long a run must be.</summary>
internal static class FluidLongRun
{
    public const string InfiniteMean =
        "The input's tail is so heavy that an unlimited buffer has no finite mean level: the longer the run, the higher buffer.level.";

    private const double LongestSpan = 1e18;
    private const double BeyondReach = 1e10;

    // A busy period this many standard deviations from the mean is rare, but such periods still weigh on the mean level.
    private const double RareScore = 3;

    public static LongRunBehaviour Of(FluidBuffer buffer)
    {
        var input = buffer.Input;
        var isSteady = input.VarianceOver(1) == 0 && buffer.Spare == 0;
        var isUnstable = !buffer.IsLimited && buffer.Spare <= 0 && !isSteady && input.Length is null;
        var instability = isUnstable
            ? $"The mean input, {input.Mean:G6} a slot, is not below the capacity, {buffer.Capacity:G6}, "
                + "so the level grows without end. Raise the capacity, or give the buffer a limit."
            : null;
        return new LongRunBehaviour
        {
            Verdict = new(new StabilityVerdict(isUnstable ? Stability.Unstable : Stability.Stable, instability)),
            NoSteadyState =
                input.Length is { } slots ? $"The trace ends after {slots:N0} slots."
                : HasNoMeanLevel(buffer) ? InfiniteMean
                : null,
            NoRegeneration = input.IsMemoryless ? null : "The input remembers its past, so an empty buffer is no fresh start.",
            NoBatchMeans = input.IsLongRangeDependent
                ? "The input is long-range dependent, so batches of one run stay correlated however long they are."
                : null,
            TimeScale = isUnstable ? 0 : Math.Max(input.TimeScale, Memory(buffer) / (RareScore * RareScore)),
            Period = input.Period,
        };
    }

    public static IEnumerable<string> Cautions(FluidBuffer buffer, Horizon horizon)
    {
        if (HasNoMeanLevel(buffer))
        {
            yield return $"{InfiniteMean} Give the buffer a limit, or measure a tail or a quantile.";
        }
        else if (HasNoLevelVariance(buffer))
        {
            yield return "The input's tail is so heavy that the level has no finite variance, so the interval of "
                + "buffer.level may be too narrow. Give the buffer a limit, or measure a tail or a quantile.";
        }

        if (MemoryBeyond(buffer, horizon) is { } memory)
        {
            var mend = memory < BeyondReach
                ? $"Give a warm-up of at least {Rounded(memory)} slots{(buffer.IsLimited ? string.Empty : ", or a limit to the buffer")}."
                : "No run can be long enough: lower the load, or hold the buffer to a smaller size.";
            yield return "The run is too short for this long-range dependent input: the buffer's long busy periods last "
                + $"{(memory < BeyondReach ? "about" : "over")} {Rounded(Math.Min(memory, BeyondReach))} slots. "
                + $"The results describe a buffer that starts empty, and understate the long run. {mend}";
        }

        if (buffer.CellSize is { } size && buffer.Load * size is > 0.1 and < 2 && buffer.Load < 0.05)
        {
            yield return $"The load is only {buffer.Load:P1}. With cells, capacity and buffer count cells: "
                + $"if they are in bytes, divide them by {size}.";
        }
    }

    /// <summary>The slots that a buffer with long-range dependent input remembers, if the run is too short for them.</summary>
    public static double? MemoryBeyond(FluidBuffer buffer, Horizon horizon) =>
        buffer.Input.IsLongRangeDependent && !HasNoMeanLevel(buffer) && Memory(buffer) is var memory
        && horizon.Warmup < memory && horizon.Length < 100 * memory
            ? memory
            : null;

    public static bool HasNoMeanLevel(FluidBuffer buffer) =>
        !buffer.IsLimited && buffer.Spare > 0 && buffer.Input.LevelTailIndex(buffer.Spare) <= 1;

    public static bool HasNoLevelVariance(FluidBuffer buffer) =>
        !buffer.IsLimited && buffer.Spare > 0 && buffer.Input.LevelTailIndex(buffer.Spare) <= 2;

    private static string Rounded(double slots)
    {
        var unit = Math.Pow(10, Math.Max(0, Math.Floor(Math.Log10(slots)) - 1));
        return $"{Math.Ceiling(slots / unit) * unit:N0}";
    }

    /// <summary>
    /// The slots after which the start is forgotten: the drift has overcome the input's noise, or a limited buffer has been crossed.
    /// </summary>
    private static double Memory(FluidBuffer buffer)
    {
        if (buffer.Input.VarianceOver(1) is not (> 0 and < double.PositiveInfinity) || (buffer.Spare <= 0 && !buffer.IsLimited))
        {
            return 0;
        }

        double Spread(double slots) => Math.Sqrt(buffer.Input.VarianceOver(slots));
        var drift = Math.Abs(buffer.Spare);
        var drifted = buffer.Spare > 0 ? Bisection.First(slots => drift * slots >= RareScore * Spread(slots), 1, LongestSpan) : LongestSpan;
        var crossed = Bisection.First(slots => (drift * slots) + Spread(slots) >= buffer.Size, 1, LongestSpan);
        return Math.Min(drifted, RareScore * RareScore * crossed);
    }
}
