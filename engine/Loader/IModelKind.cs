using Simulazione.Loader.Binding;
using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;
using Simulazione.Models.Seam;

namespace Simulazione.Loader;

/// <summary>How one kind of model is written in a scenario. Its constructor must do no work, since a file uses only one kind.</summary>
internal interface IModelKind
{
    /// <summary>Its top-level key.</summary>
    string Key { get; }

    string Help { get; }

    Shape Shape { get; }

    /// <summary>Null after reporting a mistake. Called for each point, on any thread.</summary>
    IModel? Bind(Binder binder, Node node);
}
