namespace Simulazione.Probability.Distributions;

/// <summary>Functions that stay accurate near 0, where the same functions of <see cref="double"/> lose their digits.</summary>
internal static class Elementary
{
    public const double LogRootTwoPi = 0.91893853320467274178;

    /// <summary>log(1 + x), by Kahan's correction for the rounding of 1 + x.</summary>
    public static double Log1P(double x)
    {
        var sum = 1 + x;
        return sum == 1 ? x : x is > -0.5 and < 1 ? Math.Log(sum) * (x / (sum - 1)) : Math.Log(sum);
    }

    /// <summary>exp(x) − 1, likewise.</summary>
    public static double ExpM1(double x)
    {
        var power = Math.Exp(x);
        return power == 1 ? x : Math.Abs(x) < 1 ? (power - 1) * (x / Math.Log(power)) : power - 1;
    }

    /// <summary>log(x^power), where 0^0 is 1.</summary>
    public static double LogPower(double x, double power) => power == 0 ? 0 : power * Math.Log(x);

    public static double Square(double x) => x * x;
}
