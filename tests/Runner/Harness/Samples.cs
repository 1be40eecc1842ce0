namespace Simulazione.Runner.Tests;

/// <summary>Scenarios that several tests share.</summary>
internal static class Samples
{
    /// <summary>M/M/3 at load 2/3, whose mean wait is 80/9 min by Erlang's C formula.</summary>
    public const string Clinic = """
        name: Clinic
        time_unit: min
        parameters: {doctors: 3}
        network:
          sources:
            patients: {rate: 6/h, to: test}
          stations:
            test: {servers: doctors, service: {exponential: {mean: 20 min}}}
        run: {length: 20 d, warmup: 1 d, replications: 10}

        """;

    /// <summary>Many work units, each long enough for a test to step in between them.</summary>
    public const string Long = """
        name: Long
        parameters: {back: 0.1}
        network:
          sources:
            jobs: {rate: 0.5, to: desk}
          stations:
            desk: {service: {exponential: {mean: 1}}, to: {desk: back}}
        run: {length: 50000, warmup: 100, replications: 8}
        experiment:
          sweep: {back: {from: 0.02, to: 0.24, step: 0.02}}

        """;

    private static readonly Lazy<string> Unbroken = new(() =>
    {
        using var folder = new TempFolder();
        return Tool.Run("run", folder.Write("long.yaml", Long), "--json").Exits(0).Out;
    });

    /// <summary>The results.json of <see cref="Long"/>, saved as long.yaml, from a run that nothing disturbed.</summary>
    public static string LongResults => Unbroken.Value;
}
