using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;

namespace Simulazione.Models.MonteCarlo;

/// <summary>The variables and outputs defined so far.</summary>
/// <param name="declared">All the variables' names, to tell one that comes too late from one that is misspelt.</param>
internal sealed class SampleVocabulary(IReadOnlySet<string> declared) : ArrayVocabulary
{
    public void Define(int slot, SampleVariable variable)
    {
        var (isLogical, timePower) = variable switch
        {
            ComputedVariable { Formula.Term: var term } => (term.IsLogical, term.TimePower),
            DrawnVariable drawn => (drawn.Distribution is Probability.Distributions.Bernoulli, drawn.TimePower),
            _ => (false, null),
        };
        Define(variable.Name, source => variable.Length is { } length
            ? new WholeArray(source, slot, length, timePower, isLogical)
            : new Variable(source, slot, timePower, isLogical));
    }

    public override Term? Name(NameNode name) =>
        base.Name(name) ?? (declared.Contains(name.Name)
            ? throw name.Source.Error($"'{name.Name}' is not known yet: a variable can use only those above it; move '{name.Name}' up")
            : null);
}
