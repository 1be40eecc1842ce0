namespace Simulazione.Models.Networks.Events;

/// <summary>Something that can be due at one time. Its owner keeps it and sets it again, so no event is ever allocated.</summary>
internal abstract class Alarm
{
    protected Alarm(Calendar calendar, EventKind kind)
    {
        Kind = kind;
        Number = calendar.Register(this);
    }

    public int Number { get; }

    public EventKind Kind { get; }

    /// <summary>Its place in the calendar while it is set.</summary>
    public int Slot { get; set; } = WinnerTree.NoSlot;

    /// <summary>The job that it concerns, if any.</summary>
    public int Job { get; set; } = Events.Job.None;

    public abstract void Fire();
}

/// <summary>An alarm for the rarer events, which need no class of their own.</summary>
internal sealed class ActionAlarm(Calendar calendar, EventKind kind, Action action) : Alarm(calendar, kind)
{
    public override void Fire() => action();
}
