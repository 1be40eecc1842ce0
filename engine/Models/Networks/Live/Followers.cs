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
    private readonly Queue<Follower> prompt = new();
    private readonly Queue<Follower> atRest = new();

    public bool HasWork => prompt.Count + atRest.Count > 0;

    /// <summary>Lets a follower be told of changes in all that these values read.</summary>
    public void Add(Follower follower, IEnumerable<Value> values)
    {
        all.Add(follower);
        foreach (var term in values.SelectMany(value => value.Terms))
        {
            if (term is NetworkReading { IsOfJob: false } reading)
            {
                Enlist((reading.IsOfStation ? ofStation : ofResource)[reading.Index] ??= [], follower);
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
            station.AddPart(new StationSignal(this, [.. ofStation[station.Index]!]));
        }
    }

    /// <summary>Has every follower read its values for a new replication.</summary>
    public void Reset()
    {
        prompt.Clear();
        atRest.Clear();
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
            (follower.WaitsForRest ? atRest : prompt).Enqueue(follower);
        }
    }

    /// <summary>Updates one follower, if any is due.</summary>
    public bool TryUpdate(bool isAtRest)
    {
        if (!prompt.TryDequeue(out var follower) && !(isAtRest && atRest.TryDequeue(out follower)))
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

    private sealed class StationSignal(Followers followers, Follower[] readers) : StationPart
    {
        public override void On(VisitStep step, ref Job job) => OnServersChanged();

        public override void OnServersChanged()
        {
            foreach (var reader in readers)
            {
                followers.Queue(reader);
            }
        }
    }
}
