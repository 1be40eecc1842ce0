using Simulazione.Experiments.Comparing;
using Simulazione.Experiments.Control;
using Simulazione.Experiments.Search.Sampling;
using Simulazione.Experiments.Search.Space;
using Simulazione.Experiments.Search.Stepping;

namespace Simulazione.Experiments.Search;

/// <summary>
/// Runs the file's own design and the finalists as an ordinary experiment with a selection, on random numbers that the search never saw.
/// A point that is not expected to win is there only for comparison, and is estimated coarsely.
/// </summary>
internal sealed class Final
{
    private const double CoarsePrecision = 0.03;
    private const long CoarseEvents = 50_000_000;

    // To decide a constraint, a point may take so many times the search's last sample, or this share of the budget if that is more.
    private const int SamplesPerPoint = 8;
    private const double BudgetPerPoint = 1 / 16.0;

    private readonly Scenario scenario;
    private readonly Sampler sampler;
    private readonly List<Entrant> entrants = [];

    /// <param name="finalists">From the search's favourite down.</param>
    public Final(Scenario scenario, Sampler sampler, IReadOnlyList<Evaluation> finalists, bool keepsStart)
    {
        (this.scenario, this.sampler) = (scenario, sampler);
        var space = scenario.Search!.Space;
        if (keepsStart)
        {
            entrants.Add(new Entrant(SearchResult.StartLabel, scenario.Points[0], space.HoldsStart ? space.Start : null));
        }

        foreach (var (rank, finalist) in finalists.Index())
        {
            var entrant = entrants.Find(one => finalist.Position.Equals(one.Position));
            if (entrant is null)
            {
                var label = space.LabelOf(finalist.Position) ?? $"finalist {rank + 1}";
                entrants.Add(entrant = new Entrant(label, scenario.PointAt(space.KeyOf(finalist.Position)), finalist.Position));
            }

            entrant.IsFavoured = MayWin(finalist, finalists[0]);
        }
    }

    public Position PositionOf(string label) => entrants.Find(entrant => entrant.Label == label)!.Position!;

    /// <param name="level">That of the search's last sample.</param>
    public Results Run(RunOptions options, int level)
    {
        var exact = entrants.Select(entrant => (entrant.Label, Design: entrant.Position is { } at ? sampler.ExactAt(at) : null))
            .Where(entrant => entrant.Design is not null)
            .ToDictionary(one => one.Label, one => new ExactMerit(one.Design!.Cost.Value, Ranking.ByMeans.IsFeasible(one.Design)));
        var mostEvents = Math.Max(SamplesPerPoint * sampler.EventsAt(level), BudgetPerPoint * sampler.EventsOfBudget);
        var rules = new FinalRules(mostEvents, exact, entrants.Find(entrant => entrant.Position is null)?.Label);
        while (true)
        {
            var results = new ExperimentRun(scenario with { Points = entrants.ConvertAll(PointOf) }, options, rules).Run();
            if (entrants.Find(entrant => entrant.Label == results.Selection?.Selected) is not { IsFavoured: false } surprise
                || !ChoosesItsWork(surprise.Setup.Run))
            {
                return results;
            }

            // The winner must have the precision that the file asks for.
            surprise.IsFavoured = true;
        }
    }

    private static bool MayWin(Evaluation finalist, Evaluation favourite)
    {
        var gap = finalist.Cost.Minus(favourite.Cost);
        var isFallback = gap.Value > 0 && !new Ranking(Caution: 4).IsFeasible(favourite);
        return new Ranking(Caution: -4).IsFeasible(finalist) && (finalist == favourite || isFallback || gap.Value < 4 * gap.StandardError);
    }

    private static bool ChoosesItsWork(RunSettings run) =>
        run.Replications is null && Approach.NamedMethod(run) is null or RunMethod.Replications;

    private static Point PointOf(Entrant entrant)
    {
        var design = entrant.Setup.Design;
        if (!entrant.IsFavoured && ChoosesItsWork(design.Run))
        {
            var own = design.Run.Precision ?? new();
            var coarse = own with { Relative = Math.Max(own.Relative ?? 0, CoarsePrecision), MaxEvents = own.MaxEvents ?? CoarseEvents };
            design = design with { Run = design.Run with { Precision = coarse } };
        }

        return entrant.Point with { Label = entrant.Label, Build = () => design };
    }

    /// <param name="Position">Null for a start that is not among the designs that the search may choose.</param>
    private sealed record Entrant(string Label, Point Point, Position? Position)
    {
        /// <summary>The workers know a point by its key alone. While we hold its model, they need not build it again.</summary>
        public PointSetup Setup { get; } = PointSetup.Of(Point);

        public bool IsFavoured { get; set; }
    }
}
