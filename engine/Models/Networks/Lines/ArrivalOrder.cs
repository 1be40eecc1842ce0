using Simulazione.Models.Networks.Events;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Lines;

/// <summary>
/// Some of a station's jobs in order of arrival, whatever line they wait in. Any of them can be taken out in constant time.
/// </summary>
internal sealed class ArrivalOrder
{
    private (int Older, int Newer)[] links = [];
    private int oldest;
    private int newest;

    public int Count { get; private set; }

    public int Oldest => oldest;

    public int Newest => newest;

    public int OlderThan(int job) => links[job].Older;

    public void Reset() => (oldest, newest, Count) = (Job.None, Job.None, 0);

    public void Add(int job)
    {
        if (job >= links.Length)
        {
            Array.Resize(ref links, 2 * (job + 8));
        }

        links[job] = (newest, Job.None);
        (newest == Job.None ? ref oldest : ref links[newest].Newer) = job;
        (newest, Count) = (job, Count + 1);
    }

    public void Remove(int job)
    {
        var (older, newer) = links[job];
        (newer == Job.None ? ref newest : ref links[newer].Older) = older;
        (older == Job.None ? ref oldest : ref links[older].Newer) = newer;
        Count--;
    }

    /// <summary>Whether this step ends a job's first wait in the line: a server has chosen it, or it has left.</summary>
    public static bool EndsFirstWait(VisitStep step, in Job job) =>
        step is VisitStep.Choose or VisitStep.Start or VisitStep.Abandon or VisitStep.Displace && job.Start <= StartState.Delayed;
}
