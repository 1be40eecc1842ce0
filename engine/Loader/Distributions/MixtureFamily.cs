using Simulazione.Loader.Binding;
using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;
using Simulazione.Probability.Distributions;

namespace Simulazione.Loader.Distributions;

internal sealed class MixtureFamily() : Family("mixture", "One of several distributions, chosen by weight: a list of {weight, of}.")
{
    public static Allowed Weights { get; } = Allowed.Number.AtLeast(0).AtMost(1e300);

    public SectionShape Part { get; } = new(
        "a part of a mixture",
        new Key("weight", Shapes.Number, "How likely this part is, relative to the others.")
        {
            IsRequired = true,
            MistakenFor = ["p", "probability"],
        },
        new Key("of", Shapes.Distribution, "The distribution of this part.") { IsRequired = true });

    public override Shape Shape => Shapes.ListOf(Part);

    public override string Example => "{mixture: [{weight: 0.8, of: ...}, {weight: 0.2, of: ...}]}";

    public override Distribution? Bind(Binder binder, Node node, Allowed values)
    {
        if (node is not ListNode { Items.Count: > 0 } list)
        {
            binder.Expected(node, $"a list of parts, as in {Example}");
            return null;
        }

        var before = binder.Failures;
        var (weights, parts) = (new List<double>(), new List<Distribution>());
        foreach (var item in list.Items)
        {
            var section = binder.Section(item, Part);
            var weight = binder.Number(section?["weight"], Weights);
            if (binder.Distribution(section?["of"], values) is { } law && weight > 0)
            {
                weights.Add(weight.Value);
                parts.Add(law);
            }
        }

        return binder.Failures > before ? null
            : parts.Count > 0 ? new Mixture(weights, parts)
            : throw new DistributionException(Name, "every weight is 0; give at least one part a weight above 0");
    }
}
