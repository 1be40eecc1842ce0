using System.Text;
using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Findings.Json;
using Simulazione.Experiments.Work;
using Simulazione.Loader;

namespace Simulazione.Experiments.Tests.Search;

/// <summary>Small searches with known optima. How often a search succeeds is measured by the <c>search</c> benchmark.</summary>
public sealed class SearchTests
{
    private const string Brief = "run: {length: 300, warmup: 30, replications: 2}";
    private const string Coarse = "run: {precision: {of: [system.response], relative: 20%}}";

    // The best order is the 0.75 quantile of the demand, 10 ln 4, and its profit is 30 − 10 ln 4.
    private const string Newsvendor = """
        parameters: {order: 50}
        monte_carlo: {variables: {demand: {exponential: {mean: 10}}}, outputs: {profit: "4 * min(order, demand) - order"}}
        experiment: {optimize: {maximize: profit, over: {order: {from: 0, to: 100}}, budget: {events: 3e5}}}
        """;

    [Fact]
    public void It_maximises_a_noisy_objective_within_its_budget()
    {
        var results = Trial.Run(Newsvendor);

        var order = Value(results, "order");
        var profit = (40 * (1 - Math.Exp(-order / 10))) - order;
        Assert.InRange(profit, 0.995 * (30 - (10 * Math.Log(4))), double.MaxValue);
        Trial.Near(profit, Winner(results).Metrics["profit"]);
        Assert.Equal(("start", 50), (results.Baseline, results.Points[0].Parameters[0].Number));
        Assert.InRange(results.Search!.Events, 1, 3e5);
        Assert.DoesNotContain(results.Search.Neighbours, neighbour => neighbour.Verdict == NeighbourVerdict.Better);
    }

    [Fact]
    public void The_results_are_the_same_on_any_threads_and_come_from_streams_that_the_search_never_used()
    {
        var scenario = Trial.Load(Newsvendor);
        var watcher = new Watcher(new LocalExecutor(scenario, 1));
        var results = Experiment.Run(scenario, new RunOptions { Threads = 1, Executor = watcher });

        var json = Trial.Json(results);
        Assert.Equal(json, Trial.Json(Experiment.Run(scenario, new RunOptions { Threads = 3 })));
        Assert.Equal(json, Trial.Json(ResultsJson.Read(Encoding.UTF8.GetBytes(json))));
        Assert.Equal(results.Search!.Replications, watcher.Samples(isPilot: true));
        Assert.Equal(results.Points.Sum(point => point.Replications), watcher.Samples(isPilot: false));
    }

    [Fact]
    public void Theory_gives_Kleinrocks_capacity_assignment_without_any_simulation()
    {
        var results = Trial.Run("""
            parameters: {mu: [0.5, 0.5]}
            network:
              sources: {jobs: {rate: 1, to: a}}
              stations: {a: {service: {exponential: {rate: "mu[0]"}}, to: b}, b: {service: {exponential: {rate: "mu[1]"}}}}
            experiment: {optimize: {minimize: "mu[0] + 4 * mu[1]", subject_to: [system.response <= 3], over: {mu: {from: 0.1, to: 9}}}}
            """, Coarse);

        Assert.Equal(5 + (3 * 3 / 3.0), Winner(results).Metrics["mu[0] + 4 * mu[1]"].Mean!.Value, 0.002);
        Assert.Equal((0, Status.Unstable, true), (results.Search!.Events, results.Points[0].Status, results.IsTrustworthy));
    }

    // Each station gets its rate less a share of the spare capacity in proportion to the square root of its rate.
    [Fact]
    public void It_moves_probabilities_that_must_add_up_to_one()
    {
        var results = Trial.Run("""
            parameters: {p: [0.2, 0.2, 0.6]}
            network:
              sources: {jobs: {rate: 11, to: {a: "p[0]", b: "p[1]", c: "p[2]"}}}
              stations:
                a: {service: {exponential: {rate: 9}}}
                b: {service: {exponential: {rate: 4}}}
                c: {service: {exponential: {rate: 1}}}
            experiment: {optimize: {minimize: system.number, subject_to: [sum(p) == 1], over: {p: {from: 0, to: 1}}}}
            """, Coarse);

        Assert.Equal([7.5 / 11, 3.0 / 11, 0.5 / 11], Values(results, "p"), (one, other) => Math.Abs(one - other) < 0.001);
    }

    // Only about one design in ten thousand is stable.
    [Fact]
    public void It_finds_its_way_to_a_narrow_stable_region()
    {
        var results = Trial.Run("""
            parameters: {x: 1, y: 1}
            network:
              sources: {jobs: {rate: 1, to: desk}}
              stations: {desk: {service: {exponential: {mean: "0.5 + sqrt((x - 71)^2 + (y - 23)^2)"}}}}
            experiment: {optimize: {minimize: desk.number, over: {x: {from: 0, to: 100, step: 1}, y: {from: 0, to: 100, step: 1}}}}
            """, Coarse);

        Assert.Equal("x=71,y=23", results.Selection!.Selected);
    }

    [Fact]
    public void A_listed_option_wins_that_is_only_better_once_another_choice_has_adapted()
    {
        var results = Trial.Run(Exact(
            "kind: 0, size: 10, best: [10, 40, 80], base: [3, 2, 4]",
            "minimize: 'base[kind] + (size - best[kind])^2', over: {kind: [0, 1, 2], size: {from: 0, to: 100, step: 1}}"));

        Assert.Equal("kind=1,size=40", results.Selection!.Selected);
        Assert.Equal([901, 1602, 1, 1], results.Search!.Neighbours.Select(neighbour => neighbour.Change.Mean!.Value));
    }

    [Fact]
    public void A_sum_of_whole_choices_stays_below_a_strict_limit()
    {
        var results = Trial.Run(Exact(
            "room: [9, 9, 9], weight: [1, 4, 9]",
            "minimize: sum(weight / room), subject_to: [sum(room) < 13], over: {room: {from: 1, to: 20, step: 1}}"));

        Assert.Equal([2, 4, 6], Values(results, "room"));
        Assert.Contains("start", results.Selection!.Infeasible);
    }

    [Fact]
    public void A_start_outside_the_range_cannot_win_and_an_edge_is_named()
    {
        var results = Trial.Run(Exact("x: 0", "minimize: 1 + x, over: {x: {from: 2, to: 9, step: 1}}"));

        Assert.Equal("x=2", results.Selection!.Selected);
        Assert.Equal(["x"], results.Search!.Edges);
        Assert.Contains(results.Warnings, warning => warning.Contains("edge of a range, at x=2", StringComparison.Ordinal));
    }

    // Erlang's loss at the load of the busy period is 11.5% with 3 lines and 3.8% with 4. Over the whole day, 3 lines lose only 9%.
    [Fact]
    public void A_constraint_on_each_period_is_met_in_the_busiest()
    {
        var results = Trial.Run("""
            parameters: {lines: 1}
            network:
              sources: {calls: {rate: {values: [0.2, 1.37, 0.2], every: 100}, to: desk}}
              stations: {desk: {servers: lines, capacity: lines, service: {exponential: {mean: 1}}}}
            experiment:
              optimize:
                minimize: lines
                subject_to: [each(desk.loss_probability) < 10%]
                over: {lines: {from: 1, to: 9, step: 1}}
                budget: {events: 3e5}
            run: {length: 300, periods: 100, replications: 100}
            """);

        Assert.Equal("lines=4", results.Selection!.Selected);
        Assert.Equal(Verdict.Passed, Assert.Single(Winner(results).Constraints).Verdict);
    }

    [Fact]
    public void With_nothing_feasible_nothing_is_selected_and_the_nearest_design_is_shown()
    {
        var results = Trial.Run(Exact("x: 1", "minimize: x, subject_to: [x > 7], over: {x: {from: 0, to: 5, step: 1}}"));

        Assert.Equal((null, false), (results.Selection!.Selected, results.IsTrustworthy));
        Assert.Contains("x=5 came nearest", results.Selection.Explanation);
    }

    [Fact]
    public void Invalid_designs_are_passed_over_and_so_is_an_invalid_start()
    {
        const string Scenario = """
            parameters: {low: 9}
            monte_carlo: {variables: {u: {uniform: {min: low, max: 5}}}, outputs: {cost: 10 - u}}
            experiment: {optimize: {minimize: cost, over: {low: {from: 0.5, to: 20, step: 1}}, budget: {events: 1e5}}}
            """;

        Assert.Contains("So the search starts from low=0.5", Assert.Single(ScenarioLoader.Load(Scenario).Diagnostics).Message);
        var results = Trial.Run(Scenario);
        Assert.Equal("low=4.5", results.Selection!.Selected);
        Assert.InRange(results.Search!.Invalid, 1, 15);
    }

    [Fact]
    public void A_mistake_that_every_design_meets_is_reported_at_its_place()
    {
        var message = Trial.Refusal("""
            parameters: {x: 1}
            event_graph:
              start: [tick]
              events: {tick: {schedule: [{event: tick, after: x - 10 - t}]}}
            experiment: {optimize: {minimize: tick.rate, over: {x: {from: 0, to: 5, step: 1}}}}
            """, Brief);

        Assert.Contains("x - 10 - t", message);
    }

    [Fact]
    public void What_the_command_line_sets_is_not_searched()
    {
        var text = Exact("x: [1, 1]", "minimize: 1 + sum((x - 3)^2), over: {x: {from: 0, to: 9, step: 1}}");

        Assert.Null(ScenarioLoader.Load(text, "x=[4, 4]").Require().Search);
        Assert.Equal([7, 3], Values(Experiment.Run(ScenarioLoader.Load(text, "x[0]=7").Require(), new RunOptions()), "x"));
    }

    // The objective reads only parameters, so the model does not matter.
    private static string Exact(string parameters, string search) =>
        $"parameters: {{{parameters}}}\nexperiment: {{optimize: {{{search}}}}}\nrun: {{replications: 4}}\n{Trial.Normal("{y: z}")}";

    private static PointResult Winner(Results results) => results.Points.Single(point => point.Label == results.Selection!.Selected);

    private static double Value(Results results, string name) => Winner(results).Parameters.Single(one => one.Name == name).Number!.Value;

    private static double[] Values(Results results, string name) => Winner(results).Parameters.Single(one => one.Name == name).List!.Values;

    private sealed class Watcher(IWorkExecutor inner) : IWorkExecutor
    {
        private readonly List<WorkUnit> seen = [];

        public long Samples(bool isPilot) => seen.Where(unit => unit.Plan.IsPilot == isPilot)
            .Sum(unit => (unit.Count * unit.Plan.ChunkSize) + Math.Clamp(unit.Plan.LargerBefore - unit.First, 0, unit.Count));

        public void Execute(IReadOnlyList<WorkUnit> units, Action<int, UnitResult> finished, CancellationToken cancellation)
        {
            seen.AddRange(units);
            inner.Execute(units, finished, cancellation);
        }
    }
}
