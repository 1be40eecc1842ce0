using System.Linq.Expressions;
using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;
using Simulazione.Probability.Streams;
using static System.Linq.Expressions.Expression;

namespace Simulazione.Models.MonteCarlo;

/// <summary>Compiles a recipe to one delegate that makes a sample.</summary>
internal sealed class SampleCompiler(SampleRecipe recipe, CodePlan plan) : TermCompiler<MonteCarloSimulator>(plan)
{
    private static readonly CodeCache<Action<MonteCarloSimulator>> Cache = new();

    public static Compiled<Action<MonteCarloSimulator>> Compile(SampleRecipe recipe)
    {
        var plan = new CodePlan();
        foreach (var variable in recipe.Variables)
        {
            plan.Note(variable.GetType().Name, variable.Length is null ? 0 : 1);
        }

        foreach (var formula in recipe.Formulas)
        {
            plan.Add(formula);
        }

        return Cache.Get(plan, new SampleCompiler(recipe, plan).CompileSample);
    }

    protected override Expression Read(Variable variable) => Value(variable.Slot);

    protected override Expression ReadElement(int array, Expression index) => ArrayAccess(Elements(array), index);

    protected override Expression Length(int array) => ArrayLength(Elements(array));

    private IndexExpression Value(int slot) => ArrayAccess(Property(Self, nameof(MonteCarloSimulator.Values)), Constant(slot));

    private BinaryExpression Elements(int slot) => ArrayIndex(Property(Self, nameof(MonteCarloSimulator.Arrays)), Constant(slot));

    // Every random variable is drawn in every sample, needed or not: pairs and point sets rely on the streams keeping step.
    private Action<MonteCarloSimulator> CompileSample()
    {
        var input = 0;
        List<Expression> steps =
        [
            .. recipe.Variables.Select((variable, slot) => variable switch
            {
                DrawnVariable { Length: null } => Assign(Value(slot), Call(Stream(Constant(input++)), nameof(VariateStream.Next), null)),
                DrawnVariable => Ask(nameof(MonteCarloSimulator.DrawArray), Constant(input++), Constant(slot)),
                ComputedVariable { Length: null, Formula.Term: var term } => Assign(Value(slot), Number(term)),
                ComputedVariable { Formula.Term: var term } => ForEach(slot, index => Assign(ReadElement(slot, index), Number(term))),
                _ => Empty(),
            }),
            .. recipe.Outputs.Select((output, i) => Assign(Value(recipe.Variables.Count + i), Finite(output.Formula.Term))),
        ];
        return Compile(steps);
    }
}
