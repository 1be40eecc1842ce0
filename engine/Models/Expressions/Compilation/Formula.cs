namespace Simulazione.Models.Expressions.Compilation;

/// <summary>A whole expression in a model, and where it was written.</summary>
internal sealed record Formula(Term Term, SourcePlace Place)
{
    /// <summary>The most terms in one delegate, which keeps its local variables within what the runtime allows.</summary>
    public const int MostTerms = 30_000;

    public string Text => Term.Source.Text;

    /// <summary>The value of an expression in one variable, which needs no running model.</summary>
    public double Evaluate(double variable) => Term.Evaluate(new ReadOnlySpan<double>(in variable));

    public static bool FitOneDelegate(IEnumerable<Formula?> formulas) =>
        formulas.Sum(formula => 1 + (formula?.Term.Parts().Count ?? 0)) <= MostTerms;
}
