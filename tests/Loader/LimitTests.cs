using System.Globalization;
using System.Reflection;
using Simulazione.Loader.Data;
using Simulazione.Models.Expressions;
using Simulazione.Models.Networks;
using static Simulazione.Loader.Tests.Sample;

namespace Simulazione.Loader.Tests;

public class LimitTests
{
    [Theory]
    [InlineData("file", "8 MB")]
    [InlineData("brackets", "64 levels")]
    [InlineData("indentation", "64 levels")]
    [InlineData("nested aliases", "64 levels")]
    [InlineData("doubling aliases", "1,000,000 keys and values")]
    [InlineData("doubling merges", "1,000,000 keys and values")]
    [InlineData("expression", "400 levels")]
    [InlineData("stations", "10,000")]
    [InlineData("range", "100,000 points")]
    [InlineData("factorial", "100,000")]
    [InlineData("copies", "100,000")]
    [InlineData("population", "1,000,000")]
    [InlineData("parts", "1,000 parts")]
    [InlineData("units", "1,000 units")]
    public void Past_a_limit_there_is_one_clear_refusal(string what, string words) =>
        Assert.Contains(words, OnlyMessage(ScenarioLoader.Load(TooLarge(what))).Message);

    [Fact]
    public void An_endless_data_file_is_refused()
    {
        var result = ScenarioLoader.Load(
            System.Text.Encoding.UTF8.GetBytes(Source("times: {file: t.csv}")), "s.yaml", [], _ => new EndlessStream());
        Assert.Contains("larger than", OnlyMessage(result).Message);
    }

    [Fact]
    public void Each_use_of_a_column_counts_towards_the_limit()
    {
        var stations = Repeat(600, i => $"    s{i}: {{service: 1, speeds: {{file: t.csv}}}}\n");
        Assert.Contains("10,000,000 values", OnlyMessage(WithFiles(Queue + stations, ("t.csv", Repeat(20_000, _ => "1\n")))).Message);
    }

    [Fact]
    public void A_flood_of_errors_is_cut_short()
    {
        var messages = ScenarioLoader.Load(Queue + Repeat(500, i => $"    s{i}: {{service: -1}}\n")).Diagnostics;
        Assert.Equal(Limits.Messages + 1, messages.Count);
        Assert.Contains("more errors", messages[^1].Message);
    }

    [Fact]
    public void The_longest_chain_of_parameters_does_not_exhaust_the_stack()
    {
        var chain = Repeat(Limits.Parameters - 1, i => $"  p{i}: p{i + 1} + 1\n") + $"  p{Limits.Parameters - 1}: 1";
        Assert.Equal(Limits.Parameters, NetworkOf(Station("service: p0", "parameters:\n" + chain)).Stations[0].Service[0]!.Law!.Mean);
    }

    // Memory allocated stands in for time, which a test must not depend on.
    [Theory]
    [InlineData("stations", 250)]
    [InlineData("points", 1000)]
    public void The_work_of_loading_grows_in_step_with_the_size(string what, int size)
    {
        Assert.InRange(Allocated(4 * size) / Allocated(size), 3, 4.6);

        double Allocated(int count)
        {
            var text = what == "points"
                ? Station("service: x", $"parameters: {{x: 1}}\nexperiment: {{sweep: {{x: {{from: 1, to: {count}}}}}}}")
                : Queue.Replace(
                    "to: desk", "to: s0") + Repeat(count, i => $"    s{i}: {{service: 1, to: {(i + 1 < count ? $"s{i + 1}" : "desk")}}}\n");
            var before = GC.GetAllocatedBytesForCurrentThread();
            ScenarioLoader.Load(text).Require();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    [Fact]
    public void The_manual_states_every_limit()
    {
        var page = File.ReadAllText(Repository.PathOf("docs", "limits.md"));
        var limits = typeof(Limits).GetFields(BindingFlags.Public | BindingFlags.Static).Select(limit => (int)limit.GetValue(null)!);
        Assert.All(
            [.. limits, NetworkLimits.JobsPresent, Parser.MaxDepth, DataLimits.FileBytes, DataLimits.Rows],
            limit => Assert.Contains(
                limit % (1 << 20) == 0 ? $"| {limit >> 20} MB" : $"| {limit.ToString("N0", CultureInfo.InvariantCulture)} ", page));
    }

    private static string Repeat(int count, Func<int, string> piece) => string.Concat(Enumerable.Range(0, count).Select(piece));

    private static string TooLarge(string what) => what switch
    {
        "file" => new string('#', Limits.ScenarioBytes + 1),
        "brackets" => "a: " + new string('[', 100_000),
        "indentation" => Repeat(200, i => $"{new string(' ', i)}a:\n"),
        "nested aliases" => "x-0: &a0 [1]\n" + Repeat(100, i => $"x-{i + 1}: &a{i + 1} [*a{i}]\n"),
        "doubling aliases" => "x-0: &a0 [1]\n" + Repeat(40, i => $"x-{i + 1}: &a{i + 1} [*a{i}, *a{i}]\n"),
        "doubling merges" => "x-0: &a0 {k: 1}\n" + Repeat(40, i => $"x-{i + 1}: &a{i + 1} {{<<: *a{i}, k{i}: *a{i}}}\n"),
        "expression" => Station($"service: \"{new string('(', 20_000)}1{new string(')', 20_000)}\""),
        "stations" => Queue + Repeat(Limits.Stations, i => $"    s{i}:\n"),
        "range" => Queue + "experiment: {sweep: {run.seed: {from: 1, to: 1e15}}}",
        "factorial" => Queue + "experiment: {sweep: {run.seed: &r {from: 1, to: 2000}, run.length: *r, run.warmup: *r}}",
        "parts" => Station("service: *a11", "x-0: &a0 1\n" + Repeat(11, i => $"x-{i + 1}: &a{i + 1} {{sum: [*a{i}, *a{i}]}}\n")),
        "copies" => Source("rate: 1, copies: 1e9"),
        "population" => Source("population: 1e6, copies: 1000"),
        _ => Station("service: 1, uses: {bed: 1e9}"),
    };

    private sealed class EndlessStream : MemoryStream
    {
        public override int Read(Span<byte> buffer) => buffer.Length;
    }
}
