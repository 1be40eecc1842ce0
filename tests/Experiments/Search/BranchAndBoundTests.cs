using Simulazione.Experiments.Search.Stepping;

namespace Simulazione.Experiments.Tests.Search;

public sealed class BranchAndBoundTests
{
    private const int Columns = 4;
    private const int Values = 4;

    [Fact]
    public void It_finds_what_trying_every_solution_finds()
    {
        var random = new Random(1);
        double[] Numbers(int count) => [.. Enumerable.Range(0, count).Select(_ => (double)random.Next(-9, 10))];
        double[][] all = [.. Enumerable.Range(0, 1 << (2 * Columns))
            .Select(code => Enumerable.Range(0, Columns).Select(column => (double)((code >> (2 * column)) % Values)).ToArray())];
        var solved = 0;
        for (var trial = 0; trial < 200; trial++)
        {
            var (costs, limits) = (Numbers(Columns), Numbers(3));
            var rows = Array.ConvertAll(limits, _ => Numbers(Columns));
            bool IsFeasible(double[] values) => rows.Zip(limits).All(row => Dot(row.First, values) <= row.Second + 1e-6);
            var least = all.Where(IsFeasible).Min(values => (double?)Dot(costs, values));

            var program = new LinearProgram(costs, [.. costs.Select(_ => Values - 1.0)], rows, limits);
            var found = new BranchAndBound(program, [.. Enumerable.Range(0, Columns)], 1e-6, 10_000).Solve();

            Assert.Equal(least, found is null ? null : Math.Round(Dot(costs, found), 6));
            Assert.True(found is null || IsFeasible(found));
            solved += found is null ? 0 : 1;
        }

        Assert.InRange(solved, 100, 199);
    }

    private static double Dot(double[] one, double[] other) => one.Zip(other, (a, b) => a * b).Sum();
}
