using System.Runtime.InteropServices;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Live;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Networks.Routing;

// These read the job in hand, which the caller has set on the machine.
internal sealed class ConditionalRouter(ConditionalRoute route, VariateStream? chances, World world) : Router(route)
{
    private readonly LiveReader condition = world.Machine!.ReaderOf(route.If);
    private readonly Router then = world.Mover.CreateRouter(route.Then, chances);
    private readonly Router otherwise = world.Mover.CreateRouter(route.Else, chances);
    private bool held;

    public override Router Chooser => (held ? then : otherwise).Chooser;

    protected override int Choose() => ((held = condition.Read() != 0) ? then : otherwise).Pick();
}

internal sealed class LowestValueRouter(LowestValueRoute route, VariateStream chances, NetworkMachine machine) : Router(route)
{
    private readonly LiveReader[] values = [.. route.Values.Select(machine.ReaderOf)];
    private readonly int[] tied = new int[route.Targets.Count];

    protected override int Choose()
    {
        var (lowest, ties) = (double.PositiveInfinity, 0);
        for (var branch = 0; branch < values.Length; branch++)
        {
            var value = values[branch].Read();
            if (value < lowest)
            {
                (lowest, ties) = (value, 0);
            }

            if (value == lowest)
            {
                tied[ties++] = Targets[branch];
            }
        }

        // Drawn even without a tie, so that a job keeps its number when the design changes.
        return tied[Math.Min((int)(chances.Next() * ties), ties - 1)];
    }
}

internal sealed class LiveRandomRouter(LiveRandomRoute route, VariateStream chances, NetworkMachine machine) : Router(route)
{
    private readonly LiveChoice choice = new(route.Probabilities, route.Targets.ToList().IndexOf(Route.Exit), machine);

    protected override int Choose() => Targets[choice.Pick(chances.Next())];
}

internal sealed class CountedForkRouter(ForkRoute route, NetworkMachine machine) : Router(route)
{
    private readonly LiveReader[] counts = [.. route.Counts!.Select(machine.ReaderOf)];
    private readonly List<int> siblings = [];

    public override ReadOnlySpan<int> Siblings()
    {
        siblings.Clear();
        for (var branch = 0; branch < counts.Length; branch++)
        {
            for (var count = counts[branch].Read(); count > 0; count--)
            {
                siblings.Add(Targets[branch]);
            }
        }

        return CollectionsMarshal.AsSpan(siblings);
    }
}

internal sealed class ItineraryRouter(ItineraryRoute route, NetworkMachine machine) : Router(route)
{
    private readonly Stop first = route.First;

    protected override int Choose() => machine.JobValues.SetOffTo(machine.Job, first);
}

internal sealed class NextStopRouter(NextStopRoute route, VariateStream? chances, World world) : Router(route)
{
    private readonly Router choice = world.Mover.CreateRouter(route.Choice, chances);
    private readonly NetworkMachine machine = world.Machine!;

    protected override int Choose() => choice.Pick() is not Route.Next and var target ? target
        : machine.JobValues.NextStop(machine.Job) is { } stop ? machine.JobValues.SetOffTo(machine.Job, stop)
        : Route.Exit;
}
