using Simulazione.Models.Expressions.Compilation;
using Simulazione.Probability.Distributions;

namespace Simulazione.Models.MonteCarlo;

/// <summary>How one sample is made. Terms number the variables in order, and then the outputs.</summary>
internal sealed record SampleRecipe(IReadOnlyList<SampleVariable> Variables, IReadOnlyList<SampleOutput> Outputs)
{
    /// <summary>By slot; null for a variable that is drawn or fixed.</summary>
    public IEnumerable<Formula?> Formulas =>
        Variables.Select(variable => (variable as ComputedVariable)?.Formula).Concat(Outputs.Select(output => output.Formula));
}

/// <param name="Length">Null for a single value.</param>
internal abstract record SampleVariable(string Name, int? Length);

/// <param name="TimePower">What the units in the distribution say its values are; null without any.</param>
internal sealed record DrawnVariable(string Name, int? Length, Distribution Distribution, double? TimePower = null)
    : SampleVariable(Name, Length);

internal sealed record ComputedVariable(string Name, int? Length, Formula Formula) : SampleVariable(Name, Length);

internal sealed record FixedArray(string Name, IReadOnlyList<double> Values) : SampleVariable(Name, Values.Count);

internal sealed record SampleOutput(string Name, Formula Formula);
