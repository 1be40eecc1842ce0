using System.Runtime.CompilerServices;
using Simulazione.Models.EventGraphs.Running;
using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Events;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Networks.Live;

/// <summary>Reads a live value, for the job in hand if it needs one.</summary>
internal readonly struct LiveReader(NetworkMachine machine, ValueCode code)
{
    private readonly Func<GraphMachine, double[], int, double> shape = code.Shape;
    private readonly int firstTerm = code.FirstTerm;

    public double[] Constants { get; } = machine.Constants[code.FirstTerm..(code.FirstTerm + code.TermCount)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Read() => shape(machine, Constants, firstTerm);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ReadFor(int job)
    {
        machine.Job = job;
        return shape(machine, Constants, firstTerm);
    }
}

/// <summary>Reads a <see cref="Value"/> of either sort.</summary>
internal sealed class ValueReader
{
    private readonly VariateStream? stream;
    private readonly LiveReader live;

    /// <param name="stream">The stream of a value that is not live.</param>
    public ValueReader(Value value, VariateStream? stream, NetworkMachine? machine) =>
        (this.stream, live) = value.Formula is null ? (stream, default(LiveReader)) : (null, machine!.ReaderOf(value));

    public double Next(int job = Job.None) => stream?.Next() ?? live.ReadFor(job);
}

/// <summary>Reads a <see cref="Condition"/>, and says when it must be read again.</summary>
internal sealed class ConditionReader(Condition condition, NetworkMachine machine)
{
    private readonly LiveReader test = machine.ReaderOf(condition.Test);
    private readonly LiveReader? wake = condition.Wake is null ? null : machine.ReaderOf(condition.Wake);

    // Somewhat more than the rounding of a time on the grid.
    private double Moment => 1e-14 * Math.Max(1, Math.Abs(machine.Now));

    /// <summary>Whether it holds now or from just after now, so that <c>job.waited > 5</c> takes effect at a wait of 5.</summary>
    public bool Holds(int job) => test.ReadFor(job) != 0 || (wake is not null && ReadJustAfter(test) != 0);

    /// <summary>When it may next change by the passing of time alone, or infinity.</summary>
    public double WakesAt(int job)
    {
        if (wake is not { } wait)
        {
            return double.PositiveInfinity;
        }

        // Counted from now, whole numbers stay whole and so keep their ties. That misleads only when something tips over just now.
        var (fromNow, fromJustAfter) = (wait.ReadFor(job), ReadJustAfter(wait) + Moment);
        return machine.Now + (fromNow > Moment && Math.Abs(fromNow - fromJustAfter) < Moment + (1e-14 * fromNow) ? fromNow : fromJustAfter);
    }

    private double ReadJustAfter(LiveReader reader)
    {
        machine.Lead = Moment;
        var value = reader.Read();
        machine.Lead = 0;
        return value;
    }
}
