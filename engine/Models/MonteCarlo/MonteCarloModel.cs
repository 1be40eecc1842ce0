using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Analysis;
using Simulazione.Models.Expressions.Compilation;
using Simulazione.Models.Seam;
using Simulazione.Probability.Distributions;

namespace Simulazione.Models.MonteCarlo;

/// <summary>Independent samples of formulas over random variables.</summary>
internal sealed class MonteCarloModel(SampleRecipe recipe) : IModel
{
    // With an index of just 2 the variance grows only like a logarithm, and intervals still hold.
    private const double LeastTailForVariance = 1.95;

    private const double LeastHeavySigma = 1.25;

    private readonly Lazy<Compiled<Action<MonteCarloSimulator>>> compiled = new(() => SampleCompiler.Compile(recipe));

    private readonly Lazy<OutputTails> tails = new(() => new OutputTails(recipe));

    public string Kind => "monte_carlo";

    public ModelCatalog Catalog { get; } = CatalogOf(recipe);

    public LongRunBehaviour LongRun { get; } = new() { Verdict = new(new StabilityVerdict(Stability.Stable)) };

    public ISimulator CreateSimulator(SimulatorSetup setup) =>
        new MonteCarloSimulator(recipe, compiled.Value.Plan, compiled.Value.Code, setup);

    public ExactSolution Solve(Horizon horizon) =>
        ExactSolution.None("No exact result is worked out for a Monte Carlo model; run it instead.");

    public ModelDiagram Draw()
    {
        var nodes = recipe.Variables
            .Select((variable, slot) => new DiagramNode(
                Id(slot), variable.Name, variable is DrawnVariable ? NodeShape.Source : NodeShape.Variable, Caption(variable)))
            .Concat(recipe.Outputs.Select((output, i) =>
                new DiagramNode(Id(recipe.Variables.Count + i), output.Name, NodeShape.Station, output.Formula.Term.Source.ToString())));
        var edges = recipe.Formulas.SelectMany((formula, slot) =>
            (formula?.Term.Parts() ?? []).Select(SlotOf).OfType<int>().Distinct().Select(used => new DiagramEdge(Id(used), Id(slot))));
        return new ModelDiagram([.. nodes], [.. edges]);
    }

    public IEnumerable<InfiniteMean> InfiniteMeans(Horizon horizon) =>
        OutputsWith(index => index <= 1).Select(name => new InfiniteMean(name, IsCertain: false));

    public IEnumerable<string> InfiniteVariances() => OutputsWith(index => index is > 1 and < LeastTailForVariance);

    // Half of the second moment of exp(σZ) comes from Z > 2σ.
    public IEnumerable<FarTail> FarTails() => recipe.Outputs.Zip(tails.Value.LogSigmas).Where(found => found.Second >= LeastHeavySigma)
        .Select(found => new FarTail(found.First.Name, Math.Max(1e-300, StandardNormal.Cdf(-2 * found.Second))));

    public IEnumerable<string> Cautions(Horizon horizon)
    {
        var heavyTails = new List<string?>();
        foreach (var (slot, formula) in recipe.Formulas.Index())
        {
            heavyTails.Add(formula is null ? NameIfHeavyTailed(recipe.Variables[slot]) : HeavyTailIn(formula.Term, heavyTails));
            if (slot >= recipe.Variables.Count && heavyTails[slot] is { } name)
            {
                yield return $"'{recipe.Outputs[slot - recipe.Variables.Count].Name}' depends on '{name}', which has no finite variance. " +
                    "Unless the formula tames that, its interval cannot be trusted; a quantile or a tail probability can.";
            }
        }
    }

    private static ModelCatalog CatalogOf(SampleRecipe recipe) => new(
        ModelClock.Samples,
        InputsOf(recipe),
        new TotalKind[recipe.Outputs.Count + 1],
        [.. recipe.Outputs.Select((output, i) => MetricOf(output, i, recipe.Outputs.Count))],
        [.. recipe.Outputs.Select(SeriesOf)]);

    // A probability needs no such care: a rare outcome moves it by no more than its own chance, which the interval allows for.
    private static RandomInput[] InputsOf(SampleRecipe recipe)
    {
        var formulas = recipe.Formulas.ToList();
        (int, Distribution)? DrawOf(Term term) =>
            SlotOf(term) is { } slot && recipe.Variables.ElementAtOrDefault(slot) is DrawnVariable drawn
                ? (slot, drawn.Distribution)
                : null;
        var rarest = new StatedChances(DrawOf, term => SlotOf(term) is { } slot ? formulas[slot]?.Term : null)
            .RarestByInput(recipe.Outputs.Select(output => output.Formula.Term).Where(term => !term.IsLogical));
        return
        [
            .. recipe.Variables.Select((variable, slot) => variable is DrawnVariable drawn
                ? new RandomInput(drawn.Name, drawn.Distribution, drawn.Length ?? 1) { RarestOutcome = rarest.GetValueOrDefault(slot, 1) }
                : null).OfType<RandomInput>(),
        ];
    }

    private IEnumerable<string> OutputsWith(Func<double, bool> hasTailIndex) =>
        recipe.Outputs.Where((_, output) => hasTailIndex(tails.Value.Indices[output])).Select(output => output.Name);

    private static Series SeriesOf(SampleOutput output) =>
        new(output.Name, output.Formula.Term.Dimension, false) { IsMain = !output.Formula.Term.IsLogical };

    private static Metric MetricOf(SampleOutput output, int sum, int count)
    {
        var term = output.Formula.Term;
        var meaning = term.IsLogical ? $"probability that {term.Source}" : $"mean {output.Name}";
        return new Metric(output.Name, meaning, term.Dimension, sum, count) { IsMain = true, CanBeNegative = !term.IsLogical };
    }

    private static string? NameIfHeavyTailed(SampleVariable variable) =>
        variable is DrawnVariable drawn && !double.IsFinite(drawn.Distribution.Variance) ? drawn.Name : null;

    private static string? HeavyTailIn(Term term, List<string?> heavyTails) => term switch
    {
        { IsLogical: true } or Operation { Operator: Operator.Log or Operator.Log10 or Operator.Sin or Operator.Cos } => null,
        Operation { Operator: Operator.Min, Operands: [Constant, _] or [_, Constant] } => null,
        _ when SlotOf(term) is { } slot => heavyTails[slot],
        _ => term.Operands.Select(operand => HeavyTailIn(operand, heavyTails)).FirstOrDefault(name => name is not null),
    };

    private static int? SlotOf(Term term) => term switch
    {
        Variable variable => variable.Slot,
        WholeArray and not Positions or Element => ((ModelTerm)term).Subject,
        _ => null,
    };

    private static string Id(int slot) => $"v{slot}";

    private static string Caption(SampleVariable variable) => variable switch
    {
        ComputedVariable computed => computed.Formula.Term.Source.ToString(),
        DrawnVariable { Length: null } => "random",
        DrawnVariable => $"{variable.Length} random",
        _ => $"{variable.Length} fixed",
    };
}
