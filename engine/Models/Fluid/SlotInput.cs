using Simulazione.Models.Seam;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Fluid;

/// <summary>An amount per slot: the input of a fluid buffer, or the counts of a network's source.</summary>
internal abstract class SlotInput
{
    public abstract double Mean { get; }

    public abstract bool IsLongRangeDependent { get; }

    /// <summary>The streams it needs, named from <paramref name="name"/>.</summary>
    public abstract IReadOnlyList<RandomInput> Inputs(string name);

    /// <param name="streams">One for each of <see cref="Inputs"/>.</param>
    public abstract ISlotReader Open(IReadOnlyList<VariateStream> streams);
}

internal interface ISlotReader
{
    /// <param name="slots">How many will be read, or null when that is not known.</param>
    void Start(long? slots);

    /// <summary>Gives the next slot's amount, or false when a trace has ended.</summary>
    bool TryNext(out double amount);
}
