using Simulazione.Probability.Distributions;

namespace Simulazione.Loader.Distributions.Live;

/// <summary>A number in a law: a constant, or else one of the live parameters, by its position among them.</summary>
internal readonly record struct LawNumber(double Constant, int Position = -1)
{
    public bool IsLive => Position >= 0;

    public double In(double[] live) => IsLive ? live[Position] : Constant;
}

/// <summary>A distribution as it was written, some of whose numbers are known only during the run. Immutable.</summary>
internal abstract record LiveLaw
{
    /// <param name="live">The present values of the live parameters.</param>
    /// <exception cref="DistributionException">They describe no law.</exception>
    public abstract Distribution Build(double[] live);

    /// <summary>Null when the law must be built for each set of values.</summary>
    public virtual Shortcut? FindShortcut() => null;
}

internal sealed record FixedLaw(Distribution Law) : LiveLaw
{
    public override Distribution Build(double[] live) => Law;

    public override Shortcut FindShortcut() => new(Law);
}

internal sealed record LiveValue(LawNumber Value) : LiveLaw
{
    public override Distribution Build(double[] live) => new Deterministic(Value.In(live));

    public override Shortcut FindShortcut() => new(Shortcut.Unit) { Location = Value.In, Scale = _ => 0 };
}

internal sealed record LiveMixture(IReadOnlyList<LawNumber> Weights, IReadOnlyList<LiveLaw> Parts) : LiveLaw
{
    // A part that has no weight at present need not be a law at present.
    public override Distribution Build(double[] live) => new Mixture(
        [.. Weights.Select(weight => weight.In(live))],
        [.. Parts.Select((part, i) => Weights[i].In(live) > 0 ? part.Build(live) : new Deterministic(0))]);
}

internal sealed record LiveSum(IReadOnlyList<LiveLaw> Parts) : LiveLaw
{
    public override Distribution Build(double[] live) => new Sum([.. Parts.Select(part => part.Build(live))]);

    public override Shortcut? FindShortcut()
    {
        var random = Parts.Where(part => part is not LiveValue).ToList();
        var shortcut = random switch
        {
            [] => new LiveValue(new LawNumber(0)).FindShortcut(),
            [var only] => only.FindShortcut(),
            _ => random.TrueForAll(part => part is FixedLaw) ? new Shortcut(new Sum(random.ConvertAll(part => part.Build([])))) : null,
        };
        return Parts.OfType<LiveValue>().Aggregate(shortcut, (sum, part) => sum?.Moved(part.Value));
    }
}

/// <param name="Range">The two ends that it is truncated to.</param>
internal sealed record ModifiedLaw(LiveLaw Law, bool IsInverted, LawNumber Shift, IReadOnlyList<LawNumber>? Range) : LiveLaw
{
    public override Distribution Build(double[] live)
    {
        var law = Shifted.By(Drawn(Law.Build(live)), Shift.In(live));
        return Range is null ? law : Truncated.To(law, Range[0].In(live), Range[1].In(live));
    }

    public override Shortcut? FindShortcut() =>
        Range is null && Law.FindShortcut() is { } shortcut ? shortcut.Moved(Shift) with { Standard = Drawn(shortcut.Standard) } : null;

    private Distribution Drawn(Distribution law) => IsInverted ? law.Using(GenerationMethod.Inversion) : law;
}
