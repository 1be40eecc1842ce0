using Simulazione.Models.Seam;
using Simulazione.Probability.Distributions;
using Simulazione.Probability.Processes;
using Simulazione.Probability.Streams;

namespace Simulazione.Models.Fluid;

/// <summary>Norros's fractional Brownian traffic: m + √(a·m) times unit noise. A slot's amount can be negative.</summary>
internal sealed class FbmInput(double mean, double varianceCoefficient, ScalingLaw law, NoiseMethod method = NoiseMethod.Exact) : SlotInput
{
    public override double Mean => mean;

    public ScalingLaw Law => law;

    public override bool IsLongRangeDependent => law.LongHurst > 0.5 && Spread > 0;

    public override bool IsMemoryless => law.IsWhite && method == NoiseMethod.Exact;

    public override string Caption => law.HasOneScale
        ? $"fractional Brownian, H = {law.LongHurst:G4}"
        : $"two scales, H = {law.ShortHurst:G4} then {law.LongHurst:G4}";

    public override Distribution Marginal => Spread > 0 ? new Normal(mean, Spread) : new Deterministic(mean);

    private double Spread => Math.Sqrt(varianceCoefficient * mean);

    public override IReadOnlyList<RandomInput> Inputs(string name) => [new($"{name}.noise", new Normal(0, 1), IsControl: false)];

    public override ISlotReader Open(IReadOnlyList<VariateStream> streams) =>
        new Reader(mean, Spread, INoise.Create(law, method, streams[0]));

    public override double VarianceOver(double slots) => varianceCoefficient * mean * law.VarianceOfSum(slots);

    // Two complex numbers a slot for the exact method. Mandelbrot's has twice as many, their roots and its past.
    public override double PathBytes(double slots) => method switch
    {
        NoiseMethod.Exact when !law.IsWhite && slots <= CirculantNoise.LongestPath => 32 * slots,
        NoiseMethod.Mandelbrot => 136 * Math.Min(2 * slots, MandelbrotNoise.LongestMemory),
        _ => 0,
    };

    public override SlotInput Times(int copies) => new FbmInput(copies * mean, varianceCoefficient, law, method);

    public override IEnumerable<string> Cautions(double? slots)
    {
        if (method == NoiseMethod.Midpoint && !law.IsWhite)
        {
            yield return "Midpoint displacement only approximates fractional noise, and the intervals do not allow for its error. "
                + "Leave out `method` for exact noise.";
        }
        else if (method == NoiseMethod.Mandelbrot && !law.IsWhite)
        {
            var memory =
                slots <= MandelbrotNoise.LongestMemory
                    ? string.Empty
                    : $", remembers only {MandelbrotNoise.LongestMemory:N0} slots in detail";
            yield return $"Mandelbrot's discretised integral only approximates fractional noise{memory}, "
                + "and the intervals do not allow for its error. Leave out `method` for exact noise.";
        }
    }

    private sealed class Reader(double mean, double spread, INoise noise) : ISlotReader
    {
        public void Start(long? slots) => noise.Start(slots);

        public bool TryNext(out double amount)
        {
            amount = mean + (spread * noise.Next());
            return true;
        }
    }
}
