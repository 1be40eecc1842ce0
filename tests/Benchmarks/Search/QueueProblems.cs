namespace Simulazione.Benchmarks.Search;

/// <summary>Queueing problems whose objectives come from Erlang's formulas or from a Markov chain.</summary>
internal static class QueueProblems
{
    /// <summary>In M/M/c the wait exceeds t with chance C(c, a) exp(−(cμ − λ) t). The search starts where the queue is unstable.</summary>
    public static KnownProblem Machines()
    {
        double[] rent = [0.9, 0.25, 0.5];
        double[] power = [0.5, 1.1, 0.45];
        double Cost(double[] design)
        {
            var (make, count, speed) = ((int)design[0], (int)design[1], design[2]);
            var load = 3 / speed;
            var blocking = Enumerable.Range(1, count).Aggregate(1.0, (last, servers) => load * last / (servers + (load * last)));
            var late = blocking / (1 - (load / count * (1 - blocking))) * Math.Exp(-((count * speed) - 3) * 0.5);
            return load >= count ? double.NaN : (count * (rent[make] + (power[make] * speed * speed))) + (10 * late);
        }

        const string Scenario = """
            parameters: {make: 0, count: 1, speed: 0.5, rent: [0.9, 0.25, 0.5], power: [0.5, 1.1, 0.45]}
            network:
              sources: {jobs: {rate: 3, to: shop}}
              stations: {shop: {servers: count, service: {exponential: {rate: speed}}}}
            measures: {cost: "count * (rent[make] + power[make] * speed ^ 2) + 10 * tail(shop.wait, 0.5)"}
            experiment:
              optimize:
                minimize: cost
                over: {make: [0, 1, 2], count: {from: 1, to: 20, step: 1}, speed: {from: 0.1, to: 5}}
                budget: {events: 1e7}
            run: {precision: {of: [cost], relative: 1%}}
            """;
        return new("Make, number and speed of machines", "listed, whole, continuous", Scenario, Cost, () => Enumerable.Range(0, 3)
            .Min(make => Enumerable.Range(1, 20).Min(count => Numerics.Least(speed => Cost([make, count, speed]), 0.1, 5))));
    }

    /// <summary>
    /// The throughput of the line comes from its Markov chain, and the optimum from trying every way to use all the places.
    /// </summary>
    public static KnownProblem Buffers()
    {
        const int Places = 10;
        const string Scenario = """
            parameters: {room: [0, 0, 0, 0]}
            network:
              sources: {parts: {rate: 1, to: a}}
              stations:
                a: {capacity: "room[0] + 1", service: {exponential: {rate: 2}}, to: b}
                b: {capacity: "room[1] + 1", when_full: block, service: {exponential: {rate: 1.1}}, to: c}
                c: {capacity: "room[2] + 1", when_full: block, service: {exponential: {rate: 1}}, to: d}
                d: {capacity: "room[3] + 1", when_full: block, service: {exponential: {rate: 1.6}}}
            experiment:
              optimize:
                maximize: d.throughput
                subject_to: [sum(room) <= 10]
                over: {room: {from: 0, to: 10, step: 1}}
                budget: {events: 6e6}
            run: {precision: {of: [d.throughput], relative: 1%}}
            """;
        return new("Buffers of a line", "4 whole", Scenario, Throughput, () => Numerics.Splits(Places, 4).Max(Throughput))
        {
            IsFeasible = room => room.Sum() <= Places,
        };
    }

    /// <summary>
    /// The chance of waiting in each hour comes from the transient Markov chain, and the optimum from trying every roster.
    /// </summary>
    public static KnownProblem Roster()
    {
        const string Scenario = """
            time_unit: h
            parameters: {staff: [1, 1, 1, 1]}
            network:
              sources: {calls: {rate: {values: [8, 20, 26, 14, 18, 6], every: 1}, to: agents}}
              stations:
                agents:
                  service: {exponential: {mean: 15 min}}
                  shift_end: resume
                  servers:
                    shifts:
                      - {from: 0, to: 3, count: "staff[0]"}
                      - {from: 1, to: 4, count: "staff[1]"}
                      - {from: 2, to: 5, count: "staff[2]"}
                      - {from: 3, to: 6, count: "staff[3]"}
            measures: {hired: sum(staff)}
            experiment:
              optimize:
                minimize: hired
                subject_to: [each(agents.wait_probability) < 20%]
                over: {staff: {from: 0, to: 20, step: 1}}
                budget: {events: 6e6}
            run: {length: 6, periods: 1, precision: {of: [agents.wait_probability], relative: 10%}}
            """;
        return new("Roster with a target in each hour", "4 whole", Scenario, staff => staff.Sum(),
            () => Enumerable.Range(1, 80).First(total => Numerics.Splits(total, 4).Any(MeetsTarget)))
        {
            IsFeasible = MeetsTarget,
        };
    }

    /// <summary>A birth–death chain has a geometric law. The product solves it too, so this search simulates nothing.</summary>
    public static KnownProblem Admission()
    {
        static double Profit(double[] design)
        {
            double[] weights = [.. Enumerable.Range(0, (int)design[0] + 1).Select(jobs => Math.Pow(5 / design[1], jobs))];
            var (full, present) = (weights[^1] / weights.Sum(), weights.Select((weight, jobs) => weight * jobs).Sum() / weights.Sum());
            return (20 * (1 - full)) - (0.5 * present) - (2.5 * design[1]);
        }

        const string Scenario = """
            parameters: {limit: 50, speed: 1}
            network:
              sources: {jobs: {rate: 5, to: desk}}
              stations: {desk: {capacity: limit, service: {exponential: {rate: speed}}}}
            measures: {profit: 4 * desk.throughput - 0.5 * desk.number - 2.5 * speed}
            experiment:
              optimize: {maximize: profit, over: {limit: {from: 1, to: 60, step: 1}, speed: {from: 0.5, to: 20}}}
            run: {precision: {of: [desk.throughput], relative: 2%}}
            """;
        return new("Admission limit and speed, by theory", "whole, continuous", Scenario, Profit,
            () => -Enumerable.Range(1, 60).Min(limit => Numerics.Least(speed => -Profit([limit, speed]), 0.5, 20)));
    }

    // A station's count includes the job that the station before it has finished and cannot pass on.
    private static double Throughput(double[] room)
    {
        double[] rates = [1, 2, 1.1, 1, 1.6];
        int[] most = [.. room.Select((places, station) => (int)places + (station == 0 ? 1 : 2))];
        int[] strides =
            [.. Enumerable.Range(0, 5).Select(station => most.Take(station).Aggregate(1, (product, one) => product * (one + 1)))];
        List<(int From, int To, double Rate)> moves = [];
        for (var state = 0; state < strides[4]; state++)
        {
            int Count(int station) => state / strides[station] % (most[station] + 1);
            bool IsBlocked(int station) => station < 3 && Count(station + 1) + (IsBlocked(station + 1) ? 1 : 0) >= most[station + 1];
            moves.AddRange(Count(0) + (IsBlocked(0) ? 1 : 0) < most[0] ? [(state, state + 1, rates[0])] : []);
            moves.AddRange(Enumerable.Range(0, 4).Where(station => Count(station) > 0 && !IsBlocked(station))
                .Select(station => (state, state - strides[station] + (station < 3 ? strides[station + 1] : 0), rates[station + 1])));
        }

        var law = new double[strides[4]];
        law[0] = 1;
        for (var (step, pace) = (0, 1 / rates.Sum()); step < 1000; step++)
        {
            double[] next = [.. law];
            foreach (var (from, to, rate) in moves)
            {
                next[from] -= pace * rate * law[from];
                next[to] += pace * rate * law[from];
            }

            law = next;
        }

        return rates[4] * law.Skip(strides[3]).Sum();
    }

    // Arrivals see time averages, so the share who wait in an hour is the share of that hour in which all agents are busy.
    private static bool MeetsTarget(double[] staff)
    {
        const int Steps = 2000;
        double[] arrivals = [8, 20, 26, 14, 18, 6];
        var law = new double[60];
        law[0] = 1;
        for (var hour = 0; hour < arrivals.Length; hour++)
        {
            var (agents, busy) = ((int)staff.Where((_, shift) => shift <= hour && hour < shift + 3).Sum(), 0.0);
            for (var step = 0; step < Steps && busy < 0.2; step++)
            {
                var below = 0.0;
                for (var calls = 0; calls < law.Length; calls++)
                {
                    var up = calls + 1 < law.Length
                        ? (arrivals[hour] * law[calls]) - (4 * Math.Min(calls + 1, agents) * law[calls + 1])
                        : 0;
                    var change = (below - up) / Steps;
                    busy += calls >= agents ? (law[calls] + (change / 2)) / Steps : 0;
                    (law[calls], below) = (law[calls] + change, up);
                }
            }

            if (busy >= 0.2)
            {
                return false;
            }
        }

        return true;
    }
}
