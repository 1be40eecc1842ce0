using Simulazione.Probability.Distributions;

namespace Simulazione.Loader.Distributions.Live;

/// <summary>
/// A live law as location + scale × bend(z), for a draw z from a fixed law, so that no law need be built. It rises with z, and so
/// gives the variate that the built law would.
/// </summary>
internal sealed record Shortcut(Distribution Standard)
{
    public static Uniform Unit { get; } = new(0, 1);

    public Func<double[], double> Location { get; init; } = _ => 0;

    /// <summary>Below 0 when the parameters describe no law.</summary>
    public Func<double[], double> Scale { get; init; } = _ => 1;

    /// <summary>Null leaves z as it is. It is NaN when the parameters describe no law.</summary>
    public Func<double[], double, double>? Bend { get; init; }

    /// <summary>No bent value is below this.</summary>
    public double LeastBent { get; init; }

    public Shortcut Moved(LawNumber shift)
    {
        var location = Location;
        return shift == new LawNumber(0) ? this : this with { Location = live => location(live) + shift.In(live) };
    }
}
