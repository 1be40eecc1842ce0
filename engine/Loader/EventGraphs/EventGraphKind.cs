using Simulazione.Loader.Binding;
using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;
using Simulazione.Models.EventGraphs;
using Simulazione.Models.Seam;

namespace Simulazione.Loader.EventGraphs;

internal sealed class EventGraphKind : IModelKind
{
    public string Key => "event_graph";

    public string Help => "Events that change state variables and schedule each other, for logic that a network cannot state.";

    public Shape Shape => EventGraphFormat.Graph;

    public IModel? Bind(Binder binder, Node node) =>
        binder.Section(node, EventGraphFormat.Graph) is { } section && new EventGraphBinder(binder, section).Bind() is { } graph
            ? new EventGraphModel(graph)
            : null;
}
