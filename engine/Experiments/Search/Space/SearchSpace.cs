using Simulazione.Probability.Streams;

namespace Simulazione.Experiments.Search.Space;

/// <summary>All the designs that a search may try.</summary>
internal sealed class SearchSpace(IReadOnlyList<Choice> choices)
{
    private const int LongestLabel = 48;

    public IReadOnlyList<Choice> Choices => choices;

    public int Count => choices.Count;

    public Position Start => Map((choice, _) => choice.Start);

    /// <summary>Whether the file's own values are one of its designs.</summary>
    public bool HoldsStart => choices.All(choice => choice.StartsAsWritten);

    public bool HasFineChoice => choices.Any(choice => choice.IsFine);

    public Choice this[int choice] => choices[choice];

    public bool Contains(int choice, long index) => index >= 0 && index <= choices[choice].Last;

    /// <summary>The design as <c>name=value</c> pairs, as <c>--set</c> takes them.</summary>
    public string[] Settings(Position position) =>
    [
        .. Enumerable.Range(0, Count).GroupBy(index => choices[index].Target, index => (choices[index], position[index])).Select(target =>
        {
            var values = string.Join(", ", target.Select(value => value.Item1.TextAt(value.Item2)));
            return target.First().Item1.Element is null ? $"{target.Key}={values}" : $"{target.Key}=[{values}]";
        }),
    ];

    /// <summary>As a sweep would label the design; null if that is too long to read.</summary>
    public string? LabelOf(Position position) =>
        string.Join(',', Settings(position)) is { Length: <= LongestLabel } label ? label : null;

    public PointKey KeyOf(Position position) => new(0, string.Join('\n', Settings(position)));

    /// <summary>
    /// The design nearest to a move from another. What rounding takes from one element of a list goes to the next, so a move that keeps
    /// the list's sum still does so.
    /// </summary>
    public Position Moved(Position from, IReadOnlyList<double> steps)
    {
        var carry = 0.0;
        return Map((choice, index) =>
        {
            var isContinued = index > 0 && choices[index - 1].Step == choice.Step;
            var wanted = Math.Clamp(from[index] + steps[index], 0, choice.Last);
            carry = isContinued ? carry : 0;
            var isWhole = Math.Abs(wanted - Math.Round(wanted)) < 1e-6;
            var rounded = Math.Clamp(Math.Round(isWhole ? wanted : wanted + carry), 0, choice.Last);
            carry += wanted - rounded;
            return (long)rounded;
        });
    }

    /// <summary>A design on the line through two others: 0 gives the first and 1 the second. Listed options are the second's.</summary>
    public Position Along(Position from, Position to, double share) =>
        Moved(to, [.. choices.Select((choice, index) => choice.IsOrdered ? (share - 1) * (to[index] - from[index]) : 0)]);

    /// <summary>Designs with every range at the same share of its width, from the lowest values to the highest.</summary>
    public IEnumerable<Position> Diagonal(int count) => Enumerable.Range(0, count)
        .Select(step => Map((choice, _) => choice.IsOrdered ? (long)Math.Round(choice.Last * (step / (count - 1.0))) : choice.Start));

    /// <summary>
    /// A Latin hypercube (McKay, Beckman and Conover 1979): each choice visits each of so many equal parts of its range once.
    /// </summary>
    public IEnumerable<Position> Scatter(int count, ulong seed)
    {
        var state = SplitMix.Mix(seed) + (ulong)count;
        var parts = choices
            .Select(_ => Enumerable.Range(0, count).Select(part => (part + Uniform()) / count).OrderBy(_ => Uniform()).ToList())
            .ToList();
        return Enumerable.Range(0, count)
            .Select(design => Map((choice, index) => Math.Min(choice.Last, (long)(parts[index][design] * (choice.Last + 1)))));

        double Uniform() => (SplitMix.Mix(state += SplitMix.Golden) >> 11) / (double)(1L << 53);
    }

    private Position Map(Func<Choice, int, long> value) => new([.. choices.Select(value)]);
}
