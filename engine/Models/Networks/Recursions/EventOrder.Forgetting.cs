namespace Simulazione.Models.Networks.Recursions;

// Keeps the history short, however long the run.
internal sealed partial class EventOrder
{
    private const int FewestToForget = 16_384;
    private const int Unneeded = -1;

    private readonly Buffer<int> newNumbers = new();
    private readonly Buffer<int> past = new();
    private readonly Buffer<int> future = new();
    private readonly Buffer<double> pastTimes = new();
    private Buffer<Event> kept = new();
    private int forgetsAt;

    public bool IsDueToForget => events.Count >= forgetsAt;

    /// <summary>Drops the history, and keeps of it only the order of the events that are still needed.</summary>
    /// <param name="horizon">Every event yet to be added is later than this.</param>
    /// <param name="renumber">Puts every event that is held elsewhere through the function that it is given.</param>
    public void ForgetUpTo(double horizon, Action<Func<int, int>> renumber)
    {
        newNumbers.Clear();
        newNumbers.Extend(events.Count).Fill(Unneeded);
        Need(Beginning);
        renumber(Need);
        ListNeeded(horizon);
        SortPast();
        kept.Clear();
        foreach (var number in past.Items)
        {
            Keep(number, new Event(events[number].Time, Phase.Entry, Beginning));
        }

        foreach (var number in future.Items)
        {
            Keep(number, events[number] with { Cause = newNumbers[events[number].Cause] });
        }

        (events, kept) = (kept, events);
        renumber(number => newNumbers[number]);
        Array.Clear(remembered);
        forgetsAt = FewestToForget + (3 * events.Count);
    }

    private int Need(int number) => newNumbers[number] = number;

    private void Keep(int number, Event keptAs)
    {
        newNumbers[number] = kept.Count;
        kept.Append() = keptAs;
    }

    // An event that is yet to happen needs its cause too, which was added before it.
    private void ListNeeded(double horizon)
    {
        past.Clear();
        future.Clear();
        for (var number = events.Count; (number = newNumbers.Items[..number].LastIndexOfAnyExcept(Unneeded)) >= 0;)
        {
            if (events[number].Time <= horizon)
            {
                past.Append() = number;
            }
            else
            {
                future.Append() = number;
                Need(events[number].Cause);
            }
        }

        future.Items.Reverse();
    }

    // One instant after the other, so that each walk finds the verdicts of the instant before.
    private void SortPast()
    {
        pastTimes.Clear();
        foreach (var number in past.Items)
        {
            pastTimes.Append() = events[number].Time;
        }

        pastTimes.Items.Sort(past.Items);
        Comparison<int> byOrder = (one, other) => one == other ? 0 : Precedes(one, other) ? -1 : 1;
        for (var start = 0; start < past.Count;)
        {
            var count = pastTimes.Items[start..].IndexOfAnyExcept(pastTimes[start]) is >= 0 and var tied ? tied : past.Count - start;
            past.Items.Slice(start, count).Sort(byOrder);
            start += count;
        }
    }
}
