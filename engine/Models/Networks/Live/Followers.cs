using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Simulazione.Models.EventGraphs.Description;
using Simulazione.Models.EventGraphs.Running;
using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Parts;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Networks.Live;

/// <summary>Something that is read again whenever what it reads has changed.</summary>
internal abstract class Follower
{
    /// <summary>Whether it is waiting for its <see cref="Update"/>.</summary>
    public bool IsQueued { get; set; }

    /// <summary>Set when something that it reads has changed. It is for the follower to clear.</summary>
    public bool IsStale { get; set; }

    /// <summary>True for a rule that acts on the network, and so must not see a job that is between two stations.</summary>
    public bool WaitsForRest { get; protected init; }

    /// <summary>The objects that an update touches.</summary>
    public virtual IEnumerable<object> Footprint => [this];

    /// <summary>The follower that is due after it.</summary>
    public Follower? NextDue { get; set; }

    public abstract void Update();

    /// <summary>Queues it, because a state variable or a list has changed.</summary>
    public virtual void StateChanged(Followers followers) => followers.Queue(this);
}

/// <summary>Knows who follows what, so that a change costs only those who read it.</summary>
internal sealed class Followers(World world, GraphLayout layout, int listCount)
{
    private readonly Follower[]?[] ofCell = new Follower[]?[layout.ListCell(listCount)];
    private readonly List<Follower>?[] ofStation = new List<Follower>?[world.Stations.Length];
    private readonly List<Follower>?[] ofResource = new List<Follower>?[world.Network.Resources.Count];
    private readonly Dictionary<int, List<Follower>> ofCellSoFar = [];
    private readonly List<Follower> all = [];
    private readonly HashSet<(int Station, Follower Follower)> readersOfServers = [];
    private DueList prompt;
    private DueList atRest;

    public bool HasWork => !prompt.IsEmpty || !atRest.IsEmpty;

    /// <summary>Lets a follower be told of changes in all that these values read.</summary>
    public void Add(Follower follower, IEnumerable<Value> values)
    {
        all.Add(follower);
        foreach (var term in values.SelectMany(value => value.Terms))
        {
            if (term is NetworkReading { IsOfJob: false } reading)
            {
                Enlist((reading.IsOfStation ? ofStation : ofResource)[reading.Index] ??= [], follower);
                if (reading.DependsOnServers)
                {
                    readersOfServers.Add((reading.Index, follower));
                }
            }
            else if (CellOf(term) is { } cell)
            {
                AddToCell(follower, cell);
            }
        }
    }

    /// <summary>Lets a follower be told of every change.</summary>
    public void AddToAll(Follower follower)
    {
        all.Add(follower);
        for (var station = 0; station < ofStation.Length; station++)
        {
            Enlist(ofStation[station] ??= [], follower);
            readersOfServers.Add((station, follower));
        }

        for (var cell = 0; cell < ofCell.Length; cell++)
        {
            AddToCell(follower, cell);
        }
    }

    /// <summary>Called once all the stations and followers exist.</summary>
    public void Connect()
    {
        foreach (var (cell, followers) in ofCellSoFar)
        {
            ofCell[cell] = [.. followers];
        }

        foreach (var station in world.Stations.Where(station => ofStation[station.Index] is not null))
        {
            Follower[] readers = [.. ofStation[station.Index]!];
            var ofServers = Array.FindAll(readers, reader => readersOfServers.Contains((station.Index, reader)));
            station.AddPart(new StationSignal(this, readers, ofServers));
        }
    }

    /// <summary>Has every follower read its values for a new replication.</summary>
    public void Reset()
    {
        prompt = atRest = default;
        foreach (var follower in all)
        {
            follower.IsQueued = false;
            Queue(follower);
        }
    }

    public void CellChanged(int cell)
    {
        foreach (var follower in ofCell[cell].AsSpan())
        {
            follower.StateChanged(this);
        }
    }

    public void ResourceChanged(int resource)
    {
        foreach (var follower in CollectionsMarshal.AsSpan(ofResource[resource]))
        {
            Queue(follower);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Queue(Follower follower, bool isStale = true)
    {
        follower.IsStale |= isStale;
        if (!follower.IsQueued)
        {
            follower.IsQueued = world.Mover.IsPending = true;
            (follower.WaitsForRest ? ref atRest : ref prompt).Add(follower);
        }
    }

    /// <summary>Updates one follower, if any is due.</summary>
    public bool TryUpdate(bool isAtRest)
    {
        if ((prompt.TakeFirst() ?? (isAtRest ? atRest.TakeFirst() : null)) is not { } follower)
        {
            return false;
        }

        follower.IsQueued = false;
        follower.Update();
        return true;
    }

    private static void Enlist(List<Follower> followers, Follower follower)
    {
        if (followers is not [.., var last] || last != follower)
        {
            followers.Add(follower);
        }
    }

    private void AddToCell(Follower follower, int cell) =>
        Enlist(CollectionsMarshal.GetValueRefOrAddDefault(ofCellSoFar, cell, out _) ??= [], follower);

    // An array's own cell holds its sum, and so changes with any element.
    private int? CellOf(Term term) => term switch
    {
        Variable variable => variable.Slot,
        Element { Index: Constant index } element => layout.FirstElement(element.Subject) + (int)index.Value,
        Element or (WholeArray and not Positions) => ((ModelTerm)term).Subject,
        ListSize or ListItem => layout.ListCell(((ModelTerm)term).Subject),
        _ => null,
    };

    private struct DueList
    {
        private Follower? first;
        private Follower? last;

        public readonly bool IsEmpty => first is null;

        public void Add(Follower follower)
        {
            follower.NextDue = null;
            if (first is null)
            {
                first = follower;
            }
            else
            {
                last!.NextDue = follower;
            }

            last = follower;
        }

        public Follower? TakeFirst()
        {
            var taken = first;
            first = taken?.NextDue;
            return taken;
        }
    }

    private sealed class StationSignal(Followers followers, Follower[] readers, Follower[] readersOfServers) : StationPart
    {
        private const int MostFetched = 4;

        public override IEnumerable<object> Footprint => [readers, .. readers.Take(MostFetched).SelectMany(reader => reader.Footprint)];

        public override void On(VisitStep step, ref Job job) => Queue(readers);

        public override void OnServersChanged() => Queue(readersOfServers);

        private void Queue(Follower[] due)
        {
            foreach (var reader in due)
            {
                followers.Queue(reader);
            }
        }
    }
}
