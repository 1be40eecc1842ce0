using System.Linq.Expressions;
using Simulazione.Models.EventGraphs.Description;
using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;

namespace Simulazione.Models.EventGraphs.Running;

/// <summary>What a network adds to the code of the events within it: jobs, and readings of its stations and resources.</summary>
internal interface IGraphHost
{
    /// <summary>Notes all that the code of these formulas depends on, besides their terms.</summary>
    void Describe(CodePlan plan, IEnumerable<Formula> formulas);

    /// <summary>The code for a term that the host gives its own meaning, or null for any other.</summary>
    Expression? Read(ModelTerm term, Expression machine, Func<Term, Expression> compile, Func<Term, Expression> referentOf);

    Expression Write(JobAttribute attribute, Expression machine, Expression value);
}
