using Simulazione.Experiments.Control;
using Simulazione.Experiments.Search.Space;
using Simulazione.Models;

namespace Simulazione.Experiments.Search.Sampling;

/// <summary>
/// Evaluates the designs of a scenario as cheaply as it can: by arithmetic, then by theory, and only then by simulation. It remembers what
/// it has found, and keeps to the budget.
/// </summary>
internal sealed class Sampler : IEvaluator
{
    private const int MostDesignsPerRound = 256;
    private const int DesignsToLearnFrom = 3;
    private const int LevelsPerSetOfStreams = 64;

    /// <summary>Solving can be slow, so it is given up after it has failed for this many designs and worked for none.</summary>
    private const int MostUnsolved = 12;

    /// <summary>A round with fewer events than this takes about a second, and is not worth sending to a cluster.</summary>
    private const double QuickRound = 2e7;

    private readonly Scenario scenario;
    private readonly SearchSpace space;
    private readonly RunOptions options;
    private readonly Rounds rounds;
    private readonly Rounds quickRounds;
    private readonly Dictionary<Position, Evaluation> atAnyLevel = [];
    private readonly Dictionary<int, OrderedDictionary<Position, Evaluation>> byLevel = [];
    private readonly OrderedDictionary<Position, Standing> standings = [];
    private int unsolved;
    private bool hasSolved;
    private double eventsAtFirstLevel;
    private int streams;
    private double spentAt = -1;

    public Sampler(Scenario scenario, RunOptions options)
    {
        (this.scenario, this.options, space, Budget) = (scenario, options, scenario.Search!.Space, new Budget(scenario.Search));
        var executor = options.Executor ?? new LocalExecutor(scenario, options.Threads);
        (rounds, quickRounds) = (new Rounds(executor, options, 1), new Rounds(options.QuickExecutor ?? executor, options, 1));
    }

    public Budget Budget { get; }

    /// <summary>Null until a design has been simulated.</summary>
    public SamplePlan? Plan { get; private set; }

    public bool IsSpent => spentAt >= Budget.Open;

    /// <summary>The latest standing of each design that was tried.</summary>
    public IReadOnlyCollection<Standing> Standings => standings.Values;

    public Evaluation? FirstInvalid { get; private set; }

    /// <summary>The events that the whole budget comes to, whatever it is counted in.</summary>
    public double EventsOfBudget => Budget.Used > 0 ? Budget.Events / Budget.Used : 0;

    /// <summary>The events that one design is expected to take.</summary>
    public double EventsAt(int level) => Math.ScaleB(eventsAtFirstLevel, level);

    /// <summary>The share of the budget that so many designs are expected to take.</summary>
    public double ShareOf(int designs, int level) =>
        Budget.ShareOf(designs * EventsAt(level), designs * (double)(Plan?.CountAt(level) ?? 0), designs);

    /// <summary>All that was found at a level, in the order in which it was asked for.</summary>
    public IEnumerable<Evaluation> At(int level) => Known(level).Values;

    /// <summary>Null unless theory has given this design's values.</summary>
    public Evaluation? ExactAt(Position position) => atAnyLevel.GetValueOrDefault(position) is { IsExact: true } exact ? exact : null;

    /// <summary>From now on, designs are simulated on random numbers that none has seen.</summary>
    public void Refresh()
    {
        streams += LevelsPerSetOfStreams;
        byLevel.Clear();
    }

    public Evaluation[] Evaluate(IReadOnlyList<Position> positions, int level, double? costToBeat = null)
    {
        var known = Known(level);
        var unknown = positions.Distinct().Where(position => !known.ContainsKey(position) && !atAnyLevel.ContainsKey(position)).ToList();
        var found = new Dictionary<Position, Evaluation>();
        foreach (var round in Affords(unknown.Count, level) ? unknown.Chunk(MostDesignsPerRound) : [])
        {
            foreach (var evaluation in EvaluateRound(round, level, costToBeat).Where(one => one.Standing != Standing.Skipped))
            {
                (found[evaluation.Position], standings[evaluation.Position]) = (evaluation, evaluation.Standing);
                FirstInvalid ??= evaluation.Standing == Standing.Invalid ? evaluation : null;
            }
        }

        return [.. positions.Select(position =>
            (known.GetValueOrDefault(position) ?? found.GetValueOrDefault(position) ?? atAnyLevel.GetValueOrDefault(position)) is { } result
                ? known[position] = result
                : new Evaluation(position, Standing.Skipped))];
    }

    /// <summary>Simulates designs briefly although they are unstable, and gives how much work piles up in each as its cost.</summary>
    public Evaluation[] Backlogs(IReadOnlyList<Position> positions)
    {
        Subject[] subjects = [.. positions.Select(position => new Subject(position))];
        if (Affords(subjects.Length, 0))
        {
            Workers.For(subjects.Length, options.Threads, (index, _) => Build(subjects[index], space.KeyOf(positions[index])));
            Simulate(subjects, 0, (reader, output) => reader.FromBacklog(output));
        }

        return Array.ConvertAll(subjects, subject => subject.Result ?? new Evaluation(subject.Position, Standing.Skipped));
    }

    /// <summary>The mistake that a brief run of the file's own values meets, if any.</summary>
    public Problem? FaultOfStart()
    {
        var start = new Subject(space.Start);
        Build(start, scenario.Points[0].Key);
        start.Result ??= start.Reader!.RuledOutByTheory();
        Simulate([start], 0, (reader, output) => reader.FromRuns(output));
        return start.Result is { Standing: Standing.Invalid } invalid ? invalid.Trouble : null;
    }

    private OrderedDictionary<Position, Evaluation> Known(int level) =>
        byLevel.TryGetValue(level, out var known) ? known : byLevel[level] = [];

    // The first designs are always allowed, so that even the smallest budget gives an answer.
    private bool Affords(int designs, int level)
    {
        var isAllowed = designs == 0 || Budget.Evaluations == 0
            || (!IsSpent && Budget.Allows(designs * EventsAt(level), designs * (double)(Plan?.CountAt(level) ?? 0), designs));
        spentAt = isAllowed ? spentAt : Budget.Open;
        return isAllowed;
    }

    private IEnumerable<Evaluation> EvaluateRound(Position[] positions, int level, double? costToBeat)
    {
        options.Cancellation.ThrowIfCancellationRequested();
        var subjects = Array.ConvertAll(positions, position => new Subject(position));
        Workers.For(subjects.Length, options.Threads, (index, _) => Screen(subjects[index], costToBeat));
        Budget.Spend(0, 0, subjects.Length);

        unsolved += subjects.Count(subject => subject.Result is null);
        hasSolved |= subjects.Any(subject => subject.Result is { IsExact: true });
        foreach (var settled in subjects.Select(subject => subject.Result).OfType<Evaluation>()
            .Where(one => one.Standing != Standing.Skipped))
        {
            atAnyLevel[settled.Position] = settled;
        }

        Simulate(subjects, level, (reader, output) => reader.FromRuns(output));
        return subjects.Select(subject => subject.Result!);
    }

    private void Screen(Subject subject, double? costToBeat)
    {
        Build(subject, space.KeyOf(subject.Position));
        if (subject.Reader is { } reader)
        {
            subject.Result = costToBeat is { } cost && reader.CannotBeat(cost)
                ? new Evaluation(subject.Position, Standing.Skipped)
                : reader.RuledOutByTheory() ?? (!hasSolved && unsolved >= MostUnsolved ? null : reader.FromTheory());
        }
    }

    private void Build(Subject subject, PointKey key)
    {
        Problem? mistake;
        try
        {
            subject.Point = scenario.PointAt(key);
            var setup = PointSetup.Of(subject.Point);
            mistake = DesignRules.Check(setup.Design) is [var first, ..] ? first : null;
            if (mistake is null)
            {
                (subject.Sizer, subject.Reader) =
                    (new WorkSizer(setup, key, 1, options.EventByEvent), new GoalReader(subject.Position, setup));
            }
        }
        catch (ModelFaultException fault)
        {
            mistake = new Problem(fault.Place, fault.Message);
        }

        subject.Result = mistake is null ? null : new Evaluation(subject.Position, Standing.Invalid) { Trouble = mistake };
    }

    private void Simulate(Subject[] subjects, int level, Func<GoalReader, OutputData, Evaluation> read)
    {
        if (Plan is null)
        {
            Learn(Array.FindAll(subjects, subject => subject.Result is null));
        }

        if (Array.FindAll(subjects, subject => subject.Result is null) is not { Length: > 0 } waiting)
        {
            return;
        }

        var requests = Array.ConvertAll(waiting, subject => Plan!.Request(subject.Sizer!, level, streams + level, waiting.Length));
        (waiting.Length * EventsAt(level) < QuickRound ? quickRounds : rounds).Run(requests);
        Workers.For(waiting.Length, options.Threads, (index, _) =>
            waiting[index].Result = read(waiting[index].Reader!, requests[index].Output));
        Budget.Spend(requests.Sum(request => request.Output.Events), requests.Sum(request => request.Output.Observations), 0);
        if (Array.FindAll(requests, request => request.Output.Halt is null) is { Length: > 0 } finished)
        {
            eventsAtFirstLevel =
                Math.ScaleB(finished.Average(request => Math.Max(request.Output.Events, request.Output.Observations)), -level);
        }
    }

    // One design may have next to no events, and a plan that suited it would be far too large for the others. So we look at a few.
    private void Learn(Subject[] subjects)
    {
        var (learnt, (events, replications)) = (0, Budget.FirstSample);
        foreach (var subject in subjects.TakeWhile(_ => learnt < DesignsToLearnFrom))
        {
            var sizer = subject.Sizer!;
            var (plan, halt) = SamplePlan.Learn(sizer, events, replications, options.Cancellation);
            if (plan is null)
            {
                Budget.Spend(halt!.Events, 0, 0);
                subject.Result = subject.Reader!.FromRuns(new OutputData(sizer.Setup, sizer.NewPlan) { Halt = halt });
            }
            else if (++learnt == 1 || (plan.ChoosesLength == Plan!.ChoosesLength && plan.Amount < Plan.Amount))
            {
                (Plan, eventsAtFirstLevel) = (plan, plan.FirstEvents);
                Budget.Suit(plan, sizer.Setup.WorkPerEvent);
            }
        }
    }

    /// <summary>A design on its way through a round. Holding its point lets the workers share its model.</summary>
    private sealed class Subject(Position position)
    {
        public Position Position => position;

        public Point? Point { get; set; }

        public WorkSizer? Sizer { get; set; }

        public GoalReader? Reader { get; set; }

        public Evaluation? Result { get; set; }
    }
}
