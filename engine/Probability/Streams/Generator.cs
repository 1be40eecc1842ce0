namespace Simulazione.Probability.Streams;

/// <summary>A choice of uniform random number generator.</summary>
internal abstract record Generator
{
    public static Generator Default { get; } = new XoshiroGenerator();

    /// <summary>As a scenario spells it.</summary>
    public abstract string Name { get; }

    /// <summary>The numbers repeat after at most this many.</summary>
    public abstract double Period { get; }

    /// <summary>A source of uniforms strictly inside (0, 1). Restart it before use.</summary>
    public abstract IVariateSource CreateUniforms();
}

internal sealed record XoshiroGenerator : Generator
{
    public override string Name => "xoshiro256++";

    public override double Period => Math.ScaleB(1, 256);

    public override IVariateSource CreateUniforms() => new XoshiroSource();
}

internal sealed record Mrg32k3aGenerator : Generator
{
    public override string Name => "mrg32k3a";

    public override double Period => Math.ScaleB(1, 191);

    public override IVariateSource CreateUniforms() => new Mrg32k3aSource();
}
