using Simulazione.Models.Seam;

namespace Simulazione.Models.Markov;

/// <summary>A Markov or semi-Markov chain, as an experiment sees it.</summary>
internal sealed class MarkovModel : IModel
{
    private readonly ChainLayout layout;
    private readonly ChainSolver solver;
    private readonly Lazy<LongRunBehaviour> longRun;

    /// <exception cref="ModelFaultException">A birth or death formula is out of its range in some state.</exception>
    public MarkovModel(MarkovChain chain)
    {
        Structure = new ChainStructure(chain);
        layout = new ChainLayout(Structure);
        solver = new ChainSolver(Structure, layout);
        longRun = new(Behaviour);
    }

    public string Kind => "markov";

    public ChainStructure Structure { get; }

    public ModelCatalog Catalog => layout.Catalog;

    public LongRunBehaviour LongRun => longRun.Value;

    private MarkovChain Chain => Structure.Chain;

    public ISimulator CreateSimulator(SimulatorSetup setup) => new ChainSimulator(Structure, layout, solver, setup);

    public ExactSolution Solve(Horizon horizon) => solver.Solve(horizon);

    public ModelDiagram Draw() => ChainDiagram.Of(Structure);

    public IEnumerable<string> Cautions(Horizon horizon)
    {
        if (Structure.IsAbsorbed && solver.Unabsorbed(horizon) is > 1e-4 and var share)
        {
            yield return $"{100 * share:G3}% of runs end before the chain is absorbed. 'absorption.time' leaves them out, " +
                "so it is too low; make the run longer.";
        }
    }

    private LongRunBehaviour Behaviour()
    {
        var reached =
            Enumerable.Range(0, Structure.Count).Where(state => Structure.IsReached(state) && !Structure.IsAbsorbing(state)).ToList();
        var stuck = Structure.IsAbsorbed
            ? "The chain ends up for good in " +
                $"{(Structure.Ends.Count > 1 ? "one of " : "")}{ChainNotes.Listed(Chain, Structure.Ends.Select(members => members[0]))}."
            : null;
        var endless = reached.Where(state => Chain.Holding is not null && !double.IsFinite(Structure.MeanStay(state)))
            .Select(state => $"The holding time of '{Chain.NameOf(state)}' has no finite mean, so shares of time never settle.")
            .FirstOrDefault();
        var stability = Structure.Truncation.Stability;
        return new LongRunBehaviour
        {
            Verdict = new(new StabilityVerdict(stability, stability == Stability.Unstable ? ChainNotes.Unsettled(Structure) : null)),
            NoSteadyState = stuck ?? endless,
            NoBatchMeans = stuck ?? endless,
            NoRegeneration = stuck ?? endless ?? NoRegeneration(),
            TimeScale = reached.Select(TimeToLeave).Append(ChainTraps.SwitchingTime(Structure, reached))
                .Where(double.IsFinite).DefaultIfEmpty().Max(),
            Period = Chain.TakesSteps && Structure.Ends is [var only] && Structure.PeriodOf(only) is > 1 and var period ? period : null,
        };
    }

    private double TimeToLeave(int state) =>
        Chain.HasRates
            ? Structure.MeanStay(state)
            : Structure.MeanStay(state) / Structure.Rows[state].Where(move => move.To != state).Sum(move => move.Weight);

    private string? NoRegeneration() => Chain switch
    {
        { Start: not [_] } => "Cycles run from the start state back to it, so 'start' must be a single state.",
        { Start: [var start] } when Structure.Settles && !Structure.IsRecurrent(start.To) =>
            $"Cycles run from the start state back to it, but the chain can leave '{Chain.NameOf(start.To)}' for good. " +
                "Start in a recurrent state.",
        _ when Chain.Holding?.Any(holding => holding is { IsIndependent: false }) ?? false =>
            "A holding time is replayed in order, so one cycle affects the next.",
        _ => null,
    };
}
