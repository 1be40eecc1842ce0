using Simulazione.Models;

namespace Simulazione.Experiments.Control;

/// <summary>Lays out the periods of a run, and refuses those without meaning and the formulas that name one that is not there.</summary>
internal static class PeriodRules
{
    public const int MostPeriods = 10_000;

    /// <summary>The most that the periods times the metrics may come to. The results take about 170 bytes for each.</summary>
    private const int MostEstimates = 2_000_000;

    private const double Rounding = 1e-9;

    /// <summary>Null if there are none, or if <see cref="Check"/> refuses them.</summary>
    public static PeriodGrid? GridOf(Design design) => Lay(design).Grid;

    public static IEnumerable<Problem> Check(Design design)
    {
        var (grid, obstacle) = Lay(design);
        if (design.Run.Periods is not null && grid is null)
        {
            return obstacle is null ? [] : [new(design.Run.PlaceOf("periods"), obstacle)];
        }

        var targets = design.Run.Precision?.InPeriods.Values ?? [];
        return design.Formulas().Concat(design.RunSeries().Select(runs => runs.Formula))
            .Append(new MetricFormula("", [.. targets], null, design.Run.PlaceOf("precision")))
            .Select(formula => formula.Readings.OfType<PeriodReading>().Select(reading => Objection(design, grid, reading))
                .FirstOrDefault(message => message is not null) is { } found ? new Problem(formula.Place, found) : null)
            .OfType<Problem>();
    }

    private static string? Objection(Design design, PeriodGrid? grid, PeriodReading reading)
    {
        var name = (reading.Of as NamedReading)?.Name;
        if (grid is null)
        {
            var subject = reading.Period is { } period ? $"'{name}[{period}]' is the value in one period" : "each() looks at every period";
            return design.Model.Catalog.Clock == ModelClock.Samples
                ? $"{subject}, but a Monte Carlo model has no time"
                : $"{subject}, but the run has none. Add 'periods' under 'run', with their length or a list of their boundaries";
        }

        if (reading.Period >= grid.Count)
        {
            return $"there is no period {reading.Period}: the {(grid.Repeats ? "cycle" : "run")} has {Words.Count(grid.Count, "period")}, "
                + $"and they are counted from 0, so the last is {name}[{grid.Count - 1}]";
        }

        var catalog = design.Model.Catalog;
        var read = design.WithItsMeasures(new MetricFormula("", [reading], null, default)).SelectMany(formula => formula.Quantities)
            .OfType<NamedReading>().Select(named => named.Name).Where(metric => design.MeasureNamed(metric) is null).ToHashSet();
        return grid.Repeats && catalog.Metrics.FirstOrDefault(
            metric => read.Contains(metric.Name) && !PointSetup.HasSteadyValue(metric) && !catalog.IsCount(metric)) is { } growing
            ? $"'{growing.Name}' depends on how long the run is, so it has no value in a period that repeats. Use a mean, a rate or a count"
            : null;
    }

    private static (PeriodGrid? Grid, string? Obstacle) Lay(Design design)
    {
        var (run, catalog) = (design.Run, design.Model.Catalog);
        if (run.Periods is not { } setting || catalog.Clock == ModelClock.Samples)
        {
            return (null, null);
        }

        var method = Approach.NamedMethod(run) ?? (design.VarianceReduction.ImportanceSampling.Count > 0 && !run.HasLength
            && design.Model.LongRun.NoSteadyState is null ? RunMethod.Regenerative : RunMethod.Replications);
        var cycle = Approach.AimsAtSteadyState(design) ? design.Model.LongRun.Period : null;

        // Periods that do not fit the cycle, such as weeks beside a daily schedule, can still divide a span of a given length.
        var canDivideSpan = run.Length is not null && method == RunMethod.Replications;
        var repeats = cycle is not null && (!canDivideSpan || Misfit(setting, 0, cycle.Value, repeats: true) is null);
        var (start, span) = (repeats ? 0 : run.Warmup ?? 0, repeats ? cycle!.Value : run.Length ?? 0);
        var obstacle = run switch
        {
            _ when method == RunMethod.Regenerative =>
                "regeneration cycles begin at random times, so they have no periods. Use replications with a 'length', or remove 'periods'",
            { Departures: not null } => "'periods' divide time, so the run's 'length' must be a time, not a number of departures",
            { Length: null } when !repeats && design.Model.LongRun.NoSteadyState is not null =>
                "'periods' divide the run's 'length', and it has none. Give one, and add 'drain: true' to let the last jobs finish",
            _ when !repeats && !canDivideSpan =>
                "in the steady state 'periods' divide a cycle that repeats, and this model has none. Give a schedule a 'period', "
                + "or give replications a 'length' to follow the model from its start",
            { WarmupRule: not null } when !repeats && setting.Length is null =>
                "the boundaries are times of the run, so its warm-up must be known. Give the warm-up as a time, or 'periods' as a length",
            _ when catalog.Clock == ModelClock.Slotted && setting.Boundaries.Append(setting.Length ?? 0).Any(time => time % 1 > 0) =>
                "this model's time moves in whole steps, so 'periods' must be given in whole numbers",
            _ => Misfit(setting, start, span, repeats) ?? TooMany(design, span / setting.Length ?? setting.Boundaries.Count),
        };
        return (obstacle is null ? new PeriodGrid(BoundsOf(setting, start, span), repeats) : null, obstacle);
    }

    private static string? Misfit(PeriodSetting setting, double start, double span, bool repeats)
    {
        if (setting.Length is { } length)
        {
            return repeats && Math.Abs(Math.IEEERemainder(span, length)) > Rounding * Math.Min(span, length)
                ? $"in the steady state the periods divide the cycle that repeats, and {Figures.Literal(length)} does not divide its "
                    + $"length, {Figures.Literal(span)}. Choose a length that does, or list the boundaries"
                : null;
        }

        var (first, last) = (setting.Boundaries[0], setting.Boundaries[^1]);
        var what = repeats ? "the cycle that repeats" : start > 0 ? "the span that is measured after the warm-up" : "the run";
        return first < start - (Rounding * span) || last > start + span + (Rounding * span)
            ? $"the boundary {Figures.Literal(first < start ? first : last)} lies outside {what}, which goes from {Figures.Literal(start)} "
                + $"to {Figures.Literal(start + span)}. Keep the boundaries within it"
            : null;
    }

    private static string? TooMany(Design design, double periods)
    {
        var most = Math.Min(MostPeriods, MostEstimates / (design.Model.Catalog.Metrics.Count + design.Measures.Count + 1));
        return periods > most * (1 + Rounding)
            ? $"this makes {Figures.Brief(Math.Ceiling(periods))} periods, and the limit for a model of this size is "
                + $"{Figures.Count(most)}. Make them longer"
            : null;
    }

    // Both ends of the span are always boundaries, so that the periods add up to the whole. The last period may be short.
    private static double[] BoundsOf(PeriodSetting setting, double start, double span)
    {
        var cuts = setting.Length is { } length
            ? Enumerable.Range(1, (int)(span / length)).Select(count => count * length)
            : setting.Boundaries.Select(boundary => boundary - start);
        return [0, .. cuts.Where(cut => cut > Rounding * span && cut < (1 - Rounding) * span).Select(PeriodGrid.Tidy), span];
    }
}
