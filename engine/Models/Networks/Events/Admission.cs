using System.Globalization;
using System.Runtime.CompilerServices;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Structure;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Networks.Events;

/// <summary>A station's door: its capacity, early drop and balking, and the jobs blocked upstream until there is room.</summary>
internal sealed class Admission(World world, int index, Station station)
{
    private readonly int capacity = station.Capacity ?? int.MaxValue;
    private readonly RandomEarlyDrop? red = station.Red;
    private readonly Formula? balk = station.Balk;
    private readonly VariateStream? redChances = world.Streams.Find(station.Name, NetworkInputs.Red);
    private readonly VariateStream? balkChances = world.Streams.Find(station.Name, NetworkInputs.Balk);
    private JobList blocked = new();
    private double averagePresent;

    public bool BlocksWhenFull { get; } = station.Blocks;

    /// <summary>Places kept for jobs that are on their way.</summary>
    public int Kept { get; set; }

    /// <summary>The job that has been blocked longest; the others follow by their links.</summary>
    public int FirstBlocked => blocked.First;

    public void Reset() => (blocked, Kept, averagePresent) = (new JobList(), 0, 0);

    public bool HasRoom(int present) => present + Kept < capacity;

    // Each test draws for every arrival, so that a job keeps its numbers when the design changes.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Refuses(int present) =>
        !HasRoom(present) | (red is not null && DropsEarly(red, present)) | (balk is not null && Balks(balk, present));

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
    private bool DropsEarly(RandomEarlyDrop curve, int present)
    {
        averagePresent = ((1 - curve.Weight) * averagePresent) + (curve.Weight * present);
        var chance = redChances!.Next();
        return averagePresent >= curve.Max || chance * (curve.Max - curve.Min) < curve.Probability * (averagePresent - curve.Min);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Balks(Formula formula, int present)
    {
        var probability = formula.Evaluate(present);
        if (probability is >= -1e-12 and <= 1 + 1e-12)
        {
            return balkChances!.Next() < probability;
        }

        throw new ModelFaultException(formula.Place, string.Create(
            CultureInfo.InvariantCulture,
            $"'balk' is {probability:G6} with n = {present} at time {world.Calendar.Now:G6}, but a probability lies from 0 to 1; "
            + $"write min(1, max(0, {formula.Text}))"));
    }
}
