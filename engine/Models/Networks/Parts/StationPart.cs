using Simulazione.Models.Networks.Events;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Parts;

/// <summary>
/// What one optional feature does at one station. A station that has no parts pays nothing for them. A part may change the job in hand,
/// but must not move jobs while it is told of a step.
/// </summary>
internal abstract class StationPart
{
    /// <summary>The other objects that it touches at every visit, for the <see cref="Lookahead"/> to fetch.</summary>
    public virtual IEnumerable<object> Footprint => [];

    /// <summary>Called before every replication.</summary>
    public virtual void Reset()
    {
    }

    /// <summary>
    /// Asked of every job offered, even one that is refused anyway, so that a job keeps its numbers when the design changes.
    /// </summary>
    public virtual bool Refuses(ref Job job) => false;

    /// <summary>Asked before the station chooses its next job, if the feature holds jobs back. False lets none begin.</summary>
    public virtual bool IsReady() => true;

    /// <summary>Asked of the job whose turn it is, if the feature holds jobs back.</summary>
    public virtual bool LetsStart(in Job job) => true;

    /// <summary>Told after a shift, a failure, a repair or a change of speed.</summary>
    public virtual void OnServersChanged()
    {
    }

    /// <summary>Told of each step of each visit, once the station's counts include it.</summary>
    public virtual void On(VisitStep step, ref Job job)
    {
    }
}
