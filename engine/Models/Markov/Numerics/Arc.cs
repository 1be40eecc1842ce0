namespace Simulazione.Models.Markov.Numerics;

/// <summary>One entry of a sparse row: a rate or a probability, above 0.</summary>
internal readonly record struct Arc(int To, double Weight);
