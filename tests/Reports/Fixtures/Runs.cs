using Simulazione.Experiments;
using Simulazione.Experiments.Findings;
using Simulazione.Loader;

namespace Simulazione.Reports.Tests.Fixtures;

/// <summary>A short real run of each kind of model.</summary>
internal static class Runs
{
    private static readonly Dictionary<string, string> Scenarios = new()
    {
        ["network"] = """
            time_unit: min
            network:
              sources: {visitors: {rate: {values: [10/h, 25/h], every: 4 h}, to: desk}}
              stations:
                desk: {service: {uniform: {min: 1, max: 2}}, capacity: 5, to: {office: 0.6}}
                office: {servers: 2, service: {exponential: {mean: 7}}, to: {desk: 0.1}}
            run: {length: 8 h, replications: 20}
            """,
        ["event_graph"] = """
            event_graph:
              state: {stock: 5}
              inputs: {gap: {exponential: {mean: 1}}}
              start: [{event: sell}]
              events:
                sell:
                  do: ["stock = stock - 1"]
                  observe: {left: stock}
                  schedule: [{event: sell, after: draw(gap)}, {event: restock, if: stock <= 0}]
                restock: {do: ["stock = 5"]}
            run: {length: 100, replications: 10}
            """,
        ["markov"] = """
            markov: {time: continuous, start: up, transitions: {up: {down: 0.1}, down: {up: 1}}}
            run: {length: 100, replications: 20}
            """,
        ["monte_carlo"] = """
            monte_carlo: {variables: {u: {uniform: {min: 0, max: 1}}}, outputs: {square: u * u}}
            variance_reduction: {antithetic: true}
            run: {replications: 2000}
            """,
        ["fluid"] = """
            fluid: {input: {fbm: {mean: 1, variance_coefficient: 1, hurst: 0.7}}, load: 0.75}
            run: {length: 2000, replications: 5}
            """,
    };

    public static Results Of(string kind) => From(Scenarios[kind]);

    public static Results From(string scenario) => Experiment.Run(ScenarioLoader.Load(scenario).Require(), new RunOptions());
}
