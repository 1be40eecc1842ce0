using Simulazione.Models.EventGraphs.Description;
using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;
using Simulazione.Models.Networks.Description;

namespace Simulazione.Models.Networks.Live;

/// <summary>A followed condition. One that reads the clock also knows how long it can go unread.</summary>
/// <param name="Wake">The time until it may next change by the passing of time alone; null if it never does.</param>
internal sealed record Condition(Value Test, Value? Wake) : Feature
{
    private static readonly Constant One = Literal("1", 1);
    private static readonly Constant Zero = Literal("0", 0);
    private static readonly Constant Never = Literal("inf", double.PositiveInfinity);

    /// <summary>True when it draws, or reads the clock in a way that cannot be foreseen, so that it is tried after every change.</summary>
    public bool IsRestless { get; init; }

    public override string Reason => Test.Reason;

    protected override IEnumerable<Feature?> Within => [Test, Wake];

    public static bool MovesWithTime(Term term) =>
        term is Clock or NetworkReading { Kind: ReadingKind.JobAge or ReadingKind.JobWaited or ReadingKind.Work };

    /// <exception cref="ExpressionException">The moment at which it changes cannot be worked out.</exception>
    public static Condition Of(Formula test) =>
        new(new Value(test), MotionOf(test.Term).Wait is { } wait ? new Value(test with { Term = wait }) : null);

    // Between events, everything that reads the clock changes at a steady pace, until a comparison or a rounding within it tips over.
    private static Motion MotionOf(Term term)
    {
        if (MovesWithTime(term))
        {
            return new(term is NetworkReading { Kind: ReadingKind.Work } work
                ? Apply(Operator.Negate, new NetworkReading(term.Source, ReadingKind.WorkRate, work.Index))
                : One, null);
        }

        Motion[] parts = [.. term.Operands.Select(MotionOf)];
        if (term is Operation { Operator: Operator.If or Operator.And or Operator.Or } choice)
        {
            return OfChoice(choice, parts);
        }

        var wait = parts.Select(part => part.Wait).Aggregate(default(Term), Sooner);
        if (Array.TrueForAll(parts, part => part.Pace is null))
        {
            return new(null, term is ArraySummary && wait is not null && ArrayVocabulary.ArrayIn(wait) is { } array
                ? new Reduction(term.Source, Operator.Min, array, wait)
                : wait);
        }

        var own = OfOperation(term, parts[0].Pace, parts[^1].Pace);
        return own with { Wait = Sooner(wait, own.Wait) };
    }

    // A branch is looked at only while it is in force, since the other may have no value, as line[0] has none in an empty list.
    private static Motion OfChoice(Operation choice, Motion[] parts)
    {
        var (then, otherwise) = choice.Operator switch
        {
            Operator.If => (parts[1], parts[2]),
            Operator.And => (parts[1] with { Pace = null }, default),
            _ => (default(Motion), parts[1] with { Pace = null }),
        };
        Term? Either(Term? a, Term? b, Term absent) =>
            (a ?? b) is null ? null : Apply(Operator.If, choice.Operands[0], a ?? absent, b ?? absent);
        return new(Either(then.Pace, otherwise.Pace, Zero), Sooner(parts[0].Wait, Either(then.Wait, otherwise.Wait, Never)));
    }

    private static Motion OfOperation(Term term, Term? firstPace, Term? lastPace)
    {
        var (a, b, paceA, paceB) = (term.Operands[0], term.Operands[^1], firstPace ?? Zero, lastPace ?? Zero);
        Term Meeting() => new TimeUntil(term.Source, Apply(Operator.Subtract, a, b), Apply(Operator.Subtract, paceA, paceB));
        return (term as Operation)?.Operator switch
        {
            Operator.Add or Operator.Subtract => new(Apply(((Operation)term).Operator, paceA, paceB), null),
            Operator.Negate => new(Apply(Operator.Negate, paceA), null),
            Operator.Multiply when firstPace is null => new(Apply(Operator.Multiply, a, paceB), null),
            Operator.Multiply or Operator.Divide when lastPace is null => new(Apply(((Operation)term).Operator, paceA, b), null),
            Operator.Remainder when lastPace is null => new(paceA, new TimeUntil(term.Source, a, paceA, b)),
            Operator.Floor or Operator.Ceil => new(null, new TimeUntil(term.Source, a, paceA, One)),
            Operator.Round => new(null, new TimeUntil(term.Source, Apply(Operator.Add, a, Literal("0.5", 0.5)), paceA, One)),
            Operator.Min => new(Apply(Operator.If, Apply(Operator.Less, a, b), paceA, paceB), Meeting()),
            Operator.Max => new(Apply(Operator.If, Apply(Operator.Less, a, b), paceB, paceA), Meeting()),
            Operator.Abs => new(
                Apply(Operator.If, Apply(Operator.Less, a, Zero), Apply(Operator.Negate, paceA), paceA),
                new TimeUntil(term.Source, a, paceA)),
            { } op when op.IsComparison() => new(null, Meeting()),
            Operator.Not => default,
            _ => throw term.Source.Error(
                $"the moment at which '{term.Source}' tips this condition cannot be worked out; "
                + "compare the time itself with a value, as in job.waited > 5 or t % 24 < 8, or let an event set a state variable"),
        };
    }

    private static Term? Sooner(Term? one, Term? other) => one is null || other is null ? one ?? other : Apply(Operator.Min, one, other);

    private static Operation Apply(Operator op, params Term[] operands) => new(operands[0].Source, null, op, operands);

    private static Constant Literal(string text, double value) => new(new Excerpt(text, 0, text.Length), new Quantity(value));

    /// <param name="Pace">How fast the value changes; null if it stands still.</param>
    /// <param name="Wait">The time until it jumps or its pace changes; null for never.</param>
    private readonly record struct Motion(Term? Pace, Term? Wait);
}
