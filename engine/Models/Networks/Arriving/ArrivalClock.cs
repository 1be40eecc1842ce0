namespace Simulazione.Models.Networks.Arriving;

/// <summary>The times of one flow's arrivals, for either kernel.</summary>
internal abstract class ArrivalClock
{
    /// <summary>Whether <see cref="Keeps"/> can say no.</summary>
    public virtual bool Thins => false;

    public abstract void Start(double horizon);

    /// <summary>The next time, never before the last; infinite when there is none.</summary>
    public abstract double NextTick();

    /// <summary>Whether the tick is an arrival. Asked once for each tick in turn, when the run gets there.</summary>
    public virtual bool Keeps(double tick) => true;

    /// <summary>Writes the next ticks, up to and including the first that is after <paramref name="until"/>, and says how many.</summary>
    public virtual int Fill(Span<double> ticks, double until)
    {
        for (var index = 0; index < ticks.Length; index++)
        {
            if ((ticks[index] = NextTick()) > until)
            {
                return index + 1;
            }
        }

        return ticks.Length;
    }
}
