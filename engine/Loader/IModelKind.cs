using Simulazione.Loader.Binding;
using Simulazione.Loader.Format;
using Simulazione.Models.Seam;

namespace Simulazione.Loader;

/// <summary>How one kind of model is written. Making one must cost nothing, since a file uses only one of them.</summary>
internal interface IModelKind
{
    /// <summary>Its top-level key.</summary>
    string Key { get; }

    string Help { get; }

    Shape Shape { get; }

    /// <summary>Null after reporting a mistake. Called for each point, on any thread.</summary>
    IModel? Bind(Binder binder, Node node);
}
