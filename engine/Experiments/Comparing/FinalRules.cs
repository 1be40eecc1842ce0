namespace Simulazione.Experiments.Comparing;

/// <summary>
/// What is different about a selection among the finalists of a search. They lie close to the constraints by design, so one that is shown
/// to meet them beats any that only seems to.
/// </summary>
/// <param name="MostEvents">A point that has taken this many gets no more work for the sake of the selection.</param>
/// <param name="Exact">By label, the points that theory covers. Their estimates are not needed to judge them.</param>
/// <param name="Outsider">The label of a point that cannot win, because it is not among the designs that the search may choose.</param>
internal sealed record FinalRules(double MostEvents, IReadOnlyDictionary<string, ExactMerit> Exact, string? Outsider);

/// <param name="Cost">The objective, negated if it is to be maximised.</param>
internal sealed record ExactMerit(double Cost, bool IsFeasible);
