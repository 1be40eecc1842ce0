using MathNet.Numerics;

namespace Simulazione.Models.Tests.MonteCarlo;

public class SampleGalleryTests
{
    [Fact]
    public void Slotted_access_follows_the_chance_of_a_single_sender() =>
        Assert.All(SeamRun.Points(SeamRun.Gallery("monte-carlo", "slotted-access"), "run.replications=50000"), point =>
        {
            var p = point.Parameters.Single().Number!.Value;
            (int Stations, double Chance)[] groups = [(10, 3 * p), (10, 2 * p), (13, p)];
            var silence = groups.Aggregate(1.0, (product, group) => product * Math.Pow(1 - group.Chance, group.Stations));
            SeamRun.AssertAgrees(
                silence * groups.Sum(group => group.Stations * group.Chance / (1 - group.Chance)), point.Metrics["throughput"]);
        });

    // With Rayleigh fading, a packet from squared distance u survives one interferer with probability
    // 1 - a atan(1/a), where a = u sqrt(threshold).
    [Fact]
    public void Capture_follows_its_integral() =>
        Assert.All(SeamRun.Points(SeamRun.Gallery("monte-carlo", "cellular-capture"), "run.replications=15000"), point =>
        {
            var (load, root) = (point.Parameters.Single(setting => setting.Name == "load").Number!.Value, Math.Pow(10, 0.3));
            var survives = Integrate.OnClosedInterval(u => Math.Pow(1 - (load / 20 * u * root * Math.Atan(1 / (u * root))), 19), 0, 1);
            SeamRun.AssertAgrees(load * survives, point.Metrics["throughput"]);
        });

    [Fact]
    public void Importance_sampling_finds_the_Erlang_tail() => SeamRun.AssertAgrees(
        SpecialFunctions.GammaUpperRegularized(10, 40),
        SeamRun.Points(SeamRun.Gallery("monte-carlo", "rare-overload"))[0].Metrics["overload"]);

    [Theory]
    [InlineData("antithetic: true", 3)]
    [InlineData("control_variates: auto", 5)]
    [InlineData("sampling: latin_hypercube", 3)]
    [InlineData("sampling: sobol", 100)]
    public void Each_treatment_keeps_the_integral_and_lowers_its_variance(string treatment, double leastGain)
    {
        var yaml = SeamRun.Gallery("monte-carlo", "integral-by-sobol").Replace("  sampling: sobol", "  " + treatment);
        var integral = SeamRun.Points(yaml)[0].Metrics["integral"];
        SeamRun.AssertAgrees(Math.Pow(Math.E - 1, 5), integral);
        Assert.InRange(integral.VarianceRatio!.Value, leastGain, double.MaxValue);
    }
}
