using Simulazione.Models.Networks.Description;

namespace Simulazione.Models.Networks.Exact.Traffic;

/// <summary>What comes to a station from outside its loop.</summary>
internal sealed class Inflow
{
    private int streams;

    public FlowTraits Traits { get; private set; } = FlowTraits.All;

    /// <summary>The source that sends all its jobs here, when nothing else comes.</summary>
    public Source? SoleSource { get; private set; }

    /// <summary>Work that was counted here, but that a shortest-queue route would send elsewhere if this queue grew.</summary>
    public double Relief { get; set; }

    public void Add(FlowTraits traits, Source? source)
    {
        Traits &= traits;
        SoleSource = ++streams == 1 ? source : null;
    }
}
