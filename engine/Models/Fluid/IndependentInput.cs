using Simulazione.Models.Seam;
using Simulazione.Probability.Distributions;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Fluid;

/// <summary>One draw from a distribution in each slot.</summary>
internal sealed class IndependentInput(Distribution law) : SlotInput
{
    public override double Mean => law.Mean;

    public override bool IsLongRangeDependent => false;

    public override bool IsMemoryless => law.IsIndependent;

    public override string Caption => law.IsIndependent ? "independent slots" : "a repeating sequence";

    public override double? Period => law.RoundLength >= Periods.SlowFrom ? Math.Round(law.RoundLength) : null;

    public override Distribution Marginal => law;

    public override IReadOnlyList<RandomInput> Inputs(string name) => [new(name, law)];

    public override ISlotReader Open(IReadOnlyList<VariateStream> streams) => new Reader(streams[0]);

    public override double VarianceOver(double slots) => slots * law.Variance;

    public override double LevelTailIndex(double spare) => law.TailIndex.Upper - 1;

    public override SlotInput Times(int copies) =>
        law is Poisson ? new IndependentInput(new Poisson(copies * law.Mean)) : base.Times(copies);

    private sealed class Reader(VariateStream stream) : ISlotReader
    {
        public void Start(long? slots)
        {
        }

        public bool TryNext(out double amount)
        {
            amount = stream.Next();
            return true;
        }
    }
}
