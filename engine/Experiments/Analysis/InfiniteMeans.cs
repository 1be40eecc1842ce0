using Simulazione.Experiments.Control;
using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Scenarios;
using Simulazione.Experiments.Simulation;
using Simulazione.Experiments.Work;
using Simulazione.Models.Seam;

namespace Simulazione.Experiments.Analysis;

/// <summary>Keeps a condition from passing on the finite estimate of a mean that is infinite.</summary>
internal static class InfiniteMeans
{
    public static Verdict Overrule(Verdict verdict, Condition condition, Study study, Plan plan)
    {
        var infinite = ReadBy([condition.Left, condition.Right], study, plan);
        return infinite.Any(mean => mean.IsCertain) ? Verdict.Failed
            : infinite.Length > 0 && verdict == Verdict.Passed ? Verdict.Undecided
            : verdict;
    }

    /// <summary>The infinite means that the formulas read, directly or through a measure.</summary>
    public static InfiniteMean[] ReadBy(List<MetricFormula> formulas, Study study, Plan plan)
    {
        var read = NamesIn(formulas, study);
        return [.. study.Model.InfiniteMeans(HorizonOf(plan)).Where(mean => read.Contains(mean.Metric))];
    }

    /// <summary>The metrics whose mean or variance is or may be infinite, and the measures that read them.</summary>
    public static HashSet<string> WithoutInterval(PointRun run, Plan plan)
    {
        var study = run.Study;
        HashSet<string> names = run.Approach.IsSteady || study.IsMonteCarlo
            ? [.. study.Model.InfiniteMeans(HorizonOf(plan)).Select(mean => mean.Metric), .. study.Model.InfiniteVariances()]
            : [];
        var readers = study.Design.Measures.Where(measure => Reads([measure.Formula], names, study)).ToList();
        names.UnionWith(readers.Select(measure => measure.Name));
        return names;
    }

    public static bool Reads(List<MetricFormula> formulas, HashSet<string> names, Study study) =>
        names.Count > 0 && NamesIn(formulas, study).Overlaps(names);

    private static Horizon HorizonOf(Plan plan) => new(plan.Warmup, double.IsFinite(plan.Length) ? plan.Length : null, plan.Drain);

    // A series has the name of its mean, and without a mean it has no variance either.
    private static HashSet<string> NamesIn(List<MetricFormula> formulas, Study study)
    {
        HashSet<string> names = [];
        for (var index = 0; index < formulas.Count; index++)
        {
            foreach (var reading in formulas[index].Readings)
            {
                if (reading is StatisticReading { Statistic: Statistic.Variance } variance)
                {
                    names.Add(variance.Series);
                }
                else if (reading is NamedReading { Name: var name } && names.Add(name))
                {
                    formulas.AddRange(study.Design.Measures.Where(measure => measure.Name == name).Select(measure => measure.Formula));
                }
            }
        }

        return names;
    }
}
