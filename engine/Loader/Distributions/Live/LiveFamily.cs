using Simulazione.Loader.Binding;
using Simulazione.Probability.Distributions;

namespace Simulazione.Loader.Distributions.Live;

/// <summary>A family with live parameters.</summary>
/// <param name="Values">By parameter: a <see cref="LawNumber"/>, an array or a table of them, or what the parameter's reader gave.</param>
internal sealed record LiveFamily(string Name, Form Form, Dictionary<string, object?> Values) : LiveLaw
{
    /// <summary>The one live parameter, if the values are in proportion to it.</summary>
    public Parameter? LiveScale => Array.FindAll(Form.Parameters, parameter => IsLive(parameter.Name)) is [{ IsScale: true } scale]
        && Values[scale.Name] is LawNumber && Name != "stable" && !Values.ContainsKey("sd")
            ? scale
            : null;

    public LawNumber this[string name] => (LawNumber)Values[name]!;

    public override Distribution Build(double[] live)
    {
        var vanishes = Array.Exists(Form.Parameters, one => one.IsScale && Values[one.Name] is LawNumber scale && scale.In(live) == 0);
        return vanishes ? new Deterministic(Optional("location", 0).In(live)) : Form.Build(ArgumentsOf(number => number.In(live)));
    }

    /// <summary>The law with its live numbers at 1.</summary>
    public Distribution AtUnitScale() => Form.Build(ArgumentsOf(number => number.IsLive ? 1 : number.Constant));

    /// <summary>Throws if the numbers that are known already do not fit together, whatever the others turn out to be.</summary>
    public void CheckKnownParts()
    {
        var known = ArgumentsOf(number => number.IsLive ? double.NaN : number.Constant);
        if (Values.ContainsKey("probabilities"))
        {
            var other = Values.ContainsKey("values") ? "values" : "means";
            _ = IsLive("probabilities") ? known.Matching("probabilities", other) : known.Probabilities(other);
        }
        else if (Values.ContainsKey("edges"))
        {
            _ = known.Edges();
        }
        else if (Values.ContainsKey("min") && !IsLive("min") && !IsLive("max"))
        {
            _ = known.OnRange((min, _) => new Deterministic(min));
        }
    }

    public override Shortcut? FindShortcut() => Name switch
    {
        _ when LiveScale is { } scale => new(AtUnitScale()) { Scale = this[scale.Name].In },
        "exponential" => Of(this["rate"], rate => new(new Exponential(1)) { Scale = live => 1 / rate.In(live) }),
        "uniform" => OnRange(Shortcut.Unit),
        "triangular" => Triangle(this["min"], this["mode"], this["max"]),
        "beta" when !IsLive("alpha") && !IsLive("beta") => OnRange(new Beta(this["alpha"].Constant, this["beta"].Constant)),
        "normal" => new(new Normal(0, 1)) { Location = this["mean"].In, Scale = this["sd"].In },
        "lognormal" when Values.ContainsKey("mu") =>
            Bent(new Normal(0, 1), this["mu"], this["sigma"], (mu, sigma, z) => Math.Exp(mu + (sigma * z))),
        "lognormal" => Bent(new Normal(0, 1), this["mean"], this["sd"], LognormalAt),
        "gamma" when Values.ContainsKey("sd") => Bent(Shortcut.Unit, this["mean"], this["sd"], GammaAt),
        "stable" when !IsLive("alpha") && !IsLive("beta") => StableLaw(this["alpha"].Constant, Optional("beta", 0).Constant),
        "bernoulli" => Of(this["p"], p => new(Shortcut.Unit) { Bend = (live, u) => u > 1 - p.In(live) ? 1 : 0 }),
        "poisson" => Of(this["mean"], mean => new(Shortcut.Unit) { Bend = (live, u) => new Poisson(mean.In(live)).VariateAt(u) }),
        "discrete" when !IsLive("values") => Choice((LawNumber[])Values["values"]!, (LawNumber[])Values["probabilities"]!),
        _ => null,
    };

    // These two look the numbers up by name once, and not at each draw.
    private static Shortcut Of(LawNumber number, Func<LawNumber, Shortcut> shortcut) => shortcut(number);

    private static Shortcut Bent(Distribution standard, LawNumber first, LawNumber second, Func<double, double, double, double> bend) =>
        new(standard) { Bend = (live, z) => bend(first.In(live), second.In(live), z) };

    private static double LognormalAt(double mean, double sd, double z)
    {
        var variance = Elementary.Log1P(Elementary.Square(sd / mean));
        return mean == 0 ? 0 : mean * Math.Exp((Math.Sqrt(variance) * z) - (variance / 2));
    }

    private static double GammaAt(double mean, double sd, double u) =>
        mean == 0 || sd == 0 ? mean : Gamma.FromMoments(mean, sd).VariateAt(u);

    private static Shortcut Choice(LawNumber[] values, LawNumber[] probabilities)
    {
        var atoms = values.Zip(probabilities, (value, mass) => (Value: value.Constant, Mass: mass)).OrderBy(atom => atom.Value).ToArray();
        return new(Shortcut.Unit) { LeastBent = atoms[0].Value, Bend = Pick };

        double Pick(double[] live, double u)
        {
            var (total, picked) = (0.0, double.NaN);
            foreach (var (value, mass) in atoms)
            {
                total += mass.In(live);
                picked = double.IsNaN(picked) && total >= u ? value : picked;
            }

            return Math.Abs(total - 1) <= Chances.Tolerance ? picked : double.NaN;
        }
    }

    private Shortcut Triangle(LawNumber min, LawNumber mode, LawNumber max) => OnRange(Shortcut.Unit) with
    {
        Bend = (live, u) => ((mode.In(live) - min.In(live)) / (max.In(live) - min.In(live))) switch
        {
            < 0 or > 1 => double.NaN,
            var peak => u <= peak ? Math.Sqrt(u * peak) : 1 - Math.Sqrt((1 - u) * (1 - peak)),
        },
    };

    private Shortcut OnRange(Distribution standard)
    {
        var (min, max) = (Optional("min", 0), Optional("max", 1));
        return new(standard) { Location = min.In, Scale = live => max.In(live) - min.In(live) };
    }

    // At α = 1 a change of scale also moves the law.
    private Shortcut StableLaw(double alpha, double beta)
    {
        var (scale, location, drift) = (Optional("scale", 1), Optional("location", 0), alpha == 1 ? 2 / Math.PI * beta : 0);
        return new(new Stable(alpha, beta, 1, 0))
        {
            Scale = scale.In,
            Location = live => location.In(live) + (drift != 0 && scale.In(live) is > 0 and var size ? drift * size * Math.Log(size) : 0),
        };
    }

    private LawNumber Optional(string name, double otherwise) => Values.GetValueOrDefault(name) as LawNumber? ?? new(otherwise);

    private bool IsLive(string name) => Values[name] switch
    {
        LawNumber number => number.IsLive,
        LawNumber[] list => Array.Exists(list, number => number.IsLive),
        LawNumber[][] table => table.SelectMany(row => row).Any(number => number.IsLive),
        _ => false,
    };

    private Arguments ArgumentsOf(Converter<LawNumber, double> valueOf) => new(Values.ToDictionary(
        pair => pair.Key,
        pair => pair.Value switch
        {
            LawNumber number => valueOf(number),
            LawNumber[] list => Array.ConvertAll(list, valueOf),
            LawNumber[][] table => Array.ConvertAll(table, row => Array.ConvertAll(row, valueOf)),
            var other => other,
        }));
}
