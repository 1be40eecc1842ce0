using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Routing;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Networks.Description;

/// <summary>A route that reads the job or the state of the network.</summary>
internal abstract record LiveRoute(IReadOnlyList<int> Targets) : Route(Targets)
{
    public override string Reason => "a route looks at the job or at the state of the network";
}

internal sealed record ConditionalRoute(Value If, Route Then, Route Else) : LiveRoute([.. Then.Targets, .. Else.Targets])
{
    public override bool NeedsChance => Then.NeedsChance || Else.NeedsChance;

    protected override IEnumerable<Feature> Within => [If, Then, Else];

    public override string LabelOf(int branch) => branch < Then.Targets.Count ? $"if {If.Formula!.Term.Source}" : "else";

    public override Router CreateRouter(VariateStream? chances, World? world) => new ConditionalRouter(this, chances, world!);
}

/// <param name="Values">One for each target.</param>
internal sealed record LowestValueRoute(IReadOnlyList<int> Targets, IReadOnlyList<Value> Values) : LiveRoute(Targets)
{
    public override bool NeedsChance => true;

    protected override IEnumerable<Feature> Within => Values;

    public override string LabelOf(int branch) => $"lowest {Values[branch].Formula!.Term.Source}";

    public override Router CreateRouter(VariateStream? chances, World? world) => new LowestValueRouter(this, chances!, world!.Machine!);
}

/// <param name="Targets">The exit is among them, and takes the remainder too.</param>
/// <param name="Probabilities">One for each target, but for an exit that was not written.</param>
internal sealed record LiveRandomRoute(IReadOnlyList<int> Targets, IReadOnlyList<Value> Probabilities) : LiveRoute(Targets)
{
    public override bool NeedsChance => true;

    protected override IEnumerable<Feature> Within => Probabilities;

    public override string LabelOf(int branch) => branch < Probabilities.Count ? $"{Probabilities[branch].Formula!.Term.Source}" : "else";

    public override Router CreateRouter(VariateStream? chances, World? world) => new LiveRandomRouter(this, chances!, world!.Machine!);
}

/// <summary>One stop of an itinerary.</summary>
/// <param name="number">Its number among all the stops of the network.</param>
/// <param name="label">What a diagram writes on the arrow that leads to it.</param>
/// <param name="service">Replaces the station's service for this visit.</param>
internal sealed class Stop(int number, string label, int station, Value? service, Stop? next)
{
    public int Number => number;

    public string Label => label;

    public int Station => station;

    public Value? Service => service;

    public Stop? Next => next;
}

/// <summary>Gives the job an itinerary, in place of any that it had, and sends it to the first stop.</summary>
internal sealed record ItineraryRoute(Stop First) : LiveRoute([First.Station])
{
    public override string Reason => "jobs follow itineraries";

    public IEnumerable<Stop> Stops
    {
        get
        {
            for (var stop = First; stop is not null; stop = stop.Next)
            {
                yield return stop;
            }
        }
    }

    protected override IEnumerable<Feature?> Within => Stops.Select(stop => stop.Service);

    public override string LabelOf(int branch) => First.Label;

    public override Router CreateRouter(VariateStream? chances, World? world) => new ItineraryRouter(this, world!.Machine!);
}

/// <summary>A route that can choose <see cref="Route.Next"/>.</summary>
/// <param name="LaterStops">Every station that is a stop, other than the first, of any itinerary.</param>
internal sealed record NextStopRoute(Route Choice, IReadOnlyList<int> LaterStops)
    : LiveRoute([.. Choice.Targets.Where(target => target != Next).Concat(LaterStops).Append(Exit).Distinct()])
{
    public override string Reason => "jobs follow itineraries";

    public override bool NeedsChance => Choice.NeedsChance;

    // The choice itself stays hidden, since its targets are not all stations.
    protected override IEnumerable<Feature> Within => AllIn([Choice]).OfType<Value>();

    public override string? LabelOf(int branch) => null;

    public override Router CreateRouter(VariateStream? chances, World? world) => new NextStopRouter(this, chances, world!);
}
