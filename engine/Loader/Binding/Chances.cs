using Simulazione.Loader.Yaml;

namespace Simulazione.Loader.Binding;

/// <summary>A random choice among named things.</summary>
/// <param name="Probabilities">Each above 0.</param>
/// <param name="Remainder">What they leave of 1; exactly 0 when that is only a rounding error.</param>
internal sealed record Chances(List<int> Choices, List<double> Probabilities, double Remainder)
{
    /// <summary>How far a sum may be from its target by rounding alone.</summary>
    public const double Tolerance = 1e-9;

    /// <summary>Reads <c>{name: probability}</c>.</summary>
    /// <param name="find">The index of a name; it reports one that is unknown.</param>
    public static Chances? Bind(Binder binder, MapNode map, Func<ScalarNode, int?> find)
    {
        var before = binder.Failures;
        var (choices, probabilities, total) = (new List<int>(), new List<double>(), 0.0);
        foreach (var entry in map.Entries)
        {
            var (choice, probability) = (find(entry.Key), binder.Number(entry.Value, Allowed.Probability));
            total += probability ?? 0;
            if (choice is not null && probability > 0)
            {
                choices.Add(choice.Value);
                probabilities.Add(probability.Value);
            }
        }

        if (total > 1 + Tolerance)
        {
            binder.Error(map, $"these probabilities add up to {Figures.Literal(total)}; lower them so that they add up to at most 1");
        }
        else if (total is > 0.98 and < 1 - Tolerance && probabilities.Count > 2
            && probabilities.TrueForAll(share => share == probabilities[0]))
        {
            binder.Warning(
                map, $"these add up to {Figures.Literal(total)}, which leaves a remainder; for equal shares write 1/{probabilities.Count}");
        }

        return binder.Failures > before ? null
            : total < 1 - Tolerance ? new Chances(choices, probabilities, 1 - total)
            : new Chances(choices, probabilities.ConvertAll(probability => probability / total), 0);
    }
}
