using Simulazione.Models.Seam;
using Simulazione.Probability.Distributions;
using Simulazione.Probability.Processes;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Fluid;

/// <summary>Independent copies of an input, added up. They take turns at the same streams.</summary>
internal sealed class SummedInput(SlotInput one, int copies) : SlotInput
{
    public override double Mean => copies * one.Mean;

    public override bool IsLongRangeDependent => one.IsLongRangeDependent;

    public override bool IsMemoryless => one.IsMemoryless;

    public override string Caption => $"{copies:N0} × {one.Caption}";

    public override Distribution? Marginal => null;

    public override long? Length => one.Length;

    public override double? Period => one.Period;

    public override double TimeScale => one.TimeScale;

    public override IReadOnlyList<RandomInput> Inputs(string name) => one.Inputs(name);

    public override ISlotReader Open(IReadOnlyList<VariateStream> streams) => new Reader(one, copies, streams);

    public override double VarianceOver(double slots) => copies * one.VarianceOver(slots);

    public override double LevelTailIndex(double spare) => one.LevelTailIndex(spare);

    public override IEnumerable<string> Cautions(double? slots) => one.Cautions(slots);

    public override double PathBytes(double slots) =>
        slots <= CirculantNoise.LongestPath && !one.IsMemoryless ? one.PathBytes(slots) + (8 * slots) : copies * one.PathBytes(slots);

    private sealed class Reader(SlotInput one, int copies, IReadOnlyList<VariateStream> streams) : ISlotReader
    {
        private readonly List<ISlotReader> readers = [one.Open(streams)];
        private double[] sums = [];
        private bool isSummedAhead;
        private int position;

        // A reader may hold its whole path, so where the length is known one reader makes every copy in turn.
        public void Start(long? slots)
        {
            (isSummedAhead, position) = (slots <= CirculantNoise.LongestPath && !one.IsMemoryless, 0);
            if (isSummedAhead)
            {
                SumAhead((int)Math.Min(slots!.Value, one.Length ?? long.MaxValue));
                return;
            }

            readers.AddRange(Enumerable.Range(0, copies - readers.Count).Select(_ => one.Open(streams)));
            readers.ForEach(reader => reader.Start(slots));
        }

        public bool TryNext(out double amount)
        {
            var hasMore = !isSummedAhead || position < sums.Length;
            amount = isSummedAhead && hasMore ? sums[position++] : 0;
            for (var copy = 0; !isSummedAhead && copy < copies; copy++)
            {
                hasMore &= readers[copy].TryNext(out var part);
                amount += part;
            }

            return hasMore;
        }

        private void SumAhead(int slots)
        {
            sums = sums.Length == slots ? sums : new double[slots];
            Array.Clear(sums);
            for (var copy = 0; copy < copies; copy++)
            {
                readers[0].Start(slots);
                for (var slot = 0; slot < slots && readers[0].TryNext(out var part); slot++)
                {
                    sums[slot] += part;
                }
            }
        }
    }
}
