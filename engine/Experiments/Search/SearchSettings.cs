using Simulazione.Experiments.Search.Space;
using Simulazione.Models;

namespace Simulazione.Experiments.Search;

/// <summary>The ranges and the budget of <c>experiment.optimize</c>. Its goal is each design's <see cref="Selection"/>.</summary>
/// <param name="Place">Where the ranges are written.</param>
internal sealed record SearchSettings(SearchSpace Space, SourcePlace Place)
{
    public long? MostEvents { get; init; }

    public long? MostReplications { get; init; }
}
