using Simulazione.Probability.Distributions;

namespace Simulazione.Probability.Fitting;

/// <summary>The arrival rate in each of a row of equal steps, estimated as arrivals over the time observed.</summary>
/// <param name="Start">The time at which the first step begins.</param>
/// <param name="Period">The steps repeat after this time; null when they cover the observations once.</param>
/// <param name="Exposures">For how long each step was observed.</param>
internal sealed record RateSchedule(double Start, double Every, double? Period, double[] Counts, double[] Exposures)
{
    public const int MostSteps = 10_000;

    // If a period usually has at least this many arrivals, one with none is taken to be closed, not quiet.
    private const double SurelyClosed = 10;

    /// <summary>How many whole periods had no arrival at all, and were left out.</summary>
    public int EmptyPeriods { get; private init; }

    /// <summary>The coefficient of variation of the gaps once the changing rate is allowed for: 1 for Poisson arrivals.</summary>
    public double GapVariation { get; private init; }

    /// <summary>
    /// The p-value of the hypothesis that every period has the same expected total; NaN with fewer than three whole ones.
    /// </summary>
    public double SamePeriodsPValue { get; private init; } = double.NaN;

    public double MeanRate => Counts.Sum() / Exposures.Sum();

    /// <summary>The p-value of a constant rate. Bursty arrivals scatter more than Poisson ones at any rate, which is allowed for.</summary>
    public double SteadyPValue
    {
        get
        {
            var rate = MeanRate;
            var terms = Counts
                .Zip(Exposures)
                .Where(step => step.Second > 0)
                .Select(step => Pearson(step.First, rate * step.Second))
                .ToList();
            return terms.Count < 2
                ? 1
                : Incomplete.Gamma((terms.Count - 1) / 2.0, terms.Sum() / Math.Max(1, GapVariation * GapVariation) / 2).Upper;
        }
    }

    public bool IsSteady => SteadyPValue >= 0.01;

    /// <param name="times">In rising order, the last above the first. The observation is taken to run from the first to the last.</param>
    /// <param name="period">A whole multiple of <paramref name="every"/>.</param>
    /// <param name="changes">Where the times are those of a wall clock, the stretches that it skipped or passed twice.</param>
    public static RateSchedule Of(double[] times, double every, double? period, IReadOnlyList<ClockChange>? changes = null)
    {
        var start = Math.Floor(times[0] / (period ?? every)) * (period ?? every);
        var steps = (int)(period is null ? Math.Ceiling((times[^1] - start) / every) : Math.Round(period.Value / every));
        var schedule = new RateSchedule(start, every, period, new double[steps], new double[steps]);
        var totals = new double[period is null ? 1 : (int)((times[^1] - start) / period.Value) + 1];
        foreach (var time in times.Skip(1))
        {
            schedule.Counts[schedule.StepOf(time)]++;
            totals[period is null ? 0 : (int)((time - start) / period.Value)]++;
        }

        var skipsEmpty = totals.Where(total => total > 0).Average() >= SurelyClosed;
        var observed = Enumerable.Range(0, totals.Length).Where(round => totals[round] > 0 || !skipsEmpty).ToList();
        observed.ForEach(round => schedule.Expose(start + (round * (period ?? 0)), times[0], times[^1], 1));
        foreach (var change in changes ?? [])
        {
            observed.ForEach(round => schedule.Expose(start + (round * (period ?? 0)), change.From, change.To, change.IsRepeated ? 1 : -1));
        }

        var whole = observed.Where(round => round > 0 && round < totals.Length - 1).Select(round => totals[round]).ToList();
        var mean = whole.DefaultIfEmpty().Average();
        return schedule with
        {
            EmptyPeriods = totals.Length - observed.Count,
            GapVariation = schedule.RescaledVariation(times),
            SamePeriodsPValue =
                whole.Count < 3 || mean == 0
                    ? double.NaN
                    : Incomplete.Gamma((whole.Count - 1) / 2.0, whole.Sum(total => Pearson(total, mean)) / 2).Upper,
        };
    }

    /// <summary>A step that was observed only briefly, at either end, borrows from its neighbour.</summary>
    public double Rate(int step)
    {
        var other = Exposures[step] < Every / 4 && Period is null && Counts.Length > 1 ? (step == 0 ? 1 : step - 1) : step;
        return Exposures[step] + Exposures[other] > 0 ? (Counts[step] + Counts[other]) / (Exposures[step] + Exposures[other]) : 0;
    }

    /// <summary>Garwood's exact 95% interval for a step's rate, if arrivals are Poisson.</summary>
    public (double Low, double High) Interval(int step) =>
        Exposures[step] < Every / 4
            ? (double.NaN, double.NaN)
            : (
                (Counts[step] > 0 ? new Gamma(Counts[step], 1).Quantile(0.025) : 0) / Exposures[step],
                new Gamma(Counts[step] + 1, 1).Quantile(0.975) / Exposures[step]);

    private static double Pearson(double seen, double expected) => Elementary.Square(seen - expected) / expected;

    private double Phase(double time) => (time - Start) % (Period ?? double.PositiveInfinity);

    private int StepOf(double time) => Math.Clamp((int)((Phase(time) / Every) + 1e-9), 0, Counts.Length - 1);

    private void Expose(double from, double first, double last, int times)
    {
        for (var step = 0; step < Counts.Length; step++)
        {
            var overlap = Math.Min(last, from + ((step + 1) * Every)) - Math.Max(first, from + (step * Every));
            Exposures[step] = Math.Max(0, Exposures[step] + (times * Math.Max(0, overlap)));
        }
    }

    // Measured in expected arrivals, the gaps of a Poisson process are exponential with mean 1 whatever its rate does.
    private double RescaledVariation(double[] times)
    {
        var before = new double[Counts.Length + 1];
        for (var step = 0; step < Counts.Length; step++)
        {
            before[step + 1] = before[step] + (Rate(step) * Every);
        }

        var expected = Array.ConvertAll(times, time =>
            before[StepOf(time)] + (Rate(StepOf(time)) * (Phase(time) - (StepOf(time) * Every))));
        var gaps = Enumerable
            .Range(1, times.Length - 1)
            .Select(index => expected[index] - expected[index - 1])
            .Select(gap => gap < -1e-6 ? gap + before[^1] : gap)
            .ToList();
        var mean = gaps.Average();
        return Math.Sqrt(gaps.Average(gap => Elementary.Square(gap - mean))) / mean;
    }
}
