namespace Simulazione.Benchmarks.Coverage;

/// <summary>A scenario without its <c>run</c> section, and the answer that a textbook formula gives.</summary>
/// <param name="Precision">
/// Loose, since a short run is the hard case for a stopping rule; null leaves out the run section altogether.
/// </param>
internal sealed record KnownModel(string Name, string Scenario, string Metric, double Truth, string? Precision = "10%")
{
    /// <summary>Further keys of <c>variance_reduction</c>.</summary>
    public string Reduction { get; init; } = "";

    /// <summary>For a model that only the default method suits, or that would take too long with each.</summary>
    public bool IsForDefaultOnly { get; init; }

    public static KnownModel[] All() =>
    [
        new("M/M/1, load 0.9", Queue(0.9), "desk.wait", Wait(0.9)),
        new("service with cv 3, load 0.5", Queue(0.5, service: "{hyperexponential: {mean: 1, cv: 3}}"), "desk.wait", Wait(0.5, cv: 3)),
        new("100 jobs at the start, load 0.7", Queue(0.7, "initial: 100"), "desk.wait", Wait(0.7)),
        new("LIFO, load 0.7", Queue(0.7, "discipline: lifo"), "desk.wait", Wait(0.7)),
        new("loss of 0.002", Queue(0.5, "capacity: 8"), "desk.loss_probability", Loss(0.5, 8), "25%"),
        new("95% quantile, load 0.7", $"{Queue(0.7)}\nmeasures: {{slow: 'quantile(desk.response, 0.95)'}}", "slow", Math.Log(20) / 0.3),
        new("closed network", Machines, "repair.number", MachinesDown(10, 0.1), "5%"),
        new("antithetic pairs, load 0.7", Queue(0.7), "desk.wait", Wait(0.7)) { Reduction = "antithetic: true" },
        new("control variates, load 0.7", Queue(0.7), "desk.wait", Wait(0.7)) { Reduction = "control_variates: auto" },
        new("importance sampling, loss of 5e-7", Queue(0.5, "capacity: 20"), "desk.loss_probability", Loss(0.5, 20))
        {
            Reduction = "importance_sampling: {jobs.interarrival: {exponential: {rate: 1}}, desk.service: {exponential: {rate: 0.5}}}",
            IsForDefaultOnly = true,
        },
        new("Monte Carlo, lognormal mean", Lognormal, "value", Math.Exp(1), "5%") { IsForDefaultOnly = true },
        new("the same, Latin hypercubes", Lognormal, "value", Math.Exp(1), "5%")
        {
            Reduction = "sampling: latin_hypercube",
            IsForDefaultOnly = true,
        },
        new("the same, Sobol points", Lognormal, "value", Math.Exp(1), "5%") { Reduction = "sampling: sobol", IsForDefaultOnly = true },
        new("M/M/1, load 0.5, no run section", Queue(0.5), "desk.wait", Wait(0.5), Precision: null) { IsForDefaultOnly = true },
    ];

    private const string Machines = """
        network:
          sources: {machines: {population: 10, to: working}}
          stations:
            working: {servers: inf, service: {exponential: {rate: 0.1}}, to: repair}
            repair: {service: {exponential: {mean: 1}}, to: working}
        """;

    private const string Lognormal = "monte_carlo: {variables: {z: {normal: {mean: 0, sd: 1}, count: 2}}, outputs: {value: exp(sum(z))}}";

    private static string Queue(double load, string keys = "servers: 1", string service = "{exponential: {mean: 1}}") => $$"""
        network:
          sources:
            jobs: {rate: {{load}}, to: desk}
          stations:
            desk: {service: {{service}}, {{keys}} }
        """;

    // Pollaczek–Khinchine, for a mean service of 1.
    private static double Wait(double load, double cv = 1) => load * (1 + (cv * cv)) / (2 * (1 - load));

    private static double Loss(double load, int capacity) => (1 - load) * Math.Pow(load, capacity) / (1 - Math.Pow(load, capacity + 1));

    private static double MachinesDown(int machines, double failureRate)
    {
        var (weight, total, moment) = (1.0, 1.0, 0.0);
        for (var down = 1; down <= machines; down++)
        {
            weight *= (machines - down + 1) * failureRate;
            (total, moment) = (total + weight, moment + (down * weight));
        }

        return moment / total;
    }
}
