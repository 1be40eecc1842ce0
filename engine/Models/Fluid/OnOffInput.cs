using Simulazione.Models.Seam;
using Simulazione.Probability.Distributions;
using Simulazione.Probability.Processes;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Fluid;

/// <summary>
/// Sources that each send at a steady rate while on. Periods are in slots and need not be whole. Every source starts in the middle of
/// a period, as a random observer would find it: with heavy tails, a fresh start would never be forgotten.
/// </summary>
internal sealed class OnOffInput(int sources, double rate, Distribution on, Distribution off) : SlotInput
{
    public const int MostSources = 1_000_000;

    private readonly Lazy<(ResidualLife On, ResidualLife Off)> residuals = new(() => (new ResidualLife(on), new ResidualLife(off)));

    public override double Mean => sources * rate * OnShare;

    public override bool IsLongRangeDependent => TailIndex < 2;

    public override string Caption => Words.Count(sources, "on/off source") + (IsLongRangeDependent ? $", H = {Hurst:G3}" : string.Empty);

    // As if no source switched within a slot.
    public override Distribution? Marginal
    {
        get
        {
            var atoms = new Binomial(sources, OnShare).Atoms();
            return atoms is null ? null : new Discrete([.. atoms.Select(atom => atom.Value * rate)], [.. atoms.Select(atom => atom.Mass)]);
        }
    }

    public override double TimeScale => TailWeight.DecisiveSize(on);

    private double OnShare => on.Mean / (on.Mean + off.Mean);

    private double TailIndex => Math.Min(on.TailIndex.Upper, off.TailIndex.Upper);

    // Taqqu, Willinger and Sherman's limit for many sources.
    private double Hurst => (3 - Math.Min(2, TailIndex)) / 2;

    public override IReadOnlyList<RandomInput> Inputs(string name) =>
        [new($"{name}.on", on), new($"{name}.off", off), new($"{name}.start", new Uniform(0, 1), IsControl: false)];

    public override ISlotReader Open(IReadOnlyList<VariateStream> streams) =>
        new Reader(this, sources, rate, streams[0], streams[1], streams[2]);

    public override double VarianceOver(double slots)
    {
        var memory = 2 * on.Mean * (1 - OnShare);
        return sources * rate * rate * OnShare * (1 - OnShare) * slots * slots * Math.Min(1, Math.Pow(slots / memory, (2 * Hurst) - 2));
    }

    // The buffer fills while enough sources are all in very long on periods, each with a chance like x^−(α − 1).
    public override double LevelTailIndex(double spare)
    {
        var needed = Math.Floor(spare / (rate * (1 - OnShare))) + 1;
        return needed > sources ? double.PositiveInfinity : needed * (on.TailIndex.Upper - 1);
    }

    public override SlotInput Times(int copies) =>
        (long)copies * sources <= MostSources ? new OnOffInput(copies * sources, rate, on, off) : base.Times(copies);

    private sealed class Reader(OnOffInput input, int sources, double rate, VariateStream ons, VariateStream offs, VariateStream starts)
        : ISlotReader
    {
        // Whether each source is on, by the time of its next switch.
        private readonly PriorityQueue<bool, double> switches = new();
        private int active;
        private double now;

        public void Start(long? slots)
        {
            switches.Clear();
            (active, now) = (0, 0);
            var (onLeft, offLeft) = input.residuals.Value;
            for (var source = 0; source < sources; source++)
            {
                var isOn = starts.Next() < input.OnShare;
                active += isOn ? 1 : 0;
                switches.Enqueue(isOn, (isOn ? onLeft : offLeft).Quantile(starts.Next()));
            }
        }

        public bool TryNext(out double amount)
        {
            now++;
            double onTime = active;
            while (switches.TryPeek(out var wasOn, out var time) && time < now)
            {
                var change = wasOn ? -1 : 1;
                (active, onTime) = (active + change, onTime + (change * (now - time)));
                switches.DequeueEnqueue(!wasOn, time + (wasOn ? offs : ons).Next());
            }

            amount = rate * Math.Max(0, onTime);
            return true;
        }
    }
}
