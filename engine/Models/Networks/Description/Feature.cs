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
}

/// <summary>A feature of a station that the event kernel carries out in a <see cref="StationPart"/> of its own.</summary>
internal abstract record StationFeature : Feature
{
    /// <summary>Whether its part can turn an arrival away.</summary>
    public virtual bool CanRefuse => false;

    /// <summary>The random streams that its part draws from, named within the station.</summary>
    public virtual IEnumerable<RandomInput> Inputs => [];

    public abstract StationPart CreatePart(World world, StationNode station);
}

// The features below stand for settings that the description keeps as plain properties, because theory and structure read them too.
internal sealed record Shifts : Feature
{
    public override string Reason => "the servers follow a schedule";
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
