using Simulazione.Models.Seam;
using Simulazione.Probability.Distributions;

namespace Simulazione.Models.Markov;

/// <summary>Where one state's totals are in the row.</summary>
internal readonly record struct StateTotals(int Time, int Visits, int Final, (int Time, int Count)? Gaps = null);

/// <summary>Defines a chain's inputs, metrics and series, and lays out the totals that they are made from.</summary>
internal sealed class ChainLayout
{
    public const int Elapsed = 0;
    public const int JumpInput = 0;
    public const int StayInput = 1;

    // Each replication reports every metric, so a large chain has them only for its first, absorbing, starting and watched states.
    private const int MostStates = 1000;
    private const int FirstStates = 100;
    private const int MostMainStates = 8;

    private readonly ChainStructure structure;
    private readonly List<TotalKind> totals = [TotalKind.Sum];
    private readonly List<Metric> metrics = [];
    private readonly List<RandomInput> inputs = [new("markov.jump", new Uniform(0, 1), IsControl: false)];
    private readonly Dictionary<int, StateTotals> states = [];
    private readonly Dictionary<int, int> classTimes = [];
    private readonly Dictionary<int, int> holdingInputs = [];

    public ChainLayout(ChainStructure structure)
    {
        this.structure = structure;
        var chain = structure.Chain;
        Levels = chain is BirthDeathChain ? [new Reward("n", state => state, CanBeNegative: false), .. chain.Rewards] : chain.Rewards;
        if (structure.IsAbsorbed)
        {
            var (time, count) = (Add(TotalKind.Last), Add(TotalKind.Last));
            Absorption = (time, count);
            metrics.Add(new("absorption.time", "mean time until the chain is absorbed", Dimension.Time, time, count) { IsMain = true });
        }

        LevelTotals = [.. Levels.Select(AddLevel)];
        var listed = ListedStates();
        var main = listed.Where(state => structure.IsRecurrent(state) && structure.IsReached(state)).ToList();
        var leading = main.Count <= MostMainStates ? main : main[..1];
        foreach (var state in listed)
        {
            AddState(state, leading.Contains(state));
        }

        AddInputs(chain);
        Series[] series =
            [.. Levels.Select(level => new Series(level.Name, Dimension.Number, IsTimeWeighted: true) { IsMain = IsCount(level) })];
        Catalog = new(chain.TakesSteps ? ModelClock.Slotted : ModelClock.Continuous, inputs, totals, metrics, series);
    }

    public ModelCatalog Catalog { get; }

    /// <summary>The functions of the state that are averaged over time: the rewards, after the count of a birth-death chain.</summary>
    public IReadOnlyList<Reward> Levels { get; }

    public IReadOnlyList<int> LevelTotals { get; }

    public (int Time, int Count)? Absorption { get; }

    /// <summary>The states that have metrics of their own.</summary>
    public IReadOnlyDictionary<int, StateTotals> States => states;

    public int HoldingInput(int state) => holdingInputs[state];

    /// <summary>The total of the time spent in a state's closed class, if a return time needs it.</summary>
    public int? ClassTime(int state) =>
        classTimes.TryGetValue(structure.Classes.ComponentOf(Math.Min(state, structure.Rows.Length - 1)), out var total) ? total : null;

    private bool IsCount(Reward level) => structure.Chain is BirthDeathChain && level == Levels[0];

    private int Add(TotalKind kind)
    {
        totals.Add(kind);
        return totals.Count - 1;
    }

    private int AddLevel(Reward level)
    {
        var meaning = IsCount(level) ? "mean count" : $"mean {level.Name} per unit time";
        metrics.Add(new($"{level.Name}.mean", meaning, Dimension.Number, Add(TotalKind.Sum), Elapsed)
        {
            IsMain = !(IsCount(level) && structure.IsAbsorbed),
            CanBeNegative = level.CanBeNegative,
            ShowsCongestion = IsCount(level),
        });
        return totals.Count - 1;
    }

    private List<int> ListedStates()
    {
        var all = Enumerable.Range(0, structure.Count);
        return structure.Count <= MostStates && structure.Chain is not BirthDeathChain { Max: null }
            ? [.. all]
            : [.. all.Take(FirstStates)
                .Union(all.Where(structure.IsAbsorbing).Take(FirstStates))
                .Union(structure.Chain.Start.Select(start => start.To).Take(FirstStates))
                .Union(structure.Chain.Watched)
                .Order()];
    }

    private void AddState(int state, bool isLeading)
    {
        var name = structure.Chain.NameOf(state);
        var own = states[state] = new(Add(TotalKind.Sum), Add(TotalKind.Sum), Add(TotalKind.Last));
        var isNever = !structure.IsReached(state);
        metrics.Add(new($"{name}.probability", $"share of time in state {name}", Dimension.Share, own.Time, Elapsed)
        {
            IsMain = isLeading && !structure.IsAbsorbed && Levels.Count == 0,
            IsAlwaysZero = isNever,
        });
        metrics.Add(new($"{name}.final", $"probability of ending in state {name}", Dimension.Share, own.Final, null)
        {
            IsMain = isLeading && structure.Ends.Count > 1 && structure.IsAbsorbing(state),
            IsAlwaysZero = isNever,
        });
        if (structure.IsRecurrent(state) && !structure.IsAbsorbing(state) && !isNever)
        {
            // Long runs and cycles take time in the class over visits to the state: gaps would tie each cycle to the one before.
            var classTime = ClassTime(state) ?? (classTimes[structure.Classes.ComponentOf(state)] = Add(TotalKind.Sum));
            var gaps = (Add(TotalKind.Sum), Add(TotalKind.Sum));
            states[state] = own with { Gaps = gaps };
            metrics.Add(new($"{name}.return_time", $"mean time between entries to state {name}", Dimension.Time, classTime, own.Visits)
            {
                Gaps = gaps,
            });
        }
    }

    private void AddInputs(MarkovChain chain)
    {
        if (chain.HasRates)
        {
            inputs.Add(new("markov.stay", new Exponential(1)));
        }

        foreach (var (state, holding) in (chain.Holding ?? []).Index())
        {
            if (holding is not null)
            {
                holdingInputs[state] = inputs.Count;
                inputs.Add(new($"{chain.NameOf(state)}.holding", holding));
            }
        }
    }
}
