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

    /// <summary>A live network whose replications end with jobs, list items and events that must not reach the next.</summary>
    public const string Live = """
        name: Live
        parameters: {reorder_at: 5}
        network:
          state: {stock: 20, ordered: 0, demand: draw(level)}
          lists: [orders]
          inputs: {level: {uniform: {min: 0.4, max: 0.8}}, lead: {exponential: {mean: 4}}}
          events:
            order:
              when: stock < reorder_at and not ordered
              do: [ordered = 1, "push(orders, t)"]
              schedule: [{event: fill, after: draw(lead)}]
            fill: {do: [stock += 20, ordered = 0], observe: {lead_time: t - pop(orders)}}
          sources:
            backlog: {times: [-3, -1], to: pick}
            jobs:
              rate: demand
              attributes: {size: {discrete: {values: [1, 2], probabilities: [0.5, 0.5]}}}
              to: {itinerary: [pick, {pack: {exponential: {mean: job.size}}}]}
          stations:
            pick:
              service: {exponential: {mean: 0.5 + 0.01 * n}}
              start_if: stock >= job.size
              on_start: {do: [stock -= job.size, job.picked += 1]}
              abandon_if: job.waited > 6
            pack: {service: 1, servers: "if(n > 3, 2, 1)", discipline: {highest: job.age * job.picked}}
        run: {length: 1000, replications: 8}
        experiment:
          sweep: {reorder_at: {from: 2, to: 13}}

        """;

    private static readonly Lazy<string> Unbroken = new(() =>
    {
        using var folder = new TempFolder();
        return Tool.Run("run", folder.Write("long.yaml", Long), "--json").Exits(0).Out;
    });

    /// <summary>The results.json of <see cref="Long"/>, saved as long.yaml, from a run that nothing disturbed.</summary>
    public static string LongResults => Unbroken.Value;
}
