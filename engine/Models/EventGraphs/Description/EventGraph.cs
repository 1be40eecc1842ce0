using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;
using Simulazione.Probability.Distributions;

namespace Simulazione.Models.EventGraphs.Description;

/// <summary>
/// A Schruben event graph. Terms and edges refer to states, lists, inputs, observations and events by their positions here.
/// </summary>
/// <param name="Step">The tick of a fixed-step clock; null when the clock jumps from event to event.</param>
internal sealed record EventGraph(
    IReadOnlyList<StateVariable> States,
    IReadOnlyList<string> Lists,
    IReadOnlyList<GraphInput> Inputs,
    IReadOnlyList<string> Observations,
    IReadOnlyList<Edge> Start,
    IReadOnlyList<GraphEvent> Events,
    double? Step = null)
{
    /// <summary>Actions that give state variables their random starting values, in order.</summary>
    public IReadOnlyList<Statement> Setup { get; init; } = [];

    /// <summary>The expressions that a network around this graph reads. They are compiled with the events.</summary>
    public IReadOnlyList<Formula> HostFormulas { get; init; } = [];

    public IEnumerable<Edge> Edges => Start.Concat(Events.SelectMany(graphEvent => graphEvent.Schedule));

    public IEnumerable<Formula> Formulas =>
        StartFormulas.Concat(Events.SelectMany(graphEvent => graphEvent.Formulas)).OfType<Formula>().Concat(HostFormulas);

    public IEnumerable<Formula?> StartFormulas =>
        Setup.SelectMany(statement => new[] { statement.Target, statement.Value }).Concat(Start.SelectMany(edge => edge.Formulas));
}

/// <param name="Initial">One value, or an array's elements.</param>
internal sealed record StateVariable(string Name, IReadOnlyList<double> Initial, bool IsArray = false)
{
    /// <summary>Whether each replication draws its own starting value, for which <see cref="Initial"/> only keeps a place.</summary>
    public bool IsDrawn { get; init; }
}

internal sealed record GraphInput(string Name, Distribution Distribution);

internal sealed record GraphEvent(string Name, SourcePlace Place)
{
    public IReadOnlyList<string> Takes { get; init; } = [];

    /// <summary>
    /// True for a body that a network runs for a job, such as <c>on_start</c>. No edge leads to it, and it has no metrics.
    /// </summary>
    public bool IsForJob { get; init; }

    /// <summary>The condition of an activity, which no edge schedules.</summary>
    public Formula? When { get; init; }

    public IReadOnlyList<Statement> Do { get; init; } = [];

    public IReadOnlyList<Observation> Observe { get; init; } = [];

    public IReadOnlyList<Cancellation> Cancel { get; init; } = [];

    public IReadOnlyList<Edge> Schedule { get; init; } = [];

    public Formula? Stop { get; init; }

    /// <summary>Every place for a formula, in the order in which they run; null where none was written.</summary>
    public IEnumerable<Formula?> Formulas =>
    [
        When,
        .. Do.SelectMany(statement => new[] { statement.Target, statement.Value }),
        .. Observe.Select(observation => observation.Value),
        .. Cancel.Select(cancellation => cancellation.If),
        .. Schedule.SelectMany(edge => edge.Formulas),
        Stop,
    ];
}

/// <param name="Target">A state variable, an element, or a list to push on; null to drop the value, as in a bare <c>pop(list)</c>.</param>
/// <param name="Update">Combines the old value with the new, for <c>+=</c> and <c>-=</c>.</param>
internal sealed record Statement(Formula? Target, Formula Value, Operator? Update = null);

internal sealed record Observation(int Index, Formula Value);

internal sealed record Cancellation(int Event, Formula? If);

internal sealed record Edge(int Event)
{
    public Formula? If { get; init; }

    public Formula? After { get; init; }

    public double Priority { get; init; }

    public IReadOnlyList<Formula> With { get; init; } = [];

    public IEnumerable<Formula?> Formulas => [If, After, .. With];
}
