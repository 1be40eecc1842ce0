using Simulazione.Models.Markov.Numerics;
using Simulazione.Models.Seam;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Markov;

/// <summary>
/// Walks a chain step by step. Its work goes with the steps taken and the states visited, not with the size of the chain.
/// </summary>
internal sealed class ChainSimulator(ChainStructure structure, ChainLayout layout, ChainSolver solver, SimulatorSetup setup) : ISimulator
{
    private readonly MarkovChain chain = structure.Chain;
    private readonly VariateStream jumps = setup.Streams[ChainLayout.JumpInput];
    private readonly Choice start = new(structure.Chain.Start);
    private readonly bool isObserved = setup.Observers.Any(observer => observer is not null);
    private readonly List<State> visited = [];
    private State?[] states = new State?[structure.Count];
    private State current = null!;

    // NaN until it is needed, so that a cycle draws its own first stay.
    private double nextStep;
    private double absorbedAt;
    private long replication;

    public double Now { get; private set; }

    public long Events { get; private set; }

    public string Trouble => $"The count passed {BirthDeathChain.Highest:N0} at time {Now:G6}. Lower 'birth', raise 'death', or set 'max'.";

    public void Start(double horizon)
    {
        Forget();
        (Now, Events, nextStep) = (0, 0, double.NaN);
        replication++;
        Enter(StateOf(start.Pick(jumps)));
        absorbedAt = current.IsRecurrent ? 0 : double.NaN;
        setup.Trace?.Record(new TraceEntry(0, "start", chain.NameOf(current.Number)));
    }

    public Outcome Advance(Goal goal)
    {
        if (structure.IsAbsorbed && goal is { Time: double.PositiveInfinity, Departures: long.MaxValue })
        {
            return RunToEnd(goal.MaxEvents);
        }

        for (var steps = 0L; steps < goal.Departures; steps++)
        {
            DrawStay();
            if (nextStep > goal.Time)
            {
                StayUntil(goal.Time);
                return Outcome.Reached;
            }

            if (Obstacle(goal.MaxEvents) is { } outcome)
            {
                return outcome;
            }

            Step();
        }

        return Outcome.Reached;
    }

    public Outcome RunCycle(long maxEvents)
    {
        var home = current;
        do
        {
            DrawStay();
            if (Obstacle(maxEvents) is { } outcome)
            {
                return outcome;
            }

            Step();
        }
        while (current != home);
        return Outcome.Reached;
    }

    public void Collect(Span<double> totals)
    {
        totals.Clear();
        foreach (var state in visited)
        {
            totals[ChainLayout.Elapsed] += state.Time;
            for (var level = 0; level < state.Levels.Length; level++)
            {
                totals[layout.LevelTotals[level]] += state.Time * state.Levels[level];
            }

            if (state.ClassTime is { } classTime)
            {
                totals[classTime] += state.Time;
            }

            if (state.Totals is { } own)
            {
                (totals[own.Time], totals[own.Visits]) = (state.Time, state.Departures);
                if (own.Gaps is var (gapTime, gaps))
                {
                    (totals[gapTime], totals[gaps]) = (state.GapTime, state.Gaps);
                }
            }
        }

        if (current.Totals is { } last)
        {
            totals[last.Final] = 1;
        }

        if (layout.Absorption is var (time, count) && !double.IsNaN(absorbedAt))
        {
            (totals[time], totals[count]) = (absorbedAt, 1);
        }

        Forget();
    }

    // Beside the endless time in a closed class, the way there has no weight: the class's own shares stand for the whole run.
    private Outcome RunToEnd(long maxEvents)
    {
        while (!current.IsRecurrent)
        {
            DrawStay();
            if (Obstacle(maxEvents) is { } outcome)
            {
                return outcome;
            }

            Now = nextStep;
            Step();
        }

        Forget();
        foreach (var (state, share) in current.SharesAfter ??= solver.SharesAfter(current.Number))
        {
            Spend(StateOf(state), share);
        }

        return Outcome.Ended;
    }

    private Outcome? Obstacle(long maxEvents) =>
        double.IsInfinity(nextStep) ? Outcome.Ended
        : Events >= maxEvents ? Outcome.OutOfEvents
        : current.Number > BirthDeathChain.Highest && chain is BirthDeathChain ? Outcome.Overgrown
        : null;

    private void DrawStay()
    {
        if (double.IsNaN(nextStep))
        {
            nextStep = Now + (current.Stays is { } stays ? current.StayScale * stays.Next() : current.StayScale);
        }
    }

    private void StayUntil(double time)
    {
        Spend(current, time - Now);
        Now = time;
    }

    private void Spend(State state, double time)
    {
        Visit(state);
        for (var level = 0; isObserved && time > 0 && level < state.Levels.Length; level++)
        {
            setup.Observers[level]?.Record(state.Levels[level], time);
        }

        state.Time += time;
    }

    private void Visit(State state)
    {
        if (!state.IsVisited)
        {
            state.IsVisited = true;
            visited.Add(state);
        }
    }

    private void Enter(State state)
    {
        if (state.EnteredIn == replication)
        {
            Visit(state);
            state.GapTime += Now - state.EnteredAt;
            state.Gaps++;
        }

        (current, state.EnteredIn, state.EnteredAt) = (state, replication, Now);
    }

    private void Step()
    {
        StayUntil(nextStep);
        var from = current;
        from.Departures++;
        Enter(StateOf(from.Next.Pick(jumps)));
        nextStep = double.NaN;
        Events++;
        if (current.IsRecurrent && double.IsNaN(absorbedAt))
        {
            absorbedAt = Now;
        }

        setup.Trace?.Record(new TraceEntry(Now, "step", chain.NameOf(current.Number), Detail: $"from {chain.NameOf(from.Number)}"));
    }

    private void Forget()
    {
        foreach (var state in visited)
        {
            (state.Time, state.Departures, state.GapTime, state.Gaps, state.IsVisited) = (0, 0, 0, 0, false);
        }

        visited.Clear();
    }

    private State StateOf(int number)
    {
        if (number >= states.Length)
        {
            Array.Resize(ref states, 2 * number);
        }

        return states[number] ??= Describe(number);
    }

    private State Describe(int number)
    {
        var moves = chain.MovesFrom(number);
        var (stays, scale) = chain switch
        {
            _ when moves.Length == 0 => (null, double.PositiveInfinity),
            { HasRates: true } => (setup.Streams[ChainLayout.StayInput], 1 / moves.Sum(move => move.Weight)),
            { Holding: not null } => (setup.Streams[layout.HoldingInput(number)], 1),
            _ => ((VariateStream?)null, 1.0),
        };
        return new(number, new Choice(moves), stays, scale)
        {
            Levels = [.. layout.Levels.Select(level => level.ValueIn(number))],
            Totals = layout.States.TryGetValue(number, out var totals) ? totals : null,
            ClassTime = layout.ClassTime(number),
            IsRecurrent = structure.IsRecurrent(number),
        };
    }

    /// <summary>Picks a state by inversion of one uniform.</summary>
    private readonly struct Choice
    {
        private readonly int[] targets;
        private readonly double[] ends;

        public Choice(IReadOnlyList<Arc> moves)
        {
            var (total, sum) = (moves.Sum(move => move.Weight), 0.0);
            targets = [.. moves.Select(move => move.To)];
            ends = [.. moves.SkipLast(1).Select(move => (sum += move.Weight) / total)];
        }

        public int Pick(VariateStream uniforms)
        {
            var found = ends.Length == 0 ? 0 : ends.AsSpan().BinarySearch(uniforms.Next());
            return targets[found < 0 ? ~found : found];
        }
    }

    private sealed class State(int number, Choice next, VariateStream? stays, double stayScale)
    {
        public int Number => number;

        public Choice Next => next;

        /// <summary>A stay lasts <see cref="StayScale"/> times a draw from here, or just that long without a stream.</summary>
        public VariateStream? Stays => stays;

        public double StayScale => stayScale;

        public required double[] Levels { get; init; }

        public StateTotals? Totals { get; init; }

        public int? ClassTime { get; init; }

        public bool IsRecurrent { get; init; }

        public bool IsVisited { get; set; }

        public double Time { get; set; }

        public long Departures { get; set; }

        /// <summary>The replication of the latest entry, which outlives a collection so that a gap is counted whole.</summary>
        public long EnteredIn { get; set; }

        public double EnteredAt { get; set; }

        public double GapTime { get; set; }

        public long Gaps { get; set; }

        public (int State, double Share)[]? SharesAfter { get; set; }
    }
}
