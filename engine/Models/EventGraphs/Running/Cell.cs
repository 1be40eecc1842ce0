using System.Runtime.CompilerServices;
using Simulazione.Models.Seam;

namespace Simulazione.Models.EventGraphs.Running;

/// <summary>One number of the state, with its statistics, which are brought up to date only when it changes.</summary>
internal struct Cell
{
    public double Value;
    public double Since;
    public double Area;
    public double Peak;
    public ISeriesObserver? Observer;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(double value, double now)
    {
        var (old, held) = (Value, now - Since);
        Area += old * held;
        Since = now;
        Value = value;
        if (Observer is not null && held > 0)
        {
            Observer.Record(old, held);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NotePeak() => Peak = double.MaxNative(Peak, Value);
}

/// <summary>The values of one observation since they were last collected.</summary>
internal struct ObservationSum
{
    public double Sum;
    public long Count;
    public ISeriesObserver? Observer;
}
