using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Parts;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Description;

/// <summary>
/// Something that a network uses. Every shortcut and every formula lists the features that it accepts and declines all others, so a new
/// feature runs on the event kernel, with no exact values and no verdict on stability, until someone shows that more is right.
/// </summary>
internal abstract record Feature
{
    /// <summary>A clause that can follow "because", for saying why a formula or a method does not apply.</summary>
    public virtual string Reason => "the network uses a rule that no formula covers";

    /// <summary>The features inside it: the routes of a conditional route, and every <see cref="Value"/> that it reads.</summary>
    protected virtual IEnumerable<Feature?> Within => [];

    /// <summary>These features and all those inside them. A value that is not live is no feature, and is left out.</summary>
    public static IEnumerable<Feature> AllIn(IEnumerable<Feature?> features) => features.OfType<Feature>()
        .Where(feature => feature is not Value { Formula: null }).SelectMany(feature => AllIn(feature.Within).Prepend(feature));
}

/// <summary>A feature of a station that the event kernel carries out in a <see cref="StationPart"/> of its own.</summary>
internal abstract record StationFeature : Feature
{
    /// <summary>Whether its part can turn an arrival away.</summary>
    public virtual bool CanRefuse => false;

    /// <summary>Whether its part can keep a job from beginning although a server is free.</summary>
    public virtual bool HoldsJobsBack => false;

    /// <summary>Whether its part can make a waiting job give up.</summary>
    public virtual bool MakesJobsGiveUp => false;

    /// <summary>Whether its part works on the servers, so that a mere count of them is not enough.</summary>
    public virtual bool NeedsService => false;

    /// <summary>The random streams that its part draws from, named within the station.</summary>
    public virtual IEnumerable<RandomInput> InputsIn(Network network) => [];

    public abstract StationPart CreatePart(World world, StationNode station);
}

// The features below stand for settings that the description keeps as plain properties, because theory and structure read them too.
internal sealed record Shifts(Schedule Servers) : Feature
{
    public override string Reason => Servers.Followed is null ? "the servers follow a schedule" : "the number of servers is live";

    protected override IEnumerable<Feature> Within => Value.In(Servers);
}

internal sealed record OwnSpeeds : Feature
{
    public override string Reason => "the servers have speeds of their own";
}

/// <param name="Seizes">False where jobs only give units back.</param>
internal sealed record ResourceUse(bool Seizes) : Feature
{
    public override string Reason => "jobs need a shared resource";
}

internal sealed record LimitedRoom : Feature;

internal sealed record Preempting : Feature;

internal sealed record Impatience : Feature;

internal sealed record Backlog : Feature
{
    public override string Reason => "jobs have waited since before time 0";
}
