using Simulazione.Loader.Binding;
using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;
using Simulazione.Models.MonteCarlo;
using Simulazione.Models.Seam;

namespace Simulazione.Loader.MonteCarlo;

internal sealed class MonteCarloKind : IModelKind
{
    public string Key => "monte_carlo";

    public string Help => "Independent samples of formulas over random variables, with no clock.";

    public Shape Shape => MonteCarloFormat.Model;

    public IModel? Bind(Binder binder, Node node) =>
        binder.Section(node, MonteCarloFormat.Model) is { } section && new MonteCarloBinder(binder, section).Bind() is { } recipe
            ? new MonteCarloModel(recipe)
            : null;
}
