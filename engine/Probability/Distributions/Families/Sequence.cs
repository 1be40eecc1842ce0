using Simulazione.Probability.Streams;

namespace Simulazione.Probability.Distributions;

/// <summary>Values replayed in order, from the first in each replication. Its moments and probabilities are those of one round.</summary>
internal sealed class Sequence : Empirical
{
    private readonly double[] round;

    public Sequence(IReadOnlyList<double> values)
        : base(values) => round = [.. values];

    public override bool IsIndependent => IsConstant;

    public override double RoundLength => IsConstant ? 0 : round.Length;

    public override bool HasDensity => false;

    public override IReadOnlyList<GenerationMethod> Methods => [];

    protected override bool InvertsByDefault => false;

    protected override IVariateSource CreateOtherSampler(IVariateSource uniforms) => new Replay(round);

    private sealed class Replay(double[] round) : IVariateSource
    {
        private int position;

        public void Fill(Span<double> block)
        {
            foreach (ref var value in block)
            {
                value = round[position];
                position = position + 1 == round.Length ? 0 : position + 1;
            }
        }

        public void Restart(StreamKey key) => position = 0;
    }
}
