using System.Runtime.CompilerServices;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Parts;

namespace Simulazione.Models.Networks.Events;

/// <summary>A station's door: its capacity, the parts that can refuse a job, and the jobs blocked upstream until there is room.</summary>
internal sealed class Admission(World world, int index, Station station, StationPart[] screens)
{
    private readonly PushOut.Part? pushOut = screens.OfType<PushOut.Part>().FirstOrDefault();
    private JobList blocked = new();

    public int Capacity { get; set; } = station.Capacity ?? int.MaxValue;

    public bool BlocksWhenFull { get; } = station.Blocks;

    /// <summary>Places kept for jobs that are on their way.</summary>
    public int Kept { get; set; }

    /// <summary>The job that has been blocked longest; the others follow by their links.</summary>
    public int FirstBlocked => blocked.First;

    public void Reset() => (blocked, Kept) = (new JobList(), 0);

    public bool HasRoom(int present) => present + Kept < Capacity;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Refuses(int present, ref Job job) => screens.Length == 0 ? !HasRoom(present) : RefusesByRules(present, ref job);

    public void Block(ref Job job) => blocked.AddLast(world.Jobs, ref job);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void LetInBlocked(int present)
    {
        while (blocked.Count > 0 && HasRoom(present))
        {
            LetInFirst();
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void LetInFirst()
    {
        Kept++;
        world.Mover.Unblock(ref blocked.TakeFirst(world.Jobs), index);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool RefusesByRules(int present, ref Job job)
    {
        var isRefused = false;
        foreach (var screen in screens)
        {
            isRefused |= screen.Refuses(ref job);
        }

        return isRefused || !(HasRoom(present) || pushOut?.MakesRoomFor(job) == true);
    }
}
