namespace Simulazione.Models.Scheduling;

/// <summary>An event that can be due at one time. Its owner keeps the notice and sets it again, so no event is ever allocated.</summary>
internal abstract class EventNotice
{
    protected EventNotice(EventCalendar calendar, EventRank rank) => (Rank, Number) = (rank, calendar.Register(this));

    public int Number { get; }

    public EventRank Rank { get; set; }

    /// <summary>Its place in the calendar while it is set.</summary>
    public int Slot { get; set; } = WinnerTree.NoSlot;

    /// <summary>The number of the job that it concerns, or −1. It tells which job to prefetch.</summary>
    public int Job { get; set; } = -1;

    /// <summary>The number of a station and class that it is likely to concern, or −1. It tells what else to prefetch.</summary>
    public int Place { get; init; } = -1;

    public abstract void Fire();
}

/// <summary>A notice for the rarer events, which need no class of their own.</summary>
internal sealed class ActionNotice(EventCalendar calendar, EventRank rank, Action action) : EventNotice(calendar, rank)
{
    public override void Fire() => action();
}
