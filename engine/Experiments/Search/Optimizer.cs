using Simulazione.Experiments.Search.Sampling;
using Simulazione.Experiments.Search.Space;
using Simulazione.Experiments.Search.Stepping;

namespace Simulazione.Experiments.Search;

/// <summary>
/// Searches by retrospective approximation (Chen and Schmeiser 2001). It explores on a small sample of random numbers, and then descends
/// from the best designs on ever larger, independent samples, until noise can no longer hide a better design or the budget is spent.
/// </summary>
/// <param name="tolerance">Gives the change in a design's cost that is too small to matter.</param>
internal sealed class Optimizer(SearchSpace space, Sampler sampler, Func<Evaluation, double> tolerance, ulong seed)
{
    private const int MostOptima = 3;
    private const int MostLevels = 28;
    private const int DiagonalDesigns = 5;
    private const int MostScattered = 1024;
    private const int ScatteredStarts = 3;
    private const double ScatterShare = 0.1;

    /// <summary>The restarts at each level may take this share of the budget, or the time of so many events if that is less.</summary>
    private const double RestartShare = 0.2;

    private const double RestartEvents = 3e7;

    /// <summary>
    /// Beyond the first level, a descent with small hope of a gain is only made if it takes no more than this share of the budget.
    /// </summary>
    private const double SideShare = 0.02;

    /// <summary>
    /// A level that takes fewer events than this costs almost nothing, so it is run even if the last seemed precise enough.
    /// </summary>
    private const double CheapLevel = 5e6;

    /// <summary>The doubt about the constraints may be worth this many tolerances, since it is what they cost most to resolve.</summary>
    private const double TolerancesForConstraints = 10;

    /// <summary>Runs that give the cost to within so many tolerances are long enough for the bias of their start to be slight.</summary>
    private const double TolerancesForSteadyState = 20;

    /// <summary>The best of many designs on one sample is the luckiest with its constraints, so it must have a little to spare.</summary>
    private static readonly Ranking Careful = new(Caution: 1);

    private readonly List<Position> trail = [];
    private readonly HashSet<Position> restartedFrom = [];
    private List<LocalOptimum> optima = [];
    private (double Share, double Time) restarted;

    public Descent Descent => field ??= new(space, sampler, tolerance) { OnMove = Note };

    /// <summary>The level at which <see cref="Best"/> was found.</summary>
    public int Level { get; private set; }

    /// <summary>The best few distinct designs, in order. Empty if no design is sound.</summary>
    public IReadOnlyList<LocalOptimum> Optima => optima;

    /// <summary>The best design so far, on the largest sample so far.</summary>
    public Evaluation? Best { get; private set; }

    /// <summary>False if the budget ended the search.</summary>
    public bool HasConverged { get; private set; }

    /// <summary>Is told whenever <see cref="Best"/> changes.</summary>
    public Action<Evaluation>? OnProgress { get; init; }

    public void Run()
    {
        var starts = FindStarts();
        optima = [.. starts.Take(1).Select(start => Descend(start.Position, Descent.FirstRadii))];

        // Each kind of restart gets its turn before the less promising starts.
        RestartFromStarts(starts.Skip(1).Take(1));
        RestartFromNeighbours();
        RestartFromStarts(starts.Skip(2));
        while (optima.Count > 0)
        {
            RestartFromNeighbours();

            // A level that the budget cut short takes nothing from the precision that an earlier one reached.
            HasConverged = sampler.IsSpent ? HasConverged : IsPrecise(optima[0]);
            var isNoisy = optima[0].Design.HasNoisyCost || optima[0].Design.HasNoisyConstraint || (Level < 4 && !optima[0].Design.IsExact);
            if (!isNoisy || NextLevel() is not { } next || (HasConverged && DesignsAt(next) * sampler.EventsAt(next) > CheapLevel)
                || !Refine(next))
            {
                return;
            }
        }
    }

    private LocalOptimum Descend(Position start, IReadOnlyList<long> radii, int? pinned = null) =>
        Descent.From(start, radii, Level, Careful, pinned);

    private void Note(Evaluation design, int level)
    {
        if (level == Level && design.IsSound && (Best is null || Careful.Prefers(design, Best)))
        {
            Best = design;
            trail.Add(design.Position);
            OnProgress?.Invoke(design);
        }
    }

    /// <summary>
    /// The sound designs to descend from: the best of a first look over all the ranges, the file's own, and the next best.
    /// </summary>
    private List<Evaluation> FindStarts()
    {
        List<Evaluation> seen = [.. sampler.Evaluate([space.Start, .. space.Diagonal(DiagonalDesigns)], 0)];
        var own = seen[0];
        Note(own, 0);
        var count = (int)Math.Clamp(ScatterShare / sampler.ShareOf(1, 0), 2, Math.Min(12 + (4 * space.Count), 48));
        seen.AddRange(sampler.Evaluate([.. space.Scatter(count, seed)], 0));
        if (!seen.Exists(design => design.IsSound))
        {
            List<Position> unstable = [.. seen.Where(design => design.Standing == Standing.Unstable).Select(design => design.Position)];
            seen.AddRange(new Escape(space, sampler).From(unstable) is { } escaped ? [escaped] : []);
        }

        while (!seen.Exists(design => design.IsSound) && !sampler.IsSpent && (count *= 4) <= MostScattered)
        {
            seen.AddRange(sampler.Evaluate([.. space.Scatter(count, seed)], 0));
        }

        var ranked = seen.Where(design => design.IsSound).Distinct().Order(Careful).ToList();
        trail.InsertRange(0, ranked.Select(design => design.Position).Reverse());
        ranked.Take(1).ToList().ForEach(design => Note(design, 0));
        return [.. ranked.Take(1).Concat(own.IsSound ? [own] : []).Union(ranked).Take(1 + ScatteredStarts)];
    }

    private void RestartFromStarts(IEnumerable<Evaluation> starts) =>
        Restart(starts.Select(start => (Func<LocalOptimum>)(() => Descend(start.Position, Descent.FirstRadii))));

    /// <summary>
    /// A change of one coarse choice may pay only once the others have adapted to it. So each such change is made and held while the
    /// others descend, as in the extended poll of Audet and Dennis (2001).
    /// </summary>
    private void RestartFromNeighbours()
    {
        while (space.Count > 1 && !sampler.IsSpent && optima is [{ Model: { } model } best, ..] && restartedFrom.Add(CoarsePart(best)))
        {
            var at = best.Design.Position;
            var changes = Enumerable.Range(0, space.Count).Where(choice => IsCoarse(best, choice))
                .SelectMany(choice => model.Stencil.Probes[choice].Select(probe => (Choice: choice, probe.Result)))
                .Where(change => change.Result.Position[change.Choice] != at[change.Choice])
                .OrderBy(change => change.Result.IsSound ? change.Result.Cost.Value : double.MaxValue);
            Restart(changes.Select(change =>
                (Func<LocalOptimum>)(() => Adapt(best, change.Choice, change.Result.Position[change.Choice]))));
            if (Ranking.CostTheSame(best.Design, optima[0].Design))
            {
                return;
            }
        }
    }

    private LocalOptimum Adapt(LocalOptimum from, int choice, long index)
    {
        var start = from.Design.Position.With(choice, index);
        if (!sampler.Evaluate([start], Level)[0].IsSound)
        {
            var others = space.Diagonal(DiagonalDesigns).Select(position => position.With(choice, index));
            start = sampler.Evaluate([.. others], Level).Min(Careful)!.Position;
        }

        var held = Descend(start, from.Radii, choice);
        return Careful.Prefers(held.Design, from.Design) ? Descend(held.Design.Position, held.Radii) : held with { Model = null };
    }

    private void Restart(IEnumerable<Func<LocalOptimum>> descents)
    {
        var (budget, designs) = (sampler.Budget, 2 * DesignsAt(Level));
        var (share, time) = (sampler.ShareOf(designs, Level), designs * (Budget.EventsPerBuild + sampler.EventsAt(Level)));

        // A small budget asks for a quick search. But however costly the model, a few restarts are allowed on the smallest sample.
        var usualTime = Math.Clamp(budget.MostEvents, RestartEvents / 4, RestartEvents);
        var mostTime = Math.Max(usualTime, Level == 0 ? 6 * designs * sampler.EventsAt(0) : 0);
        foreach (var descend in descents)
        {
            var before = (Share: budget.Used, budget.Time);
            if (sampler.IsSpent || restarted.Share + share > RestartShare || budget.Used + share > budget.Open / 2
                || restarted.Time + time > mostTime || (Level > 0 && share > SideShare))
            {
                break;
            }

            optima.Add(descend());
            restarted = (restarted.Share + budget.Used - before.Share, restarted.Time + budget.Time - before.Time);
        }

        KeepContenders();
    }

    /// <summary>Descends again from each optimum on a larger sample. False, with nothing changed, if no design is sound there.</summary>
    private bool Refine(int next)
    {
        var designs = sampler.Evaluate([.. optima.Select(optimum => optimum.Design.Position)], next);
        var moved = optima.Zip(designs, (optimum, design) => optimum with { Design = design }).Where(one => one.Design.IsSound).ToList();
        if (moved.Count == 0)
        {
            // Longer runs have shown them to be unstable, so we go back along the way that led to them.
            var earlier = Enumerable.Reverse(trail).Select(position => sampler.Evaluate([position], next)[0]);
            moved.AddRange(earlier.Where(design => design.IsSound).Take(1).Select(design => new LocalOptimum(design, optima[0].Radii)));
        }

        if (moved.Count == 0)
        {
            return false;
        }

        (Level, Best, optima, restarted) = (next, null, [], default);
        foreach (var start in moved)
        {
            var share = sampler.ShareOf(2 * DesignsAt(next), next);
            var isWorthIt = optima.Count == 0 || (IsContender(start, optima[0]) && (start.Design.HasNoisyCost || share <= SideShare)
                && sampler.Budget.Used + (2 * share) < sampler.Budget.Open);
            var found = isWorthIt ? Descend(start.Design.Position, start.Radii) : start;
            optima.Add(found with { Model = found.Model ?? start.Model });
            Note(found.Design, next);
        }

        KeepContenders();
        return true;
    }

    private void KeepContenders()
    {
        List<LocalOptimum> kept = [];
        foreach (var optimum in optima.Where(one => one.Design.IsSound).OrderBy(one => one.Design, Careful))
        {
            if (kept.Count == 0 || (kept.Count < MostOptima && Careful.IsFeasible(optimum.Design) && IsContender(optimum, kept[0])))
            {
                kept.AddRange(kept.Exists(other => AreAlike(optimum, other)) ? [] : [optimum]);
            }
        }

        optima = kept;
    }

    private bool IsContender(LocalOptimum other, LocalOptimum best)
    {
        var gap = other.Design.Cost.Minus(best.Design.Cost);
        var doubt = Math.Min(DoubtAboutConstraints(best), 0.1 * Math.Abs(best.Design.Cost.Value)) + (2 * (best.Model?.LossToNoise() ?? 0));
        return !AreAlike(other, best) && !Ranking.CostTheSame(other.Design, best.Design)
            && (gap.Value <= (3 * gap.StandardError) + doubt || !Careful.IsFeasible(best.Design));
    }

    private bool AreAlike(LocalOptimum one, LocalOptimum other) => Enumerable.Range(0, space.Count).All(choice =>
        Math.Abs(one.Design.Position[choice] - other.Design.Position[choice])
            <= (IsCoarse(one, choice) ? 0 : 2 * Math.Max(one.Radii[choice], other.Radii[choice])));

    private bool IsCoarse(LocalOptimum optimum, int choice) =>
        !space[choice].IsOrdered || (!space[choice].IsFine && optimum.Radii[choice] == 1);

    private Position CoarsePart(LocalOptimum optimum) =>
        new([.. Enumerable.Range(0, space.Count).Select(choice => IsCoarse(optimum, choice) ? optimum.Design.Position[choice] : -1)]);

    private bool IsPrecise(LocalOptimum best)
    {
        var (design, slight) = (best.Design, tolerance(best.Design));
        return best.Model is { } model && model.LossToNoise() <= slight && DoubtAboutConstraints(best) <= TolerancesForConstraints * slight
            && optima.Skip(1).All(other => other.Design.Cost.Minus(design.Cost).StandardError <= slight)
            && (sampler.Plan is not { ChoosesLength: true } || design.Cost.StandardError <= TolerancesForSteadyState * slight);
    }

    /// <summary>What the model says it costs to meet the constraints surely rather than only perhaps.</summary>
    private double DoubtAboutConstraints(LocalOptimum optimum)
    {
        const double Sure = 3;
        const double Perhaps = -2;
        var design = optimum.Design;
        if (!design.HasNoisyConstraint || optimum.Model is not { } model || !new Ranking(Perhaps).IsFeasible(design))
        {
            return 0;
        }

        var problem = new Subproblem(model, space, design, Sure) { Reach = space.HasFineChoice ? 4 : 1 };
        var (safe, bold) = (problem.Solve(), (problem with { Caution = Perhaps }).Solve());
        var isSafe =
            model.Constraints.All(one => one.Excess(design, Sure) + model.Change(one.Response, design.Position, safe, true) <= 1e-6);
        return !isSafe ? double.PositiveInfinity : Math.Max(0, model.Change(model.Cost, design.Position, safe, isCurved: true))
            + Math.Max(0, model.Change(model.Cost, bold, design.Position, isCurved: true));
    }

    /// <summary>Four times the work if the budget allows a descent there, or else twice.</summary>
    private int? NextLevel() => new[] { Level + 2, Level + 1 }
        .Where(next =>
            next <= MostLevels && !sampler.IsSpent && sampler.Budget.Used + sampler.ShareOf(DesignsAt(next), next) <= sampler.Budget.Open)
        .Select(next => (int?)next).FirstOrDefault();

    /// <summary>A short descent takes about as much work as this many designs of its level.</summary>
    private int DesignsAt(int level)
    {
        var lag = level - (Best is null ? level : Descent.LevelOfStencil(Best, level));
        return ((4 * space.Count) >> lag) + (Best is { HasNoisyConstraint: true } ? 20 : 8);
    }
}
