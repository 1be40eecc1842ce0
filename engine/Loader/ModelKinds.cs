namespace Simulazione.Loader;

/// <summary>Every kind of model that a scenario can hold.</summary>
internal static class ModelKinds
{
    public static IReadOnlyList<IModelKind> All { get; } =
    [
        new Networks.NetworkKind(),
        new Markov.MarkovKind(),
        new EventGraphs.EventGraphKind(),
        new MonteCarlo.MonteCarloKind(),
        new Fluid.FluidKind(),
    ];
}
