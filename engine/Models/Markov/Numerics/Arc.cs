using Simulazione.Models.GraphAlgorithms;

namespace Simulazione.Models.Markov.Numerics;

/// <summary>One entry of a sparse row: a rate or a probability, above 0.</summary>
internal readonly record struct Arc(int To, double Weight)
{
    public static StrongComponents CommunicatingClasses(IReadOnlyList<Arc[]> rows) =>
        new([.. rows.Select(row => Array.ConvertAll(row, arc => arc.To))]);
}
