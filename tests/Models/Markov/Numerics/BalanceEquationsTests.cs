using Simulazione.Models.Markov.Numerics;
using static Simulazione.Models.Tests.ExactCheck;

namespace Simulazione.Models.Tests.Markov.Numerics;

public class BalanceEquationsTests
{
    [Fact]
    public void Random_chains_agree_with_Gaussian_elimination()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 50; trial++)
        {
            var rows = RandomRing(random, random.Next(2, 25));
            var dense = new double[rows.Length, rows.Length];
            foreach (var (from, row) in rows.Index())
            {
                Array.ForEach(row, arc => dense[from, arc.To] += arc.Weight);
            }

            Assert.All(Stationary(dense).Zip(BalanceEquations.Stationary(rows)!), pair => AssertClose(pair.First, pair.Second));
        }
    }

    [Fact]
    public void A_well_connected_chain_whose_rows_fill_up_is_balanced_in_every_state()
    {
        var rows = RandomRing(new Random(2), 2500);

        var law = BalanceEquations.Stationary(rows)!;

        var inflows = new double[rows.Length];
        foreach (var (from, row) in rows.Index())
        {
            Array.ForEach(row, arc => inflows[arc.To] += law[from] * arc.Weight);
        }

        Assert.All(Enumerable.Range(0, rows.Length), state => AssertClose(inflows[state], law[state] * rows[state].Sum(arc => arc.Weight)));
    }

    [Fact]
    public void Iteration_gives_no_answer_for_two_halves_that_barely_touch()
    {
        var half = RandomRing(new Random(3), 200);
        Arc[][] rows = [.. half, .. half.Select(row => Array.ConvertAll(row, arc => arc with { To = arc.To + 200 }))];
        (rows[0], rows[200]) = ([.. rows[0], new(200, 1e-14)], [.. rows[200], new(0, 3e-14)]);

        Assert.Null(BalanceIteration.Solve(rows, work: 2_000_000));
        AssertClose(0.75, BalanceEquations.Stationary(rows)![..200].Sum());
    }

    [Fact]
    public void Two_wells_are_weighed_across_a_barrier_that_no_double_could_hold()
    {
        // Each well is 10^5000 times as likely as the middle, and the right one twice as likely as the left.
        const int Middle = 5000;
        Arc[][] rows = [.. Enumerable.Range(0, (2 * Middle) + 1).Select(state =>
            new[] { new Arc(state - 1, state <= Middle ? 10 : 1), new Arc(state + 1, state < Middle ? 1 : state == Middle ? 20 : 10) }
                .Where(arc => arc.To is >= 0 and <= 2 * Middle).ToArray())];

        var law = BalanceEquations.Stationary(rows)!;

        AssertClose(0.3, law[0]);
        AssertClose(0.6, law[^1]);
    }

    [Fact]
    public void A_slowly_mixing_grid_is_the_product_of_its_two_sides()
    {
        const int Side = 60;
        Arc[][] rows = [.. Enumerable.Range(0, Side * Side).Select(state => new[]
        {
            new Arc(state + 1, state % Side < Side - 1 ? 1e-6 : 0), new Arc(state - 1, state % Side > 0 ? 1e-6 : 0),
            new Arc(state + Side, state / Side < Side - 1 ? 1e3 : 0), new Arc(state - Side, state / Side > 0 ? 2e3 : 0),
        }.Where(arc => arc.Weight > 0).ToArray())];

        AssertClose(Math.Pow(0.5, Side) / Side, BalanceEquations.Stationary(rows)![^1]);
    }

    [Fact]
    public void A_hub_with_very_many_spokes_is_no_harder_than_a_line()
    {
        // Every state of a ring also has a way to the hub and back, so the law on the ring is even.
        const int Spokes = 30_000;
        var ring = Enumerable.Range(1, Spokes).Select(state => new Arc[] { new(0, 2), new((state % Spokes) + 1, 5) });
        Arc[][] rows = [[.. Enumerable.Range(1, Spokes).Select(state => new Arc(state, 1.0 / Spokes))], .. ring];

        var weights = new StateElimination(rows).Advance(work: 10 * Spokes, mostEntries: 10 * Spokes)!;

        Assert.All(weights.Skip(1), weight => AssertClose(0.5 / Spokes, weight.Over(weights[0])));
    }

    private static Arc[][] RandomRing(Random random, int size) =>
        [.. Enumerable.Range(0, size).Select(
            state =>
                new[] { (state + 1) % size, random.Next(size), random.Next(size) }.Select(to => new Arc(to, 0.1 + random.NextDouble()))
                    .ToArray())];
}
