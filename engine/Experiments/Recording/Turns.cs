namespace Simulazione.Experiments.Recording;

/// <summary>Lets the items of a parallel loop write one after the other, in their order.</summary>
internal sealed class Turns
{
    private readonly object gate = new();
    private int current;
    private int firstFailed = int.MaxValue;

    /// <exception cref="OperationCanceledException">An earlier item failed, so the turn will never come.</exception>
    public void Await(int item)
    {
        lock (gate)
        {
            while (current != item)
            {
                _ = firstFailed < item ? throw new OperationCanceledException() : Monitor.Wait(gate);
            }
        }
    }

    /// <summary>Does an item's work, and then passes the turn on.</summary>
    public void Take(int item, Action work)
    {
        var isDone = false;
        try
        {
            work();
            Await(item);
            isDone = true;
        }
        finally
        {
            lock (gate)
            {
                (current, firstFailed) = isDone ? (item + 1, firstFailed) : (current, Math.Min(firstFailed, item));
                Monitor.PulseAll(gate);
            }
        }
    }
}
