using Simulazione.Experiments.Search.Sampling;
using Simulazione.Experiments.Search.Space;
using Simulazione.Experiments.Search.Stepping;
using Simulazione.Models;

namespace Simulazione.Experiments.Search;

/// <summary>
/// One run of a scenario with <c>optimize</c>: the search, the selection among its finalists, and the look at the neighbours.
/// </summary>
internal sealed class SearchRun
{
    private const int MostSteps = 200;

    /// <summary>
    /// The share of the objective that is too small to matter, if the file does not say. Exact values allow a smaller one.
    /// </summary>
    private const double Slight = 5e-4;

    private const double SlightIfExact = 1e-6;

    // The budget is opened in stages: for the search, then for the safe finalists, and last for the neighbours.
    private const double OpenToConstrainedSearch = 0.75;
    private const double OpenToFinalists = 0.9;

    private readonly Scenario scenario;
    private readonly RunOptions options;
    private readonly SearchSpace space;
    private readonly Design design;
    private readonly Sampler sampler;
    private readonly Optimizer optimizer;
    private readonly List<SearchStep> steps = [];
    private Evaluation? leader;

    public SearchRun(Scenario scenario, RunOptions options)
    {
        (this.scenario, this.options, space, design) =
            (scenario, options, scenario.Search!.Space, PointSetup.Of(scenario.Points[0]).Design);
        sampler = new Sampler(scenario, options with { Progress = options.Progress is null ? null : ShowProgress });
        optimizer = new Optimizer(space, sampler, Tolerance, design.Run.Seed) { OnProgress = Record };
    }

    private Selection Goal => design.Selection!;

    public Results Run()
    {
        List<Evaluation> finalists;
        Problem? faultOfStart;
        try
        {
            sampler.Budget.Open = Goal.SubjectTo.Count > 0 ? OpenToConstrainedSearch : OpenToFinalists;
            optimizer.Run();
            sampler.Budget.Open = OpenToFinalists;
            finalists = Finalists.Of(optimizer, space, sampler, FinalNoise());
            faultOfStart = sampler.FaultOfStart();
        }
        catch (OperationCanceledException) when (options.Cancellation.IsCancellationRequested)
        {
            return Interrupted(new ExperimentRun(scenario, options).Run());
        }

        if (finalists.Count == 0 && (faultOfStart ?? EveryDesignsMistake()) is { } mistake)
        {
            throw new ModelFaultException(mistake.Place, mistake.Message);
        }

        var final = new Final(scenario, sampler, finalists, keepsStart: faultOfStart is null);
        var results = final.Run(options, optimizer.Level);
        if (results.IsPartial)
        {
            return Interrupted(results);
        }

        try
        {
            string[] ofStart = faultOfStart is null ? [] : [SearchWording.InvalidStart(faultOfStart)];
            results = results with { Warnings = [.. results.Warnings, .. ofStart] };
            return results.Selection!.Selected is { } winner
                ? WithWinner(results, final.PositionOf(winner), finalists)
                : WithoutWinner(results, finalists);
        }
        catch (OperationCanceledException) when (options.Cancellation.IsCancellationRequested)
        {
            return Interrupted(results with { IsPartial = true });
        }
    }

    private double Tolerance(Evaluation at)
    {
        var share = at.IsExact ? SlightIfExact : Math.Min(Slight, (design.Run.Precision?.Relative / 2) ?? Slight);
        return (Goal.Indifference / 4) ?? Math.Max(1e-300, share * Math.Abs(at.Cost.Value));
    }

    // A count of replications that the file fixes may be smaller than the search's last sample.
    private double FinalNoise() => design.Run.Replications is { } count && sampler.Plan is { ChoosesLength: false } plan
        ? Math.Sqrt((double)plan.CountAt(optimizer.Level) / count)
        : 1;

    private double ObjectiveOf(Evaluation at) => (Goal.Maximises ? -1 : 1) * at.Cost.Value;

    private void Record(Evaluation best)
    {
        leader = best;
        steps.Add(new SearchStep(
            sampler.Standings.Count, sampler.Budget.Events, Figures.Rounded(ObjectiveOf(best), 6), Ranking.ByMeans.IsFeasible(best)));
        ShowProgress(default);
    }

    private void ShowProgress(RunProgress round)
    {
        var best = leader is null ? "no stable design yet"
            : !Ranking.ByMeans.IsFeasible(leader) ? "no feasible design yet"
            : $"best {Goal.Objective.Text} {Figures.Number(ObjectiveOf(leader))}"
                + (space.LabelOf(leader.Position) is { } label ? $" at {label}" : "");
        options.Progress?.Invoke(round with { Search = new SearchProgress(sampler.Standings.Count, sampler.Budget.Used, best) });
    }

    private Problem? EveryDesignsMistake() =>
        sampler.Standings.All(standing => standing == Standing.Invalid) && sampler.FirstInvalid?.Trouble is { } mistake
            ? new Problem(scenario.Search!.Place, $"no design that the search tried is valid; at the first, {SearchWording.Plain(mistake)}")
            : null;

    private SearchResult Summary() => new(sampler.Standings.Count, sampler.Budget.Events, sampler.Budget.Replications)
    {
        Unstable = sampler.Standings.Count(standing => standing == Standing.Unstable),
        Invalid = sampler.Standings.Count(standing => standing == Standing.Invalid),
        HasConverged = optimizer.HasConverged,
        StartsOutside = !space.HoldsStart,
        Progress = [.. steps.Where((_, index) => (steps.Count - 1 - index) % ((steps.Count / MostSteps) + 1) == 0 || index == 0)],
    };

    private Results Interrupted(Results partial)
    {
        var best = leader is not null && Ranking.ByMeans.IsFeasible(leader) ? space.Settings(leader.Position) : [];
        var search = Summary() with { Settings = best };
        return partial with { Selection = null, Search = search with { Explanation = [SearchWording.Effort(search, isExact: false)] } };
    }

    private Results WithWinner(Results results, Position winner, List<Evaluation> finalists)
    {
        var (label, best) = (results.Selection!.Selected!, finalists.Find(one => one.Position.Equals(winner)) ?? finalists[0]);
        sampler.Budget.Open = 1;
        var neighbours = new Neighbourhood(space, sampler, Goal, design.Run.Confidence).Of(winner, optimizer.Level, Tolerance(best));
        int[] edges = [.. Enumerable.Range(0, space.Count).Where(choice => space[choice].IsEdge(winner[choice]))];

        // Nothing lies below a count or a rate of 0, so that edge is no reason to widen the range.
        string[] open = [.. edges.Where(choice => space[choice].StepsFromZero(winner[choice]) > 0)
            .Select(choice => $"{space[choice].Name}={space[choice].TextAt(winner[choice])}")];
        var search = Summary() with
        {
            IsExact = best.IsExact,
            Settings = space.Settings(winner),
            Edges = [.. edges.Select(choice => space[choice].Name)],
            Neighbours = neighbours,
        };
        var isBeaten = neighbours.Exists(neighbour => neighbour.Verdict == NeighbourVerdict.Better);
        string?[] explanation =
        [
            SearchWording.Effort(search, best.IsExact),
            SearchWording.Caveat(Goal.SubjectTo.Count > 0, best.IsExact),
            isBeaten ? null : SearchWording.Neighbours(neighbours),
            optimizer.HasConverged ? null : SearchWording.OutOfBudget(search.Events),
            InvalidDesigns(search),
        ];
        string?[] warnings = [isBeaten ? SearchWording.Neighbours(neighbours) : null, open.Length > 0 ? SearchWording.Edges(open) : null];
        return results with
        {
            Search = search with { Explanation = [.. explanation.OfType<string>()] },
            Warnings = [.. results.Warnings, .. warnings.OfType<string>()],
            Expectations = [.. results.Expectations.Where(expectation => expectation.Point == label)],
        };
    }

    private Results WithoutWinner(Results results, List<Evaluation> finalists)
    {
        var (search, selection) = (Summary(), results.Selection!);
        var nearest = finalists is [var first, ..]
            ? space.LabelOf(first.Position) ?? results.Points[Math.Min(1, results.Points.Count - 1)].Label
            : null;
        var reason = SearchWording.NothingFeasible(finalists, nearest);
        string?[] explanation = [SearchWording.Effort(search, finalists is [{ IsExact: true }, ..]), InvalidDesigns(search)];
        return results with
        {
            Search = search with { Explanation = [.. explanation.OfType<string>()] },
            Selection = selection with { Explanation = reason },
            Warnings = [.. results.Warnings.Select(warning => warning == selection.Explanation ? reason : warning)],
        };
    }

    private string? InvalidDesigns(SearchResult search) => sampler.FirstInvalid is { } first
        ? SearchWording.InvalidDesigns(Math.Max(1, search.Invalid), space.LabelOf(first.Position) ?? "the first of them", first.Trouble!)
        : null;
}
