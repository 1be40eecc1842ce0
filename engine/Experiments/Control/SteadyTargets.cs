using Simulazione.Experiments.Scenarios;
using Simulazione.Experiments.Simulation;
using Simulazione.Experiments.Work;

namespace Simulazione.Experiments.Control;

/// <summary>Refuses to aim at, or calculate with, what has no value in a run of the experiment's own choosing.</summary>
internal static class SteadyTargets
{
    public static void Check(PointRun run, Plan plan)
    {
        if (!plan.Pools)
        {
            return;
        }

        var (study, place) = (run.Study, run.Study.Run.PlaceOf("precision"));
        var targets = study.Run.Precision?.Of ?? [];
        var named = study.Design.Formulas()
            .SelectMany(formula => formula.Readings.OfType<NamedReading>().Select(reading => (reading.Name, formula.Place)))
            .Concat(targets.Select(name => (Name: name, Place: place)));
        foreach (var (name, where) in study.IsMonteCarlo ? [] : named)
        {
            if (study.IndexOf(name) is { } index && !Study.HasSteadyValue(study.Catalog.Metrics[index]))
            {
                throw run.Fault(where, $"'{name}' depends on how long the run is, so it has no steady-state value. "
                    + "Give replications a 'length' under 'run', or use a mean or a rate");
            }
        }

        foreach (var measure in study.Design.Measures.Where(measure => targets.Contains(measure.Name)))
        {
            if (measure.Formula.Readings.Any(reading => reading is StatisticReading { Statistic: Statistic.Maximum }))
            {
                throw run.Fault(
                    place, $"'{measure.Name}' is the largest value of the whole run, which has no interval to narrow. Use a high quantile");
            }
        }
    }
}
