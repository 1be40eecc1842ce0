using System.Runtime.CompilerServices;
using Simulazione.Models.Networks.Description;

namespace Simulazione.Models.Networks.Live;

/// <summary>What a live network keeps for each job: its attributes, its itinerary, and random numbers that it took on arrival.</summary>
internal sealed class JobValues(int width, Stop[] stops)
{
    private const int NoStop = -1;

    private double[] values = [];
    private Particulars[] particulars = [];
    private long made;

    public ref double this[int job, int slot] => ref values[(job * width) + slot];

    public void Reset() => made = 0;

    /// <summary>The number that the trace and messages know the job by.</summary>
    public long SerialOf(int job) => particulars[job].Serial;

    /// <summary>Clears the values of a job that is about to enter. It keeps its number only if it does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear(int job)
    {
        if (job >= particulars.Length)
        {
            Grow(job);
        }

        particulars[job] = new Particulars { Serial = made + 1, Next = NoStop, Heading = NoStop, Visiting = NoStop };
        for (var slot = 0; slot < width; slot++)
        {
            this[job, slot] = 0;
        }
    }

    public void CountNewJob() => made++;

    /// <summary>Clears the values of a job that is sure to enter, and counts it.</summary>
    public void Enter(int job)
    {
        Clear(job);
        CountNewJob();
    }

    public void CopyToSibling(int parent, int sibling)
    {
        Enter(sibling);
        Copy(parent, sibling);
    }

    public void Copy(int from, int to)
    {
        values.AsSpan(from * width, width).CopyTo(values.AsSpan(to * width));
        particulars[to] = particulars[from] with { Serial = particulars[to].Serial };
    }

    /// <summary>Its rank at its present station, under a discipline that fixes one on arrival.</summary>
    public ref double RankOf(int job) => ref particulars[job].Rank;

    public Stop? NextStop(int job) => particulars[job].Next is not NoStop and var stop ? stops[stop] : null;

    /// <summary>Moves the job's itinerary on to this stop, and gives its station.</summary>
    public int SetOffTo(int job, Stop stop)
    {
        (particulars[job].Next, particulars[job].Heading) = (stop.Next?.Number ?? NoStop, stop.Service is null ? NoStop : stop.Number);
        return stop.Station;
    }

    /// <summary>Begins a visit, which takes the service of the stop that the job was heading for.</summary>
    public void Arrive(int job) => (particulars[job].Visiting, particulars[job].Heading) = (particulars[job].Heading, NoStop);

    /// <summary>The number of the stop whose service this visit has, or a negative number.</summary>
    public int StopOfVisit(int job) => particulars[job].Visiting;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(int job)
    {
        Array.Resize(ref particulars, job + 16 + (job / 2));
        Array.Resize(ref values, particulars.Length * width);
    }

    private struct Particulars
    {
        public long Serial;
        public double Rank;

        // The numbers of three stops: the one after this visit, the one that it is on its way to, and the one whose service it has.
        public int Next;
        public int Heading;
        public int Visiting;
    }
}
