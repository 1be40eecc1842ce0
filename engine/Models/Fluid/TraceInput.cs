using Simulazione.Models.Seam;
using Simulazione.Probability.Distributions;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Fluid;

/// <summary>Measured amounts, played once.</summary>
/// <param name="startsAnywhere">Starts at a random slot and wraps round, so that copies do not move in step.</param>
internal sealed class TraceInput(IReadOnlyList<double> amounts, bool startsAnywhere = false) : SlotInput
{
    public override double Mean { get; } = amounts.Average();

    public override bool IsLongRangeDependent => false;

    public override string Caption => $"a trace of {amounts.Count:N0} slots";

    public override Distribution Marginal => new Empirical(amounts);

    public override long? Length => amounts.Count;

    public override IReadOnlyList<RandomInput> Inputs(string name) =>
        startsAnywhere ? [new($"{name}.start", new Uniform(0, 1), IsControl: false)] : [];

    public override ISlotReader Open(IReadOnlyList<VariateStream> streams) => new Reader(amounts, startsAnywhere ? streams[0] : null);

    public override double VarianceOver(double slots) => double.NaN;

    public override SlotInput AsCopy() => new TraceInput(amounts, startsAnywhere: true);

    // A part of a slot needs a whole one, but 2.1 / 0.7 is 3 slots although the quotient is rounded above.
    public override IEnumerable<string> Cautions(double? slots) =>
        Math.Ceiling((slots ?? 0) * (1 - 1e-14)) is var needed && needed > amounts.Count
            ? [$"The trace has only {amounts.Count:N0} slots, so it ends before the {needed:N0} that the run asks for."]
            : [];

    private sealed class Reader(IReadOnlyList<double> amounts, VariateStream? starts) : ISlotReader
    {
        private int first;
        private int taken;

        public void Start(long? slots) => (first, taken) = ((int)((starts?.Next() ?? 0) * amounts.Count), 0);

        public bool TryNext(out double amount)
        {
            var hasMore = taken < amounts.Count;
            amount = hasMore ? amounts[(first + taken++) % amounts.Count] : 0;
            return hasMore;
        }
    }
}
