using Simulazione.Loader.Binding;
using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;
using Simulazione.Models.EventGraphs;
using Simulazione.Models.EventGraphs.Description;
using Simulazione.Models.Seam;

namespace Simulazione.Loader.EventGraphs;

internal sealed class EventGraphKind : IModelKind
{
    public string Key => "event_graph";

    public string Help => "Events that change state variables and schedule each other, for a model that has no jobs or queues.";

    public Shape Shape => EventGraphFormat.Graph;

    public IModel? Bind(Binder binder, Node node)
    {
        var before = binder.Failures;
        if (binder.Section(node, EventGraphFormat.Graph) is not { } section)
        {
            return null;
        }

        var declarations = new EventGraphBinder(binder, section, (names, takes) => new GraphVocabulary(names, binder.Scope, takes));
        var graph = declarations.Finish(binder.Number(section["step"], Allowed.Time.Positive));
        return graph is null || binder.Failures > before ? null : new EventGraphModel(graph);
    }
}
