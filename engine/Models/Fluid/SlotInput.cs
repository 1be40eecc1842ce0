using Simulazione.Models.Seam;
using Simulazione.Probability.Distributions;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Fluid;

/// <summary>An amount per slot: the input of a fluid buffer, or the counts of a network's source.</summary>
internal abstract class SlotInput
{
    public abstract double Mean { get; }

    public abstract bool IsLongRangeDependent { get; }

    /// <summary>A few words for a diagram.</summary>
    public abstract string Caption { get; }

    /// <summary>The law of one slot's amount, or a close stand-in; null where it is not known.</summary>
    public abstract Distribution? Marginal { get; }

    /// <summary>Whether each slot's amount is independent of the others.</summary>
    public virtual bool IsMemoryless => false;

    /// <summary>The number of slots after which the input ends, or null if it never does.</summary>
    public virtual long? Length => null;

    /// <summary>The slots after which it repeats, if it does so slowly.</summary>
    public virtual double? Period => null;

    /// <summary>The slots that its slowest phase lasts; 0 for an input without phases.</summary>
    public virtual double TimeScale => 0;

    /// <summary>The streams it needs, named from <paramref name="name"/>.</summary>
    public abstract IReadOnlyList<RandomInput> Inputs(string name);

    /// <param name="streams">One for each of <see cref="Inputs"/>.</param>
    public abstract ISlotReader Open(IReadOnlyList<VariateStream> streams);

    /// <summary>The variance of the sum over so many slots, to within its order of magnitude; NaN where it is not known.</summary>
    public abstract double VarianceOver(double slots);

    /// <summary>The α with which the level of an unlimited buffer exceeds x with a chance like x^−α; infinite for a lighter tail.</summary>
    /// <param name="spare">The capacity less the mean input.</param>
    public virtual double LevelTailIndex(double spare) => double.PositiveInfinity;

    /// <summary>Plain warnings about reading so many slots, or an unknown number.</summary>
    public virtual IEnumerable<string> Cautions(double? slots) => [];

    /// <summary>The memory that a reader holds to give so many slots, which may be infinitely many.</summary>
    public virtual double PathBytes(double slots) => 0;

    /// <summary>The sum of independent copies.</summary>
    public virtual SlotInput Times(int copies) => new SummedInput(AsCopy(), copies);

    /// <summary>The input as one of several, which must not move in step.</summary>
    public virtual SlotInput AsCopy() => this;
}

internal interface ISlotReader
{
    /// <param name="slots">How many will be read, or null when that is not known.</param>
    void Start(long? slots);

    /// <summary>Gives the next slot's amount, or false when a trace has ended.</summary>
    bool TryNext(out double amount);
}
