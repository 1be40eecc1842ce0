using Simulazione.Experiments.Search.Space;
using Simulazione.Models;

namespace Simulazione.Experiments.Search.Sampling;

internal enum Standing
{
    /// <summary>The objective and the constraints have values.</summary>
    Sound,

    /// <summary>It is unstable or deadlocks, or it gives the objective or a constraint no finite value.</summary>
    Unstable,

    /// <summary>The scenario has a mistake with these values.</summary>
    Invalid,

    /// <summary>It was not simulated, because it could not have won or because the budget is spent.</summary>
    Skipped,
}

/// <summary>What is known of one design from one sample.</summary>
internal sealed record Evaluation(Position Position, Standing Standing)
{
    /// <summary>The objective, negated if it is to be maximised.</summary>
    public Estimator Cost { get; init; } = Estimator.Unknown;

    public OrderedDictionary<ConstraintKey, Constraint> Constraints { get; init; } = [];

    /// <summary>Theory gave all its values, and nothing was simulated.</summary>
    public bool IsExact { get; init; }

    /// <summary>Why it is not sound.</summary>
    public Problem? Trouble { get; init; }

    public bool IsSound => Standing == Standing.Sound;

    public bool HasNoisyCost => Cost.Variance > 0;

    public bool HasNoisyConstraint => Constraints.Values.Any(constraint => constraint.Error > 0);
}

/// <summary>
/// Evaluates designs. All designs at one level get the same random numbers, and each level has twice the work of the last.
/// </summary>
internal interface IEvaluator
{
    /// <summary>Once this is true, new designs are skipped.</summary>
    bool IsSpent { get; }

    /// <param name="costToBeat">If given, a design is skipped when arithmetic alone shows that it costs more or is infeasible.</param>
    Evaluation[] Evaluate(IReadOnlyList<Position> positions, int level, double? costToBeat = null);
}
