namespace Simulazione.Probability.Estimation;

/// <summary>Control variates by least squares (Lavenberg and Welch 1981): each control costs one degree of freedom.</summary>
internal sealed class ControlRegression
{
    private const double Collinear = 1e-7;

    // The controls, made orthonormal by Gram–Schmidt.
    private readonly List<Estimator> basis = [];

    public int Count => basis.Count;

    /// <summary>Takes a control whose true mean is 0, unless it says nothing that the earlier ones do not.</summary>
    public bool TryAdd(Estimator control)
    {
        var rest = Residual(control);
        var length = rest.StandardError;
        if (!control.HasInterval || !(length > Collinear * control.StandardError))
        {
            return false;
        }

        basis.Add(rest.Scaled(1 / length) with { Value = rest.Value / length });
        return true;
    }

    /// <summary>The estimate, corrected by its regression on the controls, or unchanged if there are too few observations.</summary>
    public Estimator Adjust(Estimator output)
    {
        var freedom = output.Freedom - Count;
        if (Count == 0 || freedom < 2 || !output.HasInterval || output.Variance == 0)
        {
            return output;
        }

        // The variance of a regression's prediction at the controls' true means.
        var distance = basis.Sum(control => control.Value * control.Value);
        return Residual(output).Scaled(Math.Sqrt((output.Freedom + distance) / freedom)) with { Freedom = freedom };
    }

    private Estimator Residual(Estimator estimator)
    {
        foreach (var control in basis)
        {
            estimator = Estimator.Sum([estimator, control], [1, -Estimator.Dot(estimator.Deviations, control.Deviations)]);
        }

        return estimator;
    }
}
