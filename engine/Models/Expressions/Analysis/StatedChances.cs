using Simulazione.Probability.Distributions;

namespace Simulazione.Models.Expressions.Analysis;

/// <summary>
/// The chances that expressions state: of a draw that passes a constant, of one that is not 0, and of several of these together.
/// </summary>
/// <param name="drawOf">The input that a term reads, if it is a plain draw.</param>
/// <param name="definitionOf">The term that a name stands for, if it has one.</param>
internal sealed class StatedChances(Func<Term, (int Input, Distribution Law)?> drawOf, Func<Term, Term?> definitionOf)
{
    private readonly Dictionary<Term, Outcome?> known = [];

    /// <summary>For each input that the terms read, the chance of the rarest outcome that they or its law make of it.</summary>
    public Dictionary<int, double> RarestByInput(IEnumerable<Term> terms)
    {
        Dictionary<int, double> rarest = [];
        HashSet<Term> seen = [];
        var pending = new Stack<Term>(terms);
        while (pending.TryPop(out var whole))
        {
            foreach (var part in seen.Add(whole) ? whole.Parts() : [])
            {
                if (definitionOf(part) is { } definition)
                {
                    pending.Push(definition);
                }

                if (drawOf(part) is var (input, law))
                {
                    Note(input, law.RarestPart);
                }
                else if (OutcomeOf(part) is { Chance: > 0 and < 1 } outcome)
                {
                    Note(outcome.Inputs[0], part.IsLogical ? Math.Min(outcome.Chance, 1 - outcome.Chance) : outcome.Chance);
                }
            }
        }

        return rarest;

        void Note(int input, double chance) => rarest[input] = Math.Min(chance, rarest.GetValueOrDefault(input, 1));
    }

    private static double ChanceOf(Operator comparison, Distribution law, double bound) => comparison switch
    {
        Operator.Less => law.Cdf(bound) - law.Mass(bound),
        Operator.LessOrEqual => law.Cdf(bound),
        Operator.Greater => law.Survival(bound),
        Operator.GreaterOrEqual => law.Survival(bound) + law.Mass(bound),
        Operator.Equal => law.Mass(bound),
        _ => 1 - law.Mass(bound),
    };

    private static Operator Mirrored(Operator comparison) => comparison switch
    {
        Operator.Less => Operator.Greater,
        Operator.LessOrEqual => Operator.GreaterOrEqual,
        Operator.Greater => Operator.Less,
        Operator.GreaterOrEqual => Operator.LessOrEqual,
        _ => comparison,
    };

    private static Outcome? Both(Outcome? first, Outcome? second) => first is null || second is null ? first ?? second : new(
        first.Inputs.Intersect(second.Inputs).Any() ? Math.Min(first.Chance, second.Chance) : first.Chance * second.Chance,
        [.. first.Inputs.Union(second.Inputs)]);

    /// <summary>That the term is not 0; null when nothing is known of it.</summary>
    private Outcome? OutcomeOf(Term term) => known.TryGetValue(term, out var outcome) ? outcome : known[term] = term switch
    {
        _ when drawOf(term) is var (input, law) => law is { IsDiscrete: true, IsIndependent: true } ? new(1 - law.Mass(0), [input]) : null,
        _ when definitionOf(term) is { } definition => OutcomeOf(definition),
        Operation { Operator: Operator.Multiply or Operator.And, Operands: [var left, var right] } =>
            Both(OutcomeOf(left), OutcomeOf(right)),
        Operation { Operator: var op, Operands: [var left, Constant bound] } when op.IsComparison() => Compared(op, left, bound),
        Operation { Operator: var op, Operands: [Constant bound, var right] } when op.IsComparison() =>
            Compared(Mirrored(op), right, bound),
        _ => null,
    };

    private Outcome? Compared(Operator comparison, Term term, Constant bound) =>
        drawOf(term) is var (input, law) && law.IsIndependent ? new(ChanceOf(comparison, law, bound.Value), [input]) : null;

    private sealed record Outcome(double Chance, int[] Inputs);
}
