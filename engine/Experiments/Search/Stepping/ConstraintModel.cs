using Simulazione.Experiments.Search.Sampling;
using Simulazione.Experiments.Search.Space;

namespace Simulazione.Experiments.Search.Stepping;

/// <summary>
/// The response of one constraint, on the scale on which it is most nearly linear. A wait falls about geometrically as capacity is added,
/// and a service level follows an S-shaped curve, so a positive value is modelled by its logarithm and a share by its log odds.
/// </summary>
internal sealed class ConstraintModel
{
    /// <summary>This share of the bound is added to each value, so that an estimate of 0 has a logarithm.</summary>
    private const double Cushion = 0.03;

    private readonly ConstraintKey key;
    private readonly Constraint atCentre;
    private readonly Axis axis;

    private ConstraintModel(ConstraintKey key, Stencil stencil, SearchSpace space, Axis axis)
    {
        (this.key, atCentre, this.axis) = (key, stencil.Centre.Constraints[key], axis);
        Response = new Response(stencil, space, design => In(design) is { } own ? Stretched(own) : null);
    }

    private enum Axis
    {
        Linear,
        Logarithm,
        LogOdds,
    }

    public Response Response { get; }

    public static ConstraintModel Fit(ConstraintKey key, Stencil stencil, SearchSpace space)
    {
        var linear = new ConstraintModel(key, stencil, space, Axis.Linear);
        var (bound, relation) = (linear.atCentre.Bound, linear.atCentre.Relation);
        double[] values = [.. stencil.Results.Append(stencil.Centre).Select(linear.In).OfType<Constraint>().Select(own => own.Value.Value)];
        if (bound <= 0 || values.Min() < 0 || relation == Relation.Equal || !(key.IsUpper || (bound < 1 && values.Max() <= 1)))
        {
            return linear;
        }

        var stretched = new ConstraintModel(key, stencil, space, bound < 1 && values.Max() <= 1 ? Axis.LogOdds : Axis.Logarithm);
        var (plain, other) = (linear.Response, stretched.Response);
        return 2 * plain.Curvature * other.Reach <= other.Curvature * plain.Reach ? linear : stretched;
    }

    /// <summary>Null where a period has no observations.</summary>
    public Constraint? In(Evaluation design) => design.Constraints.GetValueOrDefault(key);

    /// <summary>How far a design is beyond the bound on this model's scale, with so many standard errors added.</summary>
    public double Excess(Evaluation design, double caution) =>
        In(design) is { } own ? Stretched(own.Excess + (caution * own.Error)) : double.NegativeInfinity;

    private Estimator Stretched(Constraint own)
    {
        var width = 1e-4 * own.Scale;
        var slope = (Stretched(own.Excess + width) - Stretched(own.Excess - width)) / (2 * width);
        return own.Value.Scaled(key.IsUpper ? slope : -slope) with { Value = Stretched(own.Excess) };
    }

    private double Stretched(double excess)
    {
        if (axis == Axis.Linear)
        {
            return excess / atCentre.Scale;
        }

        // A lower bound on a share is an upper bound on its complement.
        var bound = key.IsUpper ? atCentre.Bound : 1 - atCentre.Bound;
        var cushion = Cushion * (axis == Axis.LogOdds ? Math.Min(bound, 1 - bound) : bound);
        var logarithm = Math.Log((Math.Max(0, bound + excess) + cushion) / (bound + cushion));
        return axis == Axis.Logarithm ? logarithm
            : logarithm - Math.Log((Math.Max(0, 1 - bound - excess) + cushion) / (1 - bound + cushion));
    }
}
