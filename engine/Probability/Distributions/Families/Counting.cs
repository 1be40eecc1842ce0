namespace Simulazione.Probability.Distributions;

/// <summary>A law on whole numbers with one peak.</summary>
internal abstract class Counting : Distribution
{
    private const double NegligibleTail = 1e-20;
    private const int MostAtoms = 1_000_000;

    public override bool IsDiscrete => true;

    public override double Cdf(double x) => x < Minimum ? 0 : x >= Maximum ? 1 : Tails(Math.Floor(x)).UpTo;

    public override double Survival(double x) => x < Minimum ? 1 : x >= Maximum ? 0 : Tails(Math.Floor(x)).Above;

    public override double Mass(double x) => Density(x);

    // Starts from the normal approximation, and steps from there one mass at a time.
    public override double VariateAt(double u)
    {
        var k = Math.Clamp(Math.Floor(Mean + (Math.Sqrt(Variance) * StandardNormal.Quantile(u))), Minimum, Maximum);
        var upTo = Cdf(k);
        while (k > Minimum && upTo - Mass(k) is var below && below >= u)
        {
            (k, upTo) = (k - 1, below);
        }

        while (upTo < u && Mass(k + 1) is > 0 and var mass)
        {
            (k, upTo) = (k + 1, upTo + mass);
        }

        return k;
    }

    public override double LogDensity(double x) =>
        !double.IsInteger(x) || x < Minimum || x > Maximum ? double.NegativeInfinity : IsConstant ? 0 : LogMass(x);

    public override IReadOnlyList<Atom>? Atoms()
    {
        var first = Quantile(NegligibleTail);
        var count = Bisection.First(x => Survival(x) <= NegligibleTail, Minimum, Maximum) - first + 1;
        return count > MostAtoms ? null : [.. Enumerable.Range(0, (int)count).Select(i => new Atom(first + i, Mass(first + i)))];
    }

    protected abstract (double UpTo, double Above) Tails(double k);

    protected abstract double LogMass(double k);
}
