namespace Simulazione.Experiments.Control;

/// <summary>Refuses a precision target or a formula that depends on the run's length, when the experiment chooses that length.</summary>
internal static class SteadyTargets
{
    public static void Check(PointRun run, Plan plan)
    {
        if (plan is { HasPeriods: true, RunsToEnd: true } && !run.Approach.ChoosesLength)
        {
            throw run.Fault(
                run.Setup.Run.PlaceOf("periods"),
                "the model ends by itself, so it has no cycle for 'periods' to divide. Give 'run' a 'length'");
        }

        if (!plan.Pools)
        {
            return;
        }

        var (setup, place) = (run.Setup, run.Setup.Run.PlaceOf("precision"));
        if (setup.Design.RunSeries().FirstOrDefault() is { } runs)
        {
            throw run.Fault(runs.Formula.Place, RunSeriesRules.NeedsLength(runs));
        }

        var named = setup.Design.Formulas()
            .SelectMany(formula => formula.Readings.OfType<NamedReading>().Select(reading => (reading.Name, formula.Place)))
            .Concat(setup.Run.Targets.Select(name => (Name: name, Place: place)));
        foreach (var (name, where) in setup.IsMonteCarlo ? [] : named)
        {
            if (setup.IndexOf(name) is { } index && !PointSetup.HasSteadyValue(setup.Catalog.Metrics[index]))
            {
                throw run.Fault(where, $"'{name}' depends on how long the run is, so it has no steady-state value. "
                    + "Give replications a 'length' under 'run', or use a mean or a rate");
            }
        }

        foreach (var measure in setup.Design.Measures.Where(measure => setup.Run.Targets.Contains(measure.Name)))
        {
            if (measure.Formula.Readings.Any(reading => reading is StatisticReading { Statistic: Statistic.Maximum }))
            {
                throw run.Fault(
                    place, $"'{measure.Name}' is the largest value of the whole run, which has no interval to narrow. Use a high quantile");
            }
        }
    }
}
