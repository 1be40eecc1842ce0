using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Events;

internal enum JobState : byte
{
    Gone,
    Moving,
    Waiting,

    /// <summary>It still waits, but outside the line: for a set-up, or as a member of a batch that is not being served.</summary>
    Chosen,
    Serving,
    Blocked,

    /// <summary>It has forked, and waits for its siblings to merge.</summary>
    Forked,
}

/// <summary>What the <see cref="Job.Destination"/> of a moving job is.</summary>
internal enum Way : byte
{
    ByRouter,
    ToTarget,
    ToKeptPlace,
}

[Flags]
internal enum StartState : byte
{
    /// <summary>It has not begun, and was not counted as delayed.</summary>
    NotBegun = 0,
    Delayed = 1,

    /// <summary>A server has chosen it, so it can no longer give up. This is added to one of the two above.</summary>
    Chosen = 2,
    Begun = 4,
}

internal struct Job
{
    public const int None = -1;

    /// <summary>The end of a plain visit reads just the fields in these first bytes, which then mostly lie in one cache line.</summary>
    public const int BytesReadOnLeaving = 56;

    public double Born;
    public double Arrived;
    public double Waited;

    /// <summary>Its waits in the visits that have ended.</summary>
    public double WaitedBefore;

    public int Number;
    public int Class;
    public int Station;

    /// <summary>The newest of the shared units that it holds.</summary>
    public int Holding;

    /// <summary>The fork that made it a sibling.</summary>
    public int Family;

    public JobState State;
    public StartState Start;

    /// <summary>How it is moving, what it means if that is out of the network, and where to.</summary>
    public Way Way;
    public Fate Fate;
    public int Destination;

    /// <summary>The calendar's slot for the end of its patience, while that runs.</summary>
    public int Deadline;

    /// <summary>The links of the list that it is in.</summary>
    public int Previous;
    public int Next;

    /// <summary>When it began to wait or to be blocked. Under processor sharing, the station's lag when it began.</summary>
    public double Since;

    /// <summary>NaN until it is drawn.</summary>
    public double Work;

    public double Remaining;

    /// <summary>Rises with every admission to any station.</summary>
    public long Ticket;

    /// <summary>Its slot in the ranked queue or the array that it is in.</summary>
    public int Slot;

    public int Server;
    public int ClassAfterService;
}
