using Simulazione.Models.Seam;
using Simulazione.Probability.Distributions;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Fluid;

/// <summary>An input cut into cells: each slot's amount is rounded up to whole payloads, and counted in those.</summary>
internal sealed class CellInput(SlotInput bytes, double payload) : SlotInput
{
    private const int Quantiles = 1 << 16;

    private readonly Lazy<double> padding = new(() => MeanPadding(bytes.Marginal, payload));

    public override double Mean => (bytes.Mean / payload) + padding.Value;

    public override bool IsLongRangeDependent => bytes.IsLongRangeDependent;

    public override bool IsMemoryless => bytes.IsMemoryless;

    public override string Caption => $"{bytes.Caption}, in cells";

    public override Distribution? Marginal => null;

    public override long? Length => bytes.Length;

    public override double? Period => bytes.Period;

    public override double TimeScale => bytes.TimeScale;

    public override IReadOnlyList<RandomInput> Inputs(string name) => bytes.Inputs(name);

    public override ISlotReader Open(IReadOnlyList<VariateStream> streams) => new Reader(bytes.Open(streams), payload);

    public override double VarianceOver(double slots) => bytes.VarianceOver(slots) / (payload * payload);

    public override double LevelTailIndex(double spare) => bytes.LevelTailIndex(spare * payload);

    public override IEnumerable<string> Cautions(double? slots) => bytes.Cautions(slots);

    public override SlotInput AsCopy() => new CellInput(bytes.AsCopy(), payload);

    // The allowance keeps a rounding error in an exact multiple from costing a cell.
    private static double Cells(double amount, double payload) => Math.Ceiling((amount / payload) - 1e-9);

    private static double MeanPadding(Distribution? law, double payload)
    {
        double Padding(double amount) => Cells(amount, payload) - (amount / payload);
        if (law is { IsDiscrete: true } && law.Atoms() is { } atoms)
        {
            return atoms.Sum(atom => atom.Mass * Padding(atom.Value));
        }

        if (law is null)
        {
            return 0.5;
        }

        var amounts = Enumerable.Range(0, Quantiles).Select(index => (index + 0.5) / Quantiles).ToArray();
        law.CreateInverse().Invert(amounts);
        return amounts.Average(Padding);
    }

    private sealed class Reader(ISlotReader bytes, double payload) : ISlotReader
    {
        public void Start(long? slots) => bytes.Start(slots);

        public bool TryNext(out double amount)
        {
            var hasMore = bytes.TryNext(out amount);
            amount = Cells(amount, payload);
            return hasMore;
        }
    }
}
