namespace Simulazione.Experiments.Control;

/// <summary>The first stage of Stein's (1945) procedure. Its variance alone sets the total work, and makes the final interval.</summary>
/// <param name="factor">(t·s / half-width)², over the observations so far.</param>
internal sealed class FirstStage(Analyst analyst, IEnumerable<string> targets, double amount, double factor)
{
    private readonly Dictionary<string, (double Error, double Freedom)> errors = targets.Distinct()
        .Select(name => (Name: name, analyst.Of(name).Estimator))
        .Where(target => target.Estimator is { HasInterval: true, Variance: > 0 })
        .ToDictionary(target => target.Name, target => (target.Estimator.StandardError, target.Estimator.Freedom));

    public double Total => factor * amount;

    public Dictionary<string, (double Error, double Freedom)> ErrorsAt(double total) =>
        errors.ToDictionary(first => first.Key, first => (first.Value.Error * Math.Sqrt(amount / total), first.Value.Freedom));
}
