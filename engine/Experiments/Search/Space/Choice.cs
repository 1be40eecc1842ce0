namespace Simulazione.Experiments.Search.Space;

/// <summary>
/// One thing that a search may set. Its values are numbered from 0 to <see cref="Last"/>. A continuous range is numbered too, in steps
/// too small to matter, so that every design can be written down exactly.
/// </summary>
/// <param name="Target">The parameter or dotted path that it sets.</param>
/// <param name="Element">Its place in the target, if the target is a list of which each element is a choice.</param>
internal sealed record Choice(string Target, int? Element)
{
    private const int MostCoarseValues = 2000;

    private double origin;
    private double from;
    private double to;
    private string unit = "";
    private IReadOnlyList<string>? options;

    public string Name => Element is { } index ? FormattableString.Invariant($"{Target}[{index}]") : Target;

    public long Last { get; private init; }

    /// <summary>The distance between two neighbouring values of a range.</summary>
    public double Step { get; private init; }

    /// <summary>False for a list of options, of which none is nearer to one than to another.</summary>
    public bool IsOrdered { get; private init; } = true;

    /// <summary>Whether its steps are so small that rounding to them changes nothing that matters.</summary>
    public bool IsFine => IsOrdered && Last > MostCoarseValues;

    /// <summary>The value that is nearest to the file's own.</summary>
    public long Start { get; init; }

    /// <summary>Whether the file's own value is exactly that one.</summary>
    public bool StartsAsWritten { get; init; }

    /// <param name="step">Null for a continuous range.</param>
    /// <param name="unit">What follows each number, such as " min".</param>
    public Choice InRange(double from, double to, double? step, string unit)
    {
        var spacing = step ?? FineStep(from, to);
        var first = step is null && from < to ? Math.Floor((from / spacing) + 1e-6) * spacing : from;
        var count = step is null ? Math.Ceiling(((to - first) / spacing) - 1e-6) : Math.Floor(((to - from) / spacing) + 1e-9);
        return this with { origin = first, from = from, to = to, unit = unit, Step = spacing, Last = (long)count };
    }

    public Choice Among(IReadOnlyList<string> values, bool isOrdered) =>
        this with { options = values, Last = values.Count - 1, IsOrdered = isOrdered };

    public Choice StartingNear(double value)
    {
        var start = (long)Math.Clamp(Math.Round((value - origin) / Step), 0, Last);
        return this with { Start = start, StartsAsWritten = Math.Abs(NumberAt(start) - value) <= 1e-9 * Step };
    }

    /// <summary>The size of a value, in steps. An option has no size, and counts as infinite.</summary>
    public double StepsFromZero(long index) => options is null ? Math.Abs(NumberAt(index)) / Step : double.PositiveInfinity;

    /// <summary>Whether a value is at an end of a range. A range of two values is a choice of yes or no, which has no edge.</summary>
    public bool IsEdge(long index) => IsOrdered && Last > 1 && (index == 0 || index == Last);

    /// <summary>As it would be written in the file.</summary>
    public string TextAt(long index) => options?[(int)index] ?? Figures.Literal(NumberAt(index), 14) + unit;

    // A power of ten that gives the range five digits, and its lower end three if that is small but positive.
    private static double FineStep(double from, double to)
    {
        var width = Figures.Magnitude(to - from);
        return Math.Pow(10, Math.Clamp(from > 0 ? Figures.Magnitude(from) - 2 : width - 5, width - 9, width - 4));
    }

    private double NumberAt(long index)
    {
        var value = origin + (index * Step);
        var digits = Figures.Magnitude(value) - Figures.Magnitude(Math.Max(Math.Abs(from), Math.Abs(to))) + 14;
        return Math.Clamp(Math.Abs(value) < 1e-6 * Step ? 0 : Figures.Rounded(value, Math.Clamp(digits, 1, 14)), from, to);
    }
}
