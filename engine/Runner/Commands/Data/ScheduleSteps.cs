using Simulazione.Loader.Data;
using Simulazione.Probability.Fitting;
using Simulazione.Runner.Cli;

namespace Simulazione.Runner.Commands;

/// <summary>Chooses the step and the period of a rate schedule, unless the user has.</summary>
/// <param name="times">In seconds where they have a unit.</param>
/// <param name="bareUnit">The seconds that a bare number on the command line stands for.</param>
internal sealed class ScheduleSteps(double[] times, bool hasUnit, double bareUnit, bool hasDates)
{
    private const double Hour = 3600;
    private const double Day = 24 * Hour;
    private const double ArrivalsInStep = 25;
    private const int MostChosenSteps = 24;
    private const int MostPeriods = 100_000;

    private static readonly double[] ClockSteps =
    [
        1,
        2,
        5,
        10,
        15,
        30,
        60,
        120,
        300,
        600,
        900,
        1800,
        Hour,
        2 * Hour,
        3 * Hour,
        4 * Hour,
        6 * Hour,
        12 * Hour,
        Day,
        7 * Day,
    ];

    private bool areDatesOnly;

    private double Span => times[^1] - times[0];

    /// <param name="wall">The same arrivals on the wall clock, if that changed while they were recorded.</param>
    public RateSchedule Estimate(string? everyText, string? periodText, WallClock? wall)
    {
        double? every = everyText is null ? null : Parse("--every", everyText);
        areDatesOnly = hasDates && (wall?.Times ?? times).All(time => time % Day == 0);
        var isDaily = hasDates && Span > Day && !areDatesOnly && (every is null || (every < Day && Divides(every.Value, Day)));
        double? period = periodText switch { null => isDaily ? Day : null, "none" => null, _ => Parse("--period", periodText) };
        every ??= ChooseStep(period);
        if (period is not null && !Divides(every.Value, period.Value))
        {
            throw new BadInputException("--period must be a whole multiple of --every.");
        }

        if (period > Span + every && periodText is not null)
        {
            throw new BadInputException(
                "--period is longer than the time that the arrivals cover, so part of it was never observed. Leave it out.");
        }

        return (period ?? Span) / every > RateSchedule.MostSteps || Span / period > MostPeriods || Span / every > 1e8
            ? throw new BadInputException(
                $"that makes more than {RateSchedule.MostSteps:N0} steps or {MostPeriods:N0} periods. Give a longer --every or --period.")
            : wall is not null && (period ?? every) % Day == 0 ? RateSchedule.Of(wall.Times, every.Value, period, wall.Changes)
            : RateSchedule.Of(times, every.Value, period);
    }

    private static bool Divides(double step, double whole) =>
        whole / step >= 1 && Math.Abs((whole / step) - Math.Round(whole / step)) < 1e-9;

    private double ChooseStep(double? period)
    {
        var length = period ?? Span;
        var steps = Math.Clamp(times.Length / ArrivalsInStep, 2, period > Day && hasUnit ? period.Value / Hour : MostChosenSteps);
        var decade = Math.Pow(10, Math.Floor(Math.Log10(length / steps)));
        var round = hasUnit && length / steps is >= 1 and <= 7 * Day ? ClockSteps : [decade, 2 * decade, 5 * decade, 10 * decade];

        // Dates without times have nothing to say about parts of a day.
        var least = Math.Max(length / steps, areDatesOnly ? Day : 0);
        return round.FirstOrDefault(step => step >= least && (period is null || Divides(step, length)), length / Math.Floor(steps));
    }

    private double Parse(string flag, string text)
    {
        var reading = new DataCell(text).Read();
        var isBare = reading.Kind == DataKind.Numbers && reading.Unit is null && (!hasUnit || bareUnit != 1);
        if (reading.First > 0 && (isBare || (reading.Kind == DataKind.Durations && hasUnit)))
        {
            return isBare ? reading.First * bareUnit : reading.First;
        }

        throw new BadInputException(hasUnit
            ? $"{flag} needs a time with its unit, such as 30min or 1d, not '{text}'."
            : $"{flag} needs a number above 0, not '{text}'. To give it a unit, name the unit of the data with --unit.");
    }
}
