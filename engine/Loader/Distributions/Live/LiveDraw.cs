using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;
using Simulazione.Probability.Distributions;

namespace Simulazione.Loader.Distributions.Live;

/// <summary>Chooses the one fixed law to draw from, and how that draw becomes a variate of a live law.</summary>
internal sealed class LiveDraw(LiveLaw law, IReadOnlyList<Bounded> parameters, bool isDuration)
{
    // With less of the law left than this, squeezing a uniform into what is left loses digits.
    private const double AmpleShare = 0.01;

    /// <exception cref="DistributionException">What is already known describes no law.</exception>
    public Term ToTerm(Excerpt source, Func<Distribution, Term> draw)
    {
        if (parameters.Count == 0)
        {
            return draw(Build([]));
        }

        if (law is LiveFamily { LiveScale: not null } family)
        {
            return new Operation(source, null, Operator.Multiply, parameters[0], draw(family.AtUnitScale()));
        }

        var shortcut = law.FindShortcut();
        if (isDuration && shortcut is { Bend: null } && shortcut.Standard.Atoms() is not [])
        {
            shortcut = FromUniform(shortcut);
        }

        return new LiveVariate(source, parameters, draw(shortcut?.Standard ?? Shortcut.Unit), () => new Sampler(this, shortcut).Variate);
    }

    // Conditioning needs the uniform behind a draw, which cannot be got back from an atom. So the uniform itself is drawn.
    private static Shortcut? FromUniform(Shortcut shortcut)
    {
        var standard = shortcut.Standard;
        if (!standard.UsesOneUniform)
        {
            return null;
        }

        var inverse = new Lazy<IInverse>(standard.CreateInverse);
        return shortcut with
        {
            Standard = Shortcut.Unit,
            LeastBent = standard.Minimum,
            Bend = (_, u) =>
            {
                Span<double> block = stackalloc double[8];
                block.Fill(u);
                inverse.Value.Invert(block);
                return block[0];
            },
        };
    }

    private Distribution Build(double[] live) => isDuration ? Truncated.AtLeastZero(law.Build(live), out _) : law.Build(live);

    /// <summary>NaN where the shortcut will not do.</summary>
    private double Quickly(Shortcut shortcut, double lowestDraw, double[] live, double z)
    {
        var (location, scale) = (shortcut.Location(live), shortcut.Scale(live));
        if (scale <= 0)
        {
            return scale == 0 && (location >= 0 || !isDuration) ? location : double.NaN;
        }

        if (!isDuration || location + (scale * lowestDraw) >= 0)
        {
            return location + (scale * (shortcut.Bend?.Invoke(live, z) ?? z));
        }

        var standard = shortcut.Standard;
        if (shortcut.Bend is not null || !standard.InvertsByFormula || (standard.Cdf(-location / scale) is var cut && cut > 1 - AmpleShare))
        {
            return double.NaN;
        }

        z = cut < 1e-17 ? z : standard.Quantile(Inside(cut + (standard.Cdf(z) * (1 - cut))));
        return Math.Max(0, location + (scale * z));
    }

    private static double Inside(double u) => Math.Clamp(u, 1e-300, Math.BitDecrement(1));

    /// <summary>One machine's sampler, which keeps the last law that it built.</summary>
    private sealed class Sampler(LiveDraw owner, Shortcut? shortcut)
    {
        private readonly double lowestDraw = shortcut is { Bend: null } ? shortcut.Standard.Minimum : shortcut?.LeastBent ?? 0;
        private double[] builtFrom = [];
        private Distribution? built;

        public double Variate(double[] live, double draw)
        {
            if (shortcut is not null && owner.Quickly(shortcut, lowestDraw, live, draw) is var quick && !double.IsNaN(quick))
            {
                return quick;
            }

            if (built is null || !live.AsSpan().SequenceEqual(builtFrom))
            {
                (built, builtFrom) = (owner.Build(live), [.. live]);
            }

            return built.VariateAt(Inside(shortcut?.Standard.Cdf(draw) ?? draw));
        }
    }
}
