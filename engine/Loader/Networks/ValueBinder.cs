using Simulazione.Loader.Binding;
using Simulazione.Loader.Distributions;
using Simulazione.Loader.EventGraphs;
using Simulazione.Loader.Yaml;
using Simulazione.Models;
using Simulazione.Models.EventGraphs.Description;
using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Live;
using Simulazione.Models.Seam;

namespace Simulazione.Loader.Networks;

/// <summary>Reads the values of one source, station or resource, any of which may be live.</summary>
/// <param name="owner">Its name, which begins the names of its random streams.</param>
/// <param name="station">Its number, if it is a station.</param>
internal sealed class ValueBinder(Binder binder, NetworkContext context, string owner, int? station)
{
    public Binder Binder => binder;

    public NetworkContext Context => context;

    public string Owner => owner;

    /// <summary>How much is known of the job that takes one of its routes.</summary>
    public JobKnown JobInRoute => station is null ? JobKnown.BeforeWork : JobKnown.Wholly;

    public NetworkVocabulary Vocabulary(string key, JobKnown job, string? own = null) => context.Vocabulary($"'{key}'", job, station, own);

    public bool IsLive(Node? node, string key, JobKnown job) => node switch
    {
        ScalarNode scalar => Binding.Binder.PlainNumber(scalar) is null && binder.Needs(scalar, Vocabulary(key, job)),
        _ => node is ListNode list && list.Items.Any(item => IsLive(item, key, job)),
    };

    /// <summary>A DIST of times, conditioned on being at least 0.</summary>
    /// <param name="stream">The name of its stream after the owner's, if that is not the key.</param>
    public Value? Duration(Node? node, string key, JobKnown job, Allowed? allowed = null, string? stream = null) =>
        node is null ? null
        : LiveDistributions.IsLive(binder, node, Vocabulary(key, job))
            ? Drawn(node, key, job, allowed ?? Allowed.Time, $"{owner}.{stream ?? key}")
        : binder.Duration(node, allowed) is { } law ? new Value(law)
        : null;

    /// <summary>A DIST of whole numbers.</summary>
    public Value? Count(Node? node, string key, JobKnown job, Allowed allowed) =>
        node is null ? null
        : LiveDistributions.IsLive(binder, node, Vocabulary(key, job)) ? Drawn(node, key, job, allowed, $"{owner}.{key}")
        : binder.Distribution(node, allowed) is { } law ? new Value(law)
        : null;

    /// <summary>A DIST as an expression, whether or not it is live. A law written in place draws from a stream of this name.</summary>
    public Value? Drawn(Node node, string key, JobKnown job, Allowed allowed, string stream)
    {
        var (text, isDuration) = (node.ToString()!, allowed.Dimension == Dimension.Time);
        var term = LiveDistributions.Bind(
            binder, node, allowed, isDuration, Vocabulary(key, job),
            law => context.Graph.AddInput(stream, law, new Excerpt(text, 0, text.Length)));
        if (term is Draw && isDuration)
        {
            context.Graph.Durations.Add(term);
        }

        return term is null ? null : Checked(term, key, node, allowed);
    }

    /// <param name="allowed">Null takes any number.</param>
    public Value? Expression(Node? node, string key, JobKnown job, Allowed? allowed = null, string? own = null) =>
        node is not null && binder.SingleTerm(node, allowed ?? StateBinder.StateValue, Vocabulary(key, job, own)) is { } term
            ? Checked(term, key, node, allowed)
            : null;

    /// <summary>A number or a SCHEDULE, whose values are followed if they are live.</summary>
    public Schedule? Followed(Node? node, string key, Allowed allowed)
    {
        var values = node is MapNode map ? Roster.CountsIn(map).Prepend(map["values"]) : [node];
        if (node is ListNode || !values.Any(value => IsLive(value, key, JobKnown.NoJob)))
        {
            return binder.Schedule(node, allowed);
        }

        var (finite, vocabulary) = (allowed with { AllowsInfinity = false }, Vocabulary(key, JobKnown.NoJob));
        return node is MapNode
            ? Schedules.BindSteps(binder, node, finite, new LiveSteps(vocabulary, Steps))
            : binder.SingleTerm(node, finite, vocabulary) is { } term && Steps([term], node!) is { } only
                ? Schedule.Following(only, [0], double.PositiveInfinity)
                : null;

        List<Formula>? Steps(IReadOnlyList<Term> terms, Node written) =>
            terms.All(term => IsRepeatable(term, key, written) && StandsStill(term, key, written))
                ? [.. terms.Select(term => Checked(term, key, written, finite).Formula!)]
                : null;
    }

    /// <summary>A condition that is followed for each waiting job.</summary>
    public Condition? Condition(Node? node, string key) =>
        Expression(node, key, JobKnown.Wholly) is { Formula: { } test } && IsRepeatable(test.Term, key, node!)
            ? binder.Attempt(node, _ => Models.Networks.Live.Condition.Of(test))
            : null;

    /// <summary>Whether a value that is read many times gives the same each time and changes nothing. If not, that is reported.</summary>
    public bool IsRepeatable(Term term, string key, Node node) => Allows(term, node, part => part switch
    {
        Draw => $"'{key}' is read again and again, so it cannot draw; draw into a state variable or an attribute, and read that",
        Pop => $"'{key}' is read again and again, so it cannot pop a list; read its oldest value as list[0], and pop it in an event",
        _ => null,
    });

    private bool StandsStill(Term term, string key, Node node) =>
        Allows(term, node, part => !Models.Networks.Live.Condition.MovesWithTime(part)
            ? null
            : $"'{key}' is read again only when something in it changes, and '{part.Source}' changes all the time; "
                + "write a schedule such as {values: [2, 3], at: [0, 8]}, or let an event set a state variable");

    private bool Allows(Term term, Node node, Func<Term, string?> objection)
    {
        var first = term.Parts().Select(objection).FirstOrDefault(message => message is not null);
        if (first is not null)
        {
            binder.Error(node, first);
        }

        return first is null;
    }

    private Value Checked(Term term, string key, Node node, Allowed? allowed)
    {
        context.Graph.OtherDraws.AddRange(term.Parts().OfType<Draw>());
        var needsGuard = term is not (Constant or Bounded) && allowed is not null && allowed != StateBinder.StateValue;
        var formula = new Formula(needsGuard ? allowed!.Guard(term, $"'{key}'", node.Place) : term, node.Place);
        context.Graph.Events.CheckSize([formula], node.Place);
        return new Value(formula);
    }
}
