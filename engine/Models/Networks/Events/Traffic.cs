using System.Runtime.CompilerServices;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Measurement;
using Simulazione.Models.Networks.Routing;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Networks.Events;

/// <summary>A route as the traffic knows it.</summary>
/// <param name="MayBlock">
/// Whether one of its targets blocks when full, so that the choice is made before the job lets go of its server.
/// </param>
internal sealed record Outlet(int Number, Router Router, bool MayBlock);

/// <summary>
/// Brings jobs into the network, from station to station, and out. A job that has left a station is an arrival at the next, so it
/// waits here until the completions and abandonments of its instant are done. That also keeps long chains of moves off the stack.
/// </summary>
internal sealed class Traffic(World world)
{
    private const int Chosen = -1;

    private readonly Calendar calendar = world.Calendar;
    private readonly JobPool jobs = world.Jobs;
    private readonly SystemTally[] system = world.Ledger.System;
    private readonly List<Router> routers = [];
    private readonly Queue<Move> moves = new();
    private readonly Queue<(int Job, int Target)> unblocked = new();

    /// <summary>Whether <see cref="TryStep"/> may have something to do.</summary>
    public bool IsPending { get; set; }

    /// <summary>The run stops at the instant when this reaches 0.</summary>
    public long DeparturesLeft { get; set; }

    public bool StopsWhenEmpty { get; set; }

    /// <summary>Where no job can leave the network, every completed visit counts as a departure.</summary>
    public bool VisitsAreDepartures { get; } = !world.Flow.AnyLeavesServed;

    public Outlet CreateOutlet(Route route, VariateStream? chances)
    {
        routers.Add(Router.For(route, chances, world.Stations));
        var mayBlock = route.Targets.Any(target => target != Route.Exit && world.Network.Stations[target].Blocks);
        return new Outlet(routers.Count - 1, routers[^1], mayBlock);
    }

    public void Reset()
    {
        moves.Clear();
        unblocked.Clear();
        routers.ForEach(router => router.Reset());
        (IsPending, StopsWhenEmpty, DeparturesLeft) = (false, false, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Enter(int jobClass, string place)
    {
        var job = jobs.Add(jobClass, calendar.Now, Job.None);
        var tally = system[jobClass];
        tally.Entered++;
        tally.Present++;
        world.Trace?.Created("enter", place, job);
        return job;
    }

    /// <param name="fate">What it means if the route leads out of the network.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Send(int job, Outlet outlet, Fate fate)
    {
        if (outlet.Router.AlwaysExits)
        {
            Exit(job, fate);
        }
        else
        {
            Enqueue(job, outlet.Number, Route.Exit, fate, hasPlace: false);
        }
    }

    /// <param name="hasPlace">Whether the target keeps a place for it.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SendTo(int job, int target, bool hasPlace) => Enqueue(job, Chosen, target, Fate.Served, hasPlace);

    /// <summary>Lets a blocked job go to the place that is now kept for it.</summary>
    public void Unblock(int job, int target)
    {
        unblocked.Enqueue((job, target));
        IsPending = true;
    }

    /// <summary>Does one piece of what the last event left to do, unless another event of this instant comes first.</summary>
    public bool TryStep()
    {
        if (unblocked.Count > 0)
        {
            var (job, target) = unblocked.Dequeue();
            world.Stations[jobs[job].Station].Unblock(job);
            SendTo(job, target, hasPlace: true);
            return true;
        }

        if (world.Resources is { HasRequests: true } resources)
        {
            resources.Arbitrate();
            return true;
        }

        IsPending = moves.Count > 0;
        if (!IsPending || calendar.HasEarlierKindDue)
        {
            return false;
        }

        var move = moves.Dequeue();
        IsPending = moves.Count > 0;
        if (move.Router == Chosen)
        {
            Deliver(move.Job, move.Target, move.Fate, move.HasPlace);
        }
        else
        {
            Follow(move.Job, routers[move.Router], routers[move.Router].Pick(), move.Fate);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Follow(int job, Router router, int choice, Fate fate)
    {
        if (choice == Router.Everywhere)
        {
            world.Forks.Fork(job, router.Targets, fate);
        }
        else
        {
            Deliver(job, choice, fate, hasPlace: false);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Deliver(int job, int target, Fate fate, bool hasPlace)
    {
        if (target == Route.Exit)
        {
            Exit(job, fate);
        }
        else
        {
            world.Stations[target].Offer(job, hasPlace);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void ChangeClass(ref Job job, int newClass)
    {
        if (job.Family == Job.None)
        {
            system[job.Class].HandOver(system[newClass], calendar.Now - job.Born);
        }

        job.Class = newClass;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CountDeparture()
    {
        if (--DeparturesLeft == 0)
        {
            calendar.StopAfter(calendar.Now);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Exit(int number, Fate fate)
    {
        ref var job = ref jobs[number];
        world.Trace?.Exited(number, fate);
        if (job.Family != Job.None)
        {
            world.Forks.Lose(number, fate);
            return;
        }

        system[job.Class].Leave(fate, calendar.Now - job.Born);
        if (fate == Fate.Served)
        {
            CountDeparture();
        }

        Discard(number);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Discard(int job)
    {
        world.Resources?.ReleaseAll(job);
        jobs.Remove(job);
        if (StopsWhenEmpty && jobs.Count == 0)
        {
            calendar.StopAfter(calendar.Now);
        }
    }

    public void SendOut(int job, Fate fate) => Enqueue(job, Chosen, Route.Exit, fate, hasPlace: false);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Enqueue(int job, int router, int target, Fate fate, bool hasPlace)
    {
        jobs[job].State = JobState.Moving;
        moves.Enqueue(new Move(job, router, target, fate, hasPlace));
        IsPending = true;
    }

    /// <param name="Router">The router that will choose, or <see cref="Chosen"/> when the target is settled.</param>
    private readonly record struct Move(int Job, int Router, int Target, Fate Fate, bool HasPlace);
}
