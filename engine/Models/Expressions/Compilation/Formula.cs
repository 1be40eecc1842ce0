namespace Simulazione.Models.Expressions.Compilation;

/// <summary>A whole expression in a model, and where it was written.</summary>
internal sealed record Formula(Term Term, SourcePlace Place)
{
    /// <summary>The most terms in one delegate, which keeps its local variables within what the runtime allows.</summary>
    public const int MostTerms = 30_000;

    public static bool FitOneDelegate(IEnumerable<Formula?> formulas) =>
        formulas.Sum(formula => 1 + (formula?.Term.Parts().Count ?? 0)) <= MostTerms;
}
