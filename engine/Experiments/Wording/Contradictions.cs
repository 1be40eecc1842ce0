using Simulazione.Experiments.Control;

namespace Simulazione.Experiments.Wording;

/// <summary>
/// Evidence that a point's intervals are wrong. Any of it takes the status from ok and leaves every expectation undecided, so together
/// the tests must fail in far fewer than one healthy run in a hundred.
/// </summary>
/// <param name="main">The main metrics and the measures.</param>
internal sealed class Contradictions(PointRun run, Analyst analyst, Theory theory, IReadOnlyList<string> main)
{
    /// <summary>How seldom one test may fail by chance.</summary>
    public const double OnceIn = 10_000;

    public const string WarmupMend = "Lengthen the warm-up, or let 'warmup: mser' choose it.";

    /// <summary>An estimate that is more skewed than this rests on a few values.</summary>
    public const double MostSkewness = 0.6;

    /// <summary>Quarter batches this correlated make the interval of whole ones too narrow by a fifth or more.</summary>
    private const double MostCorrelation = 0.7;

    private PointSetup Setup => run.Setup;

    private OutputData Output => analyst.Output;

    /// <summary>A single run has no interval to be wrong.</summary>
    public IEnumerable<string> All() => Output.Observations <= Output.Together ? [] :
        new Shortages(run, analyst).All().Select(shortage => shortage.Reason)
            .Concat([ShortWarmup() ?? FarFromExact(), DependentBatches(), RepeatedNumbers()]).OfType<string>();

    public static bool Misses(Figure figure, double value)
    {
        var wide = Interval.AllowingForSkew(figure.Estimator, 1 - (1 / OnceIn));
        var slight = 1e-3 * Math.Abs(figure.Value);
        return value < Math.Min(wide.Low, figure.Interval.Low) - slight || value > Math.Max(wide.High, figure.Interval.High) + slight;
    }

    /// <summary>Whether 'average: runs' makes a metric or a measure something other than theory's mean over jobs.</summary>
    public static bool IsMeanOfRuns(PointSetup setup, OutputData output, string name) =>
        output.Average == Averaging.Runs && (setup.IndexOf(name) is not { } index || setup.Catalog.Metrics[index].IsPerJob);

    private string? ShortWarmup()
    {
        if (!run.Approach.IsSteady || Output.Plan.Kind == PlanKind.Cycles || (Setup.Run.Warmup is null && run.Approach.ChoosesLength))
        {
            return null;
        }

        var isSeasonal = Setup.Model.LongRun.Period is { } period
            && Math.Abs(Math.IEEERemainder(Output.Plan.Length / 4, period)) > 1e-9 * period;
        var histories = isSeasonal ? [] : MetricHistory.AllOf(Setup, Output);
        foreach (var history in histories)
        {
            var (start, rest) = (history.Over(0, history.Windows / 4), history.SecondHalf);
            if (MetricHistory.Differ(start, rest, 1000 * histories.Length))
            {
                return "The warm-up is too short: "
                    + $"{history.Metric.Name} averages {Figures.Brief(start.Value)} in the first quarter of the measured span "
                    + $"and {Figures.Brief(rest.Value)} in its second half, so the estimates are biased. {WarmupMend}";
            }
        }

        return null;
    }

    // A tiny metric that was seen once or twice is often far from its exact value, and says nothing about the others.
    private string? FarFromExact()
    {
        foreach (var name in main.Where(name => !IsMeanOfRuns(Setup, Output, name)))
        {
            var figure = analyst.Of(name);
            var isWellSeen = Setup.Run.Targets.Contains(name) || Math.Abs(figure.Estimator.Skewness) < MostSkewness;
            if (theory.Of(name) is { } exact && isWellSeen && Misses(figure, exact) && (figure.Value != 0 || figure.IsUnseen))
            {
                var cause = Setup.IsTilted ? "The proposal probably misses what matters most: try one nearer the real law."
                    : "The runs are probably too short, or their warm-up is: lengthen them.";
                return $"The exact {name}, {Figures.Brief(exact)}, lies far outside the interval of its estimate, "
                    + $"{Figures.Brief(figure.Value)}. {cause}";
            }
        }

        return null;
    }

    private string? DependentBatches() =>
        run.HasCorrelatedBatches && Output.Plan.Windows == 4 * Output.Plan.Batches
        && MetricHistory.AllOf(Setup, Output).Any(history => SerialCorrelation.LagOne(history.Residuals(0, 1)) > MostCorrelation)
            ? "The batches are far too short to be independent, so the intervals are too narrow. Make the run longer."
            : null;

    private string? RepeatedNumbers() => Setup.IsRandom && Output.Events > Setup.Run.Generator.Period
        ? "The run took more numbers than the generator has, so its replications repeat each other. Use the default generator."
        : null;
}
