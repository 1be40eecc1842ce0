using MathNet.Numerics.Distributions;

namespace Simulazione.Benchmarks.Search;

/// <summary>Monte Carlo and inventory problems whose objectives have closed forms.</summary>
internal static class SampledProblems
{
    /// <summary>With exponential demand of mean m, an order of q sells m(1 − exp(−q/m)). A Lagrange multiplier gives the optimum.</summary>
    public static KnownProblem Newsvendor()
    {
        const double Room = 150;
        double[] demand = [10, 20, 30, 40, 15, 25, 35, 45];
        double[] price = [9, 4, 6, 3, 12, 5, 2.5, 7];
        double Profit(double[] order) => order.Select((q, i) => (price[i] * demand[i] * (1 - Math.Exp(-q / demand[i]))) - q).Sum();
        double[] OrderAt(double shadow) => [.. demand.Select((mean, i) => Math.Max(0, mean * Math.Log(price[i] / (1 + shadow))))];
        var scenario = $$$"""
            parameters: {order: {{{List(demand.Select(_ => 90.0))}}}, demand: {{{List(demand)}}}, price: {{{List(price)}}}}
            monte_carlo:
              variables: {luck: {exponential: {mean: 1}, count: 8}}
              outputs: {profit: "sum(price * min(order, demand * luck) - order)"}
            experiment:
              optimize: {maximize: profit, subject_to: [sum(order) <= {{{Room}}}], over: {order: {from: 0, to: 100}}, budget: {events: 4e6}}
            """;
        return new("Newsvendor with limited room", "8 continuous", scenario, Profit,
            () => Profit(OrderAt(Numerics.Root(shadow => Room - OrderAt(shadow).Sum(), 0, 20))))
        {
            IsFeasible = order => order.Sum() <= Room + 1e-9,
        };
    }

    /// <summary>With independent normal demands, the optimum makes each depot's φ / (σ Φ) proportional to its price.</summary>
    public static KnownProblem Depots()
    {
        double[] mean = [100, 150, 80];
        double[] spread = [20, 45, 10];
        double[] price = [1, 2, 3];
        double Cost(double[] size) => size.Zip(price, (one, each) => one * each).Sum();
        double Shortage(double[] size) => 1 - size.Select((one, i) => Normal.CDF(mean[i], spread[i], one)).Aggregate((a, b) => a * b);
        double[] SizesAt(double multiplier) => [.. mean.Select((own, i) => own + (spread[i]
            * Numerics.Root(z => (multiplier * price[i] * spread[i]) - (Normal.PDF(0, 1, z) / Normal.CDF(0, 1, z)), -5, 8)))];
        var scenario = $$$"""
            parameters: {size: [50, 50, 50], usual: {{{List(mean)}}}, spread: {{{List(spread)}}}, price: {{{List(price)}}}}
            monte_carlo:
              variables: {z: {normal: {mean: 0, sd: 1}, count: 3}}
              outputs: {short: "max(usual + spread * z - size) > 0"}
            measures: {cost: sum(price * size)}
            experiment:
              optimize: {minimize: cost, subject_to: [short <= 10%], over: {size: {from: 0, to: 400}}, budget: {events: 6e6}}
            run: {precision: {of: [short], relative: 3%}}
            """;
        return new("Depots with a risk of shortage", "3 continuous", scenario, Cost,
            () => Cost(SizesAt(Numerics.Root(multiplier => Shortage(SizesAt(multiplier)) - 0.1, 1e-6, 1))))
        {
            IsFeasible = size => Shortage(size) <= 0.1,
        };
    }

    /// <summary>Least squares with predictors that are correlated at 0.9, which makes a narrow valley across all the choices.</summary>
    public static KnownProblem Regression()
    {
        double[] truth = [3, -2, 1, 4, -1, 0.5];
        double Error(double[] weights)
        {
            double[] misses = [.. weights.Zip(truth, (one, other) => one - other)];
            return 1 + (0.9 * Math.Pow(misses.Sum(), 2)) + (0.1 * misses.Sum(miss => miss * miss));
        }

        var scenario = $$$"""
            parameters: {weights: [0, 0, 0, 0, 0, 0], truth: {{{List(truth)}}}}
            monte_carlo:
              variables:
                common: {normal: {mean: 0, sd: sqrt(0.9)}}
                own: {normal: {mean: 0, sd: sqrt(0.1)}, count: 6}
                noise: {normal: {mean: 0, sd: 1}}
              outputs: {error: "(sum((weights - truth) * (common + own)) + noise) ^ 2"}
            experiment:
              optimize: {minimize: error, over: {weights: {from: -10, to: 10}}, budget: {events: 4e6}}
            """;
        return new("Fit in a narrow valley", "6 continuous", scenario, Error, () => 1);
    }

    /// <summary>The parts are separate newsvendor problems with Poisson demand, so each level is found by trying all.</summary>
    public static KnownProblem SpareParts()
    {
        double[] demand = [.. Enumerable.Range(0, 12).Select(part => 2.0 + (7 * part % 24))];
        double CostOf(int part, double level) =>
            Numerics.Poisson(demand[part], 120).Select((chance, used) => chance * Math.Max(level - used, 6 * (used - level))).Sum();
        var variables = string.Join(", ", demand.Select((mean, part) => $"d{part}: {{poisson: {{mean: {mean}}}}}"));
        var cost = string.Join(" + ", demand.Select((_, part) => $"max(level[{part}] - d{part}, 6 * (d{part} - level[{part}]))"));
        var scenario = $$$"""
            parameters: {level: {{{List(demand.Select(_ => 5.0))}}}}
            monte_carlo: {variables: { {{{variables}}} }, outputs: {cost: "{{{cost}}}"}}
            experiment:
              optimize: {minimize: cost, over: {level: {from: 0, to: 60, step: 1}}, budget: {events: 1e6}}
            """;
        return new("Stock levels of spare parts", "12 whole", scenario, levels => levels.Select((level, part) => CostOf(part, level)).Sum(),
            () => demand.Select((_, part) => Enumerable.Range(0, 61).Min(level => CostOf(part, level))).Sum());
    }

    /// <summary>The cost of an (s, S) policy follows from the renewal equation of the demand between two orders.</summary>
    public static KnownProblem Reorder()
    {
        var chances = Numerics.Poisson(12, 80);
        var visits = new double[400];
        for (var used = 0; used < visits.Length; used++)
        {
            var arriving = Enumerable.Range(1, Math.Min(used, chances.Length - 1)).Sum(step => chances[step] * visits[used - step]);
            visits[used] = ((used == 0 ? 1 : 0) + arriving) / (1 - chances[0]);
        }

        double[] daily = [.. Enumerable.Range(0, 400)
            .Select(level => chances.Select((p, used) => p * Math.Max(level - used, 7 * (used - level))).Sum())];
        double Cost(double[] policy)
        {
            var (low, gap) = ((int)policy[0], (int)policy[1]);
            return (150 + Enumerable.Range(0, gap).Sum(used => visits[used] * daily[low + gap - used])) / visits.Take(gap).Sum();
        }

        const string Scenario = """
            parameters: {low: 80, gap: 3}
            event_graph:
              state: {level: 0, orders: 0}
              inputs: {demand: {poisson: {mean: 12}}}
              start: [day]
              events:
                day:
                  do: [orders = level <= low, "level = if(orders, low + gap, level) - draw(demand)"]
                  observe: {cost: "150 * orders + max(level, -7 * level)"}
                  schedule: [{event: day, after: 1}]
            experiment:
              optimize:
                minimize: cost.mean
                over: {low: {from: 0, to: 150, step: 1}, gap: {from: 1, to: 240, step: 1}}
                budget: {events: 4e6}
            run: {precision: {of: [cost.mean], relative: 1%}}
            """;
        return new("(s, S) policy", "2 whole", Scenario, Cost,
            () => Enumerable.Range(0, 151).Min(low => Enumerable.Range(1, 240).Min(gap => Cost([low, gap]))));
    }

    private static string List(IEnumerable<double> values) => $"[{string.Join(", ", values)}]";
}
