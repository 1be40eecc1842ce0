using Simulazione.Probability.Fitting;

namespace Simulazione.Reports.Data;

/// <summary>A rate schedule estimated from arrival times, in words.</summary>
/// <param name="Schedule">In seconds where the times have a unit.</param>
/// <param name="Origin">The date and time of time 0, for time stamps.</param>
internal sealed record ArrivalFindings(RateSchedule Schedule, bool HasUnit, DateTime? Origin)
{
    private const double Day = 86_400;

    /// <summary>The unit of time that the rates are given per.</summary>
    public (string? Name, double Size) RateUnit => !HasUnit ? (null, 1) : Schedule.Every switch
    {
        >= Day => ("d", Day),
        >= 60 => ("h", 3600),
        _ => ("s", 1),
    };

    public IEnumerable<int> Steps => Enumerable.Range(0, Schedule.Counts.Length);

    public string Verdict =>
        $"The arrival rate changes with time, between {Rate(Steps.Min(Schedule.Rate))} and {Rate(Steps.Max(Schedule.Rate))} "
        + $"around a mean of {Rate(Schedule.MeanRate)} ({FitFindings.Equation(Schedule.SteadyPValue)} for a constant rate).";

    public string RateLine =>
        $"rate: {{values: [{string.Join(", ", Steps.Select(step => Rate(Schedule.Rate(step))))}], every: {Span(Schedule.Every)}"
        + (Schedule.Period is { } period ? $", period: {Span(period)}}}" : "}");

    public IEnumerable<string> Remarks
    {
        get
        {
            yield return Schedule.IsSteady
                ? $"The arrival rate shows no change with time ({FitFindings.Equation(Schedule.SteadyPValue)}). "
                + $"As Poisson arrivals it is rate: {Rate(Schedule.MeanRate)}."
                : $"Time 0 of the schedule is {StartOf(0)}. Choose other steps with --every, and how they repeat with --period.";
            if (!Schedule.IsSteady && Schedule.Counts.Sum() >= 100 && Schedule.GapVariation is < 0.8 or > 1.2)
            {
                yield return "Even with the changing rate allowed for, arrivals are "
                    + $"{(Schedule.GapVariation > 1 ? "burstier" : "more regular")} than the "
                    + $"Poisson arrivals of a rate schedule: the gaps' coefficient of variation is {Schedule.GapVariation:0.00}, not 1.";
            }

            if (Schedule.EmptyPeriods > 0)
            {
                yield return $"{Words.Count(Schedule.EmptyPeriods, Schedule.Period == Day ? "day" : "period")} without any arrival "
                    + "counted as closed, not as quiet.";
            }

            if (Schedule.SamePeriodsPValue < 0.01)
            {
                yield return "The totals differ from one period to the next by more than chance, and the schedule averages that away."
                    + (HasUnit && Schedule.Period == Day ? " For a weekly pattern, add --period 7d." : "");
            }
        }
    }

    public string Rate(double rate) => new LawWriter(null, 4).Number(rate * RateUnit.Size) + (HasUnit ? "/" + RateUnit.Name : "");

    /// <summary>When a step begins, on the data's own clock.</summary>
    public string StartOf(int step)
    {
        var time = Schedule.Start + (step * Schedule.Every);
        var clock = Schedule.Every % 60 == 0 ? "HH:mm" : Schedule.Every % 1 == 0 ? "HH:mm:ss" : "HH:mm:ss.fff";
        return Origin
            ?.AddSeconds(time)
            .ToString(
                Schedule.Period switch
                {
                    <= Day => clock,
                    7 * Day => "ddd " + clock,
                    _ => "yyyy-MM-dd " + clock,
                },
                null)
            ?? Span(time);
    }

    private string Span(double time)
    {
        var (name, size) = new (string?, double)[] { (" d", Day), (" h", 3600), (" min", 60) }
            .FirstOrDefault(unit => HasUnit && time >= unit.Item2 && time % unit.Item2 == 0, (HasUnit ? " s" : null, 1));
        return new LawWriter(null, 12).Number(time / size) + name;
    }
}
