using Simulazione.Probability.Distributions;
using Simulazione.Probability.Processes;
using Simulazione.Probability.Streams;

namespace Simulazione.Benchmarks;

/// <summary>
/// The processor time and memory of one path of exact fractional noise, set-up included, at one and at ten million points.
/// </summary>
internal static class NoiseScaling
{
    private const int Rounds = 3;

    public static void Run(TextWriter output)
    {
        output.WriteLine("| points | seconds | ratio to one million | memory allocated, MB |");
        output.WriteLine("| ---: | ---: | ---: | ---: |");
        var unit = 0.0;
        foreach (var points in new[] { 1_000_000, 10_000_000 })
        {
            // Another H in each round, so that none finds the tables of the one before.
            var (seconds, bytes) = Enumerable.Range(0, Rounds).Min(round => Measure(points, 0.7 + (0.1 * round)));
            unit = unit > 0 ? unit : seconds;
            output.WriteLine(FormattableString.Invariant($"| {points:N0} | {seconds:F2} | {seconds / unit:F1} | {bytes >> 20} |"));
        }
    }

    private static (double Seconds, long Bytes) Measure(int points, double hurst)
    {
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        var normals = new VariateStream(new Normal(0, 1).CreateSampler(Generator.Default.CreateUniforms()));
        normals.Restart(new StreamKey(1, 0, 0, 0));
        var (started, allocated) = (Environment.CpuUsage.TotalTime, GC.GetAllocatedBytesForCurrentThread());
        var noise = INoise.Create(new ScalingLaw(hurst), NoiseMethod.Exact, normals);
        noise.Start(points);
        for (var point = 0; point < points; point++)
        {
            noise.Next();
        }

        return ((Environment.CpuUsage.TotalTime - started).TotalSeconds, GC.GetAllocatedBytesForCurrentThread() - allocated);
    }
}
