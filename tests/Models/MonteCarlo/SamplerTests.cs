using Simulazione.Models.Expressions;
using Simulazione.Models.Seam;

namespace Simulazione.Models.Tests.MonteCarlo;

public class SamplerTests
{
    [Theory]
    [InlineData("sum(x * w)", 4)]
    [InlineData("max(x) - min(x) + mean(w) * size(w)", 6)]
    [InlineData("sum(max(x, 2))", 8)]
    [InlineData("sum(x > 1)", 2)]
    [InlineData("sum(if(w, x / w, 0))", 2.5)]
    [InlineData("share[2] + x[w[0]]", 4.0 / 7 + 4)]
    [InlineData("sum(x[w])", 7)]
    [InlineData("sum(x * (index(x) < 2))", 3)]
    [InlineData("sum(x * sum(w * max(x)))", 84)]
    [InlineData("sum(none) + first", 1)]
    public void Arrays_go_element_by_element(string output, double value) => Assert.Equal(value, Sample($$$"""
        monte_carlo:
          variables: {x: [1, 2, 4], w: [2, 1, 0], share: x / sum(x), none: {normal: {mean: 0, sd: 1}, count: 0}}
          outputs: {first: "x[0]", y: "{{{output}}}"}
        """)["y"], 1e-12);

    [Fact]
    public void Compiled_code_means_what_the_tree_does()
    {
        var random = new Random(1);
        string[] leaves = ["a", "b", "c", "0", "1", "2", "2.5", "(-3)"];
        string[] infix = ["+", "-", "*", "/", "%", "^", "<", "<=", ">", ">=", "==", "!=", "and", "or"];
        string[] prefix = ["-", "not ", .. Operators.FunctionNames.Skip(3)];
        string Any(int depth) => (depth == 0 ? 0 : random.Next(1, 8)) switch
        {
            0 => leaves[random.Next(leaves.Length)],
            1 => $"if({Any(depth - 1)}, {Any(depth - 1)}, {Any(0)})",
            2 => $"{(random.Next(2) == 0 ? "min" : "max")}({Any(depth - 1)}, {Any(depth - 1)})",
            < 5 => $"({prefix[random.Next(prefix.Length)]}({Any(depth - 1)}))",
            _ => $"({Any(depth - 1)} {infix[random.Next(infix.Length)]} {Any(depth - 1)})",
        };
        var scope = new Scope(null, new Dictionary<string, Quantity>());
        var resolver = new Resolver(scope, new NamedValues(["a", "b", "c"]));
        double Walked(string text) => resolver.Resolve(Parser.ParseExpression(text, scope, Vocabulary.None)).Evaluate([0.5, -7, 0]);

        var texts = Enumerable.Range(0, 400).Select(_ => Any(3)).Where(text => double.IsFinite(Walked(text))).ToList();
        var outputs = string.Concat(texts.Select((text, i) => $"\n    y{i}: \"{text}\""));
        var sample = Sample($"monte_carlo:\n  variables: {{a: 0.5, b: -7, c: 0}}\n  outputs:{outputs}");
        Assert.InRange(texts.Count, 200, 400);
        Assert.All(texts, (text, i) => Assert.Equal((text, Walked(text)), (text, sample[$"y{i}"])));
    }

    [Fact]
    public void Points_that_share_code_keep_their_own_constants()
    {
        var points = SeamRun.Points("""
            parameters: {k: 1, n: 1}
            monte_carlo: {variables: {x: {bernoulli: {p: 1}, count: n}}, outputs: {y: 2 * k + sum(x)}}
            run: {replications: 10}
            experiment: {sweep: {k: [0, 1, 7], n: [1, 30]}}
            """);
        Assert.Equal([1, 3, 15, 30, 32, 44], points.Select(point => point.Metrics["y"].Mean!.Value).Order());
    }

    [Theory]
    [InlineData("log(z)", "'log(z)' has no value")]
    [InlineData("sqrt(z) > 1", "'sqrt(z)' has no value")]
    [InlineData("root > 1", "'root' has no value")]
    [InlineData("1 / floor(abs(z))", "is infinite")]
    [InlineData("x[3 * (z > 0)]", "index 3 is out of range for 'x'")]
    public void What_is_not_a_number_is_a_fault_with_its_place(string output, string message)
    {
        var run = new SeamRun(
            $"monte_carlo:\n  variables: {{z: {{normal: {{mean: 0, sd: 1}}}}, root: sqrt(z), x: [1, 2]}}\n  outputs: {{y: \"{output}\"}}");
        var fault = Assert.Throws<ModelFaultException>(() => run.Until(100));
        Assert.Contains(message, fault.Message);
        Assert.Contains("z=", fault.Message);
        Assert.Equal(3, fault.Place.Line);
    }

    [Fact]
    public void Samples_allocate_nothing()
    {
        var simulator = new SeamRun(SeamRun.Gallery("monte-carlo", "cellular-capture")).Until(1000).Simulator;
        var before = GC.GetAllocatedBytesForCurrentThread();
        simulator.Advance(new Goal(50_000));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10_000);
    }

    [Fact]
    public void The_catalog_tells_shares_and_widths_and_heavy_tails_are_warned_of()
    {
        var model = new SeamRun("""
            monte_carlo:
              variables: {loss: {pareto: {shape: 1.5, scale: 1}, count: 3}, total: sum(loss), big: total > 9}
              outputs: {ruin: big, cost: 2 * total, insured: "min(total, 5)"}
            """).Model;
        Assert.Equal(3, Assert.Single(model.Catalog.Inputs).Width);
        Assert.Equal([Dimension.Share, Dimension.Number, Dimension.Number], model.Catalog.Metrics.Select(metric => metric.Dimension));
        Assert.StartsWith("'cost' depends on 'loss'", Assert.Single(model.Cautions(default)));
    }

    private static Dictionary<string, double> Sample(string yaml) => new SeamRun(yaml).Until(2).Collect();
}
