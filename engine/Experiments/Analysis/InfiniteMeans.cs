using Simulazione.Experiments.Control;

namespace Simulazione.Experiments.Analysis;

/// <summary>Keeps a condition from passing on the finite estimate of a mean that is infinite.</summary>
internal static class InfiniteMeans
{
    public static Verdict Overrule(Verdict verdict, Condition condition, PointSetup setup, Plan plan)
    {
        var infinite = ReadBy(condition.Sides, setup, plan);
        return infinite.Any(mean => mean.IsCertain) ? Verdict.Failed
            : infinite.Length > 0 && verdict == Verdict.Passed ? Verdict.Undecided
            : verdict;
    }

    /// <summary>The infinite means that the formulas read, directly or through a measure.</summary>
    public static InfiniteMean[] ReadBy(MetricFormula[] formulas, PointSetup setup, Plan plan)
    {
        var read = NamesIn(formulas, setup);
        return [.. setup.Model.InfiniteMeans(plan.Horizon).Where(mean => read.Contains(mean.Metric))];
    }

    /// <summary>The metrics whose mean or variance is or may be infinite, and the measures that read them.</summary>
    public static HashSet<string> WithoutInterval(PointRun run, Plan plan)
    {
        var setup = run.Setup;
        HashSet<string> names = run.Approach.IsSteady || setup.IsMonteCarlo
            ? [.. setup.Model.InfiniteMeans(plan.Horizon).Select(mean => mean.Metric), .. setup.Model.InfiniteVariances()]
            : [];
        var readers = setup.Design.Measures.Where(measure => Reads([measure.Formula], names, setup)).ToList();
        names.UnionWith(readers.Select(measure => measure.Name));
        return names;
    }

    public static bool Reads(MetricFormula[] formulas, HashSet<string> names, PointSetup setup) =>
        names.Count > 0 && NamesIn(formulas, setup).Overlaps(names);

    // A series has the same name as its mean. If that mean is infinite, so is the variance of the series.
    private static HashSet<string> NamesIn(MetricFormula[] given, PointSetup setup)
    {
        List<MetricFormula> formulas = [.. given];
        HashSet<string> names = [];
        for (var index = 0; index < formulas.Count; index++)
        {
            foreach (var reading in formulas[index].Quantities)
            {
                if (reading is StatisticReading { Statistic: Statistic.Mean or Statistic.Variance, Runs: { } runs })
                {
                    formulas.Add(runs.Formula);
                }
                else if (reading is StatisticReading { Statistic: Statistic.Variance } variance)
                {
                    names.Add(variance.Series);
                }
                else if (reading is NamedReading { Name: var name } && names.Add(name))
                {
                    formulas.AddRange(setup.Design.Measures.Where(measure => measure.Name == name).Select(measure => measure.Formula));
                }
            }
        }

        return names;
    }
}
