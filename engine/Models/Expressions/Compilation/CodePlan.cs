using System.Text;

namespace Simulazione.Models.Expressions.Compilation;

/// <summary>
/// Numbers a model's terms, and describes its code without its constants. Compiled code reads the constants from an array, so the
/// points of a sweep share one compilation.
/// </summary>
/// <param name="isShape">
/// True for the plan of a single value. Its code reads each <see cref="Term.Referent"/> from that array too, so that a thousand stations
/// with rules of one shape run the same few instructions, which stay in the processor's caches.
/// </param>
internal sealed class CodePlan(bool isShape = false)
{
    private readonly StringBuilder key = new();
    private readonly List<(Term Term, SourcePlace Place)> terms = [];
    private readonly Dictionary<Term, int> numbers = [];

    /// <summary>Equal for two models only if their code is.</summary>
    public string Key => key.ToString();

    public bool IsShape => isShape;

    public int Count => terms.Count;

    public (Term Term, SourcePlace Place) this[int number] => terms[number];

    /// <summary>These digits cannot change with a parameter, and are worth having in the code itself.</summary>
    public static bool IsLiteral(Term term) => term is Constant && term.Source.Whole is "0" or "1" or "2";

    public int NumberOf(Term term) => numbers[term];

    /// <summary>By term number, the value of a constant or the referent of another term.</summary>
    public double[] Constants() => [.. terms.Select(entry => (entry.Term as Constant)?.Value ?? entry.Term.Referent ?? 0)];

    /// <summary>By term number. The arrays themselves are shared, and must not be changed.</summary>
    public double[][] KnownArrays() => [.. terms.Select(entry => (entry.Term as KnownArray)?.Values ?? [])];

    /// <summary>Records something other than a term that the code depends on.</summary>
    public void Note(string part, long value) => key.Append(part).Append(value).Append(' ');

    /// <summary>Gives the number of the formula's first term. Its other terms follow in the order of their parts.</summary>
    public int Add(Formula? formula)
    {
        var first = terms.Count;
        key.Append(';');
        if (formula is null)
        {
            return first;
        }

        foreach (var term in formula.Term.Parts())
        {
            // A term that stands in two places has one number, so the code suits only models that share it likewise.
            if (!numbers.TryAdd(term, terms.Count))
            {
                Note("again", numbers[term]);
            }

            terms.Add((term, (term as Bounded)?.Place ?? formula.Place));
            key.Append(term.IsLogical ? "?" : "");
            Note(term.GetType().Name, term switch
            {
                Constant constant => IsLiteral(constant) ? (long)constant.Value : -1,
                Variable variable => isShape ? -1 : variable.Slot,
                Operation operation => (long)operation.Operator,
                ArraySummary summary => ((long)summary.Operator << 32) + summary.Subject,
                ModelTerm { Referent: not null } reader when isShape => reader.Variety,
                _ => ((ModelTerm)term).Subject,
            });
        }

        return first;
    }
}
