using Simulazione.Experiments.Comparing;
using Simulazione.Experiments.Control;
using Simulazione.Experiments.Search.Sampling;
using Simulazione.Experiments.Search.Space;
using Simulazione.Experiments.Search.Stepping;
using Simulazione.Models;

namespace Simulazione.Experiments.Search;

/// <summary>One run of a scenario with <c>optimize</c>: the search, the selection among its finalists, and the look at the neighbours.</summary>
internal sealed class SearchRun
{
    private const string StartLabel = SearchResult.StartLabel;
    private const int LongestLabel = 48;
    private const int MostSteps = 200;

    /// <summary>The share of the objective that is too small to matter, if the file does not say. Exact values allow a smaller one.</summary>
    private const double Slight = 5e-4;

    private const double SlightIfExact = 1e-6;

    // The budget is opened in stages: for the search, then for the safe finalists, and last for the neighbours.
    private const double OpenToConstrainedSearch = 0.75;
    private const double OpenToFinalists = 0.9;

    // The start may be a very poor design, and slow to estimate. Like a finalist that cannot win, it is only there for comparison.
    private const double PrecisionOfStart = 0.02;
    private const long EventsOfStart = 50_000_000;

    private readonly Scenario scenario;
    private readonly RunOptions options;
    private readonly SearchSpace space;
    private readonly Design design;
    private readonly Sampler sampler;
    private readonly Optimizer optimizer;
    private readonly List<SearchStep> steps = [];
    private Evaluation? leader;
    private int shownDesigns;

    public SearchRun(Scenario scenario, RunOptions options)
    {
        (this.scenario, this.options, space, design) = (scenario, options, scenario.Search!.Space, PointSetup.Of(scenario.Points[0]).Design);
        sampler = new Sampler(scenario, options with { Progress = options.Progress is null ? null : ShowProgress });
        optimizer = new Optimizer(space, sampler, Tolerance, design.Run.Seed) { OnProgress = Record };
    }

    private Selection Goal => design.Selection!;

    private bool HasStart => space.Choices.All(choice => choice.StartsAsWritten);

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

        var (results, positions) = Select(finalists, keepsStart: faultOfStart is null);
        if (results.IsPartial)
        {
            return Interrupted(results);
        }

        try
        {
            results = results with { Warnings = [.. results.Warnings, .. faultOfStart is null ? [] : new[] { SearchWording.InvalidStart(faultOfStart) }] };
            return results.Selection!.Selected is { } winner
                ? WithWinner(results, positions[winner], finalists)
                : WithoutWinner(results, finalists);
        }
        catch (OperationCanceledException) when (options.Cancellation.IsCancellationRequested)
        {
            return Interrupted(results with { IsPartial = true });
        }
    }

    private static bool IsHopeless(Evaluation finalist) => !new Ranking(Caution: -4).IsFeasible(finalist);

    private static Design Coarsened(Design start)
    {
        var precision = start.Run.Precision ?? new();
        var coarse = precision with
        {
            Relative = Math.Max(precision.Relative ?? 0, PrecisionOfStart),
            MaxEvents = precision.MaxEvents ?? EventsOfStart,
        };
        var choosesWork = start.Run.Replications is null && Approach.NamedMethod(start.Run) is null or RunMethod.Replications;
        return choosesWork ? start with { Run = start.Run with { Precision = coarse } } : start;
    }

    private double Tolerance(Evaluation at) => Goal.Indifference / 4
        ?? Math.Max(1e-300, Math.Abs(at.Cost.Value) * (at.IsExact ? SlightIfExact : Math.Min(Slight, design.Run.Precision?.Relative / 2 ?? 1)));

    // A count of replications that the file fixes may be smaller than the search's last sample.
    private double FinalNoise() => design.Run.Replications is { } count && sampler.Plan is { ChoosesLength: false } plan
        ? Math.Sqrt((double)plan.CountAt(optimizer.Level) / count)
        : 1;

    private double ObjectiveOf(Evaluation at) => (Goal.Maximises ? -1 : 1) * at.Cost.Value;

    private string? LabelOf(Position position) => string.Join(',', space.Settings(position)) is { Length: <= LongestLabel } label ? label : null;

    private void Record(Evaluation best)
    {
        (leader, shownDesigns) = (best, sampler.Standings.Count);
        steps.Add(new SearchStep(shownDesigns, sampler.Budget.Events, Figures.Rounded(ObjectiveOf(best), 6), Ranking.ByMeans.IsFeasible(best)));
        ShowProgress(default);
    }

    private void ShowProgress(RunProgress round)
    {
        var best = leader is null ? "no stable design yet"
            : !Ranking.ByMeans.IsFeasible(leader) ? "no feasible design yet"
            : $"best {Goal.Objective.Text} {Figures.Number(ObjectiveOf(leader))}" + (LabelOf(leader.Position) is { } label ? $" at {label}" : "");
        options.Progress?.Invoke(round with { Search = new SearchProgress(sampler.Standings.Count, sampler.Budget.Used, best) });
    }

    private Problem? EveryDesignsMistake() =>
        sampler.Standings.All(standing => standing == Standing.Invalid) && sampler.FirstInvalid?.Trouble is { } mistake
            ? new Problem(scenario.Search!.Place, $"no design that the search tried is valid; at the first, {SearchWording.Plain(mistake)}")
            : null;

    /// <returns>The results, and the design of each point by its label.</returns>
    private (Results Results, Dictionary<string, Position> Positions) Select(List<Evaluation> finalists, bool keepsStart)
    {
        var start = scenario.Points[0];
        var others = finalists.FindAll(finalist => !(keepsStart && HasStart && finalist.Position.Equals(space.Start)));
        Point[] built = [start, .. others.Select(finalist => scenario.PointAt(space.KeyOf(finalist.Position)))];

        // The workers know the points by their keys alone. While we hold these models, they need not build them again.
        var models = Array.ConvertAll(built, PointSetup.Of);
        List<Point> points = [.. others.Select((one, index) => built[index + 1] with
        {
            Label = LabelOf(one.Position) ?? $"finalist {index + 1}",
            Build = () => IsHopeless(one) ? Coarsened(models[index + 1].Design) : models[index + 1].Design,
        })];
        var positions = points.Zip(others).ToDictionary(pair => pair.First.Label, pair => pair.Second.Position);
        if (keepsStart)
        {
            var isFinalist = finalists.Except(others).Any(finalist => !IsHopeless(finalist));
            points.Insert(0, start with { Label = StartLabel, Build = () => isFinalist ? design : Coarsened(design) });
            positions[StartLabel] = space.Start;
        }

        var exact = positions.Where(point => HasStart || point.Key != StartLabel)
            .Select(point => (point.Key, Design: sampler.ExactAt(point.Value))).Where(point => point.Design is not null)
            .ToDictionary(point => point.Key, point => new ExactMerit(point.Design!.Cost.Value, Ranking.ByMeans.IsFeasible(point.Design)));
        var mostEvents = Math.Max(8 * sampler.EventsAt(optimizer.Level), sampler.Budget.Used > 0 ? sampler.Budget.Events / sampler.Budget.Used / 16 : 0);
        var rules = new FinalRules(mostEvents, exact, HasStart ? null : StartLabel);
        var results = new ExperimentRun(scenario with { Points = points }, options, rules).Run();
        GC.KeepAlive((built, models));
        return (results, positions);
    }

    private SearchResult Summary() => new(sampler.Standings.Count, sampler.Budget.Events, sampler.Budget.Replications)
    {
        Unstable = sampler.Standings.Count(standing => standing == Standing.Unstable),
        Invalid = sampler.Standings.Count(standing => standing == Standing.Invalid),
        HasConverged = optimizer.HasConverged,
        Progress = [.. steps.Where((_, index) => (steps.Count - 1 - index) % ((steps.Count / MostSteps) + 1) == 0 || index == 0)],
    };

    private Results Interrupted(Results partial)
    {
        var search = Summary() with { Settings = leader is not null && Ranking.ByMeans.IsFeasible(leader) ? space.Settings(leader.Position) : [] };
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
        var nearest = finalists is [var first, ..] ? LabelOf(first.Position) ?? results.Points[Math.Min(1, results.Points.Count - 1)].Label : null;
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
        ? SearchWording.InvalidDesigns(Math.Max(1, search.Invalid), LabelOf(first.Position) ?? "the first", first.Trouble!)
        : null;
}
