using Simulazione.Models.Expressions.Compilation;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Expressions;

/// <summary>
/// The way into the expression language: a scenario's time unit and parameters. Mistakes throw <see cref="ExpressionException"/>.
/// </summary>
/// <param name="lookUp">A parameter's value, or null for any other name. It is asked only about names that an expression uses.</param>
/// <param name="lookUpList">Likewise for a parameter that is a list. It is asked first.</param>
internal sealed class Scope(
    TimeUnit? unit, IEnumerable<string> parameterNames, Func<string, Quantity?> lookUp, Func<string, QuantityList?>? lookUpList = null)
{
    public Scope(TimeUnit? unit, IReadOnlyDictionary<string, Quantity> parameters)
        : this(unit, parameters.Keys, name => parameters.TryGetValue(name, out var value) ? value : null)
    {
    }

    public TimeUnit? Unit { get; } = unit;

    public WallClock? Clock { get; init; }

    public IEnumerable<string> ParameterNames { get; } = parameterNames;

    public Quantity? Parameter(string name) => lookUp(name);

    public QuantityList? List(string name) => lookUpList?.Invoke(name);

    /// <summary>Never NaN, but perhaps infinite.</summary>
    public Quantity Evaluate(string text) => ((Constant)Resolve(text)).Quantity;

    /// <summary>An expression that gives one number.</summary>
    public Term Resolve(string text, Vocabulary? vocabulary = null, Dimension? expected = null) =>
        ArrayVocabulary.Single(ResolveAny(text, vocabulary, expected));

    /// <summary>An expression that gives one number or an array.</summary>
    public Term ResolveAny(string text, Vocabulary? vocabulary = null, Dimension? expected = null)
    {
        vocabulary ??= Vocabulary.None;
        return new Resolver(this, vocabulary).Checked(Parser.ParseExpression(text, this, vocabulary), expected);
    }

    /// <summary>The time at which the clock first shows what is written here.</summary>
    public Quantity TimeOf(Excerpt source) => (ClockReading.Parse(source.Whole), Clock) switch
    {
        (null, _) => throw source.Error(
            $"'{source}' is no time on the clock, which runs from 00:00 to 24:00; write a duration as 8 h + 30 min, and divide with '/'"),
        ({ } reading, null) => throw source.Error(
            $"'{source}' is a time on the clock, but the scenario has no clock; say what time 0 is with a line such as "
            + $"clock: \"{(reading.Weekday is null ? "" : "Mon ")}08:00\" at the top, or write a time such as 8 h + 30 min"),
        ({ Weekday: not null }, { Start: { Weekday: null } start }) => throw source.Error(
            $"'{source}' has a weekday, but 'clock' has none; give it the day of time 0, as in clock: Mon {start.Show()}"),
        ({ } reading, { } clock) => clock.TimeOf(reading),
    };

    public static ExpressionException NoUnit(Excerpt source) =>
        source.Error($"'{source}' has a unit, but the scenario has none; add a line such as 'time_unit: min' at the top");
}
