using Simulazione.Loader.Binding;
using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;
using Simulazione.Probability.Distributions;

namespace Simulazione.Loader.Distributions;

internal sealed class SumFamily() : Family("sum", "The sum of independent draws: a list of distributions.")
{
    public override Shape Shape => Shapes.ListOf(Shapes.Distribution);

    public override string Example => "{sum: [2, {exponential: {mean: 1}}]}";

    public override Distribution? Bind(Binder binder, Node node, Allowed values)
    {
        if (node is not ListNode { Items.Count: > 0 } list)
        {
            binder.Expected(node, $"a list of distributions, as in {Example}");
            return null;
        }

        var parts = list.Items.Select(item => binder.Distribution(item, values)).OfType<Distribution>().ToList();
        return parts.Count == list.Items.Count ? new Sum(parts) : null;
    }
}
