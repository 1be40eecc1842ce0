using Simulazione.Experiments;
using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Scenarios;
using Simulazione.Loader.Binding;
using Simulazione.Models;
using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;
using static Simulazione.Loader.Tests.Sample;

namespace Simulazione.Loader.Tests.Binding;

public class ListParameterTests
{
    private const string Lists = "{x: [3, 1, 4, 1], gaps: [0, 1 h], twice: 2 * x, picks: [2, 0], mixed: ['twice[0]', 'sum(x)']}";
    private const string Speeds = "parameters: {s: [1, 2, 3], t2: 2 * s}";

    [Theory]
    [InlineData("x[2] + twice[0] + mixed[1]", 19)]
    [InlineData("sum(x * index(x))", 12)]
    [InlineData("mean(x) + size(x)", 6.25)]
    [InlineData("10 * argmax(x) + argmin(x)", 21)]
    [InlineData("sum(cumsum(x))", 24)]
    [InlineData("sum(x[picks]) + max(gaps)", 67)]
    [InlineData("sum(if(x > 1, x, 0)) + sum(min(x, 2))", 13)]
    [InlineData("2 weeks - 1 week", 10080)]
    [InlineData("10080/week", 1)]
    public void WhatIsKnownIsWorkedOutAtOnce(string text, double value) =>
        Assert.Equal(value, new LiveRig(Lists).Binder.Scope.Evaluate(text).Value);

    [Theory]
    [InlineData("x[a]", 4)]
    [InlineData("sum(a * x) + max(x - b)", 21)]
    [InlineData("10 * argmin(abs(x - a - b)) + argmax(-a * x)", 1)]
    [InlineData("argmax(a * x)", 2)]
    [InlineData("sum(cumsum(a * x))", 48)]
    [InlineData("sum(if(index(x) > b, cumsum(a * x), 0))", 34)]
    [InlineData("max(cumsum(cumsum(b * x)))", 24)]
    [InlineData("sum(x[picks + b])", 2)]
    public void CompiledAndInterpretedArraysAgreeWithHandWork(string text, double value)
    {
        var rig = new LiveRig(Lists);
        var term = rig.Binder.Scope.Resolve(text, rig.Vocabulary);
        Assert.Equal((value, value), (rig.Compile(term)(2, 1), term.Evaluate([2, 1])));
    }

    [Theory]
    [InlineData("a * x + b", new double[] { 7, 3, 9, 3 })]
    [InlineData("cumsum(a * x)", new double[] { 6, 8, 16, 18 })]
    [InlineData("a * x / sum(b * x) * 9", new double[] { 6, 2, 8, 2 })]
    [InlineData("[a, 'x[b]', 5]", new double[] { 2, 1, 5 })]
    [InlineData("twice", new double[] { 6, 2, 8, 2 })]
    public void AListGivesOneTermForEachElement(string text, double[] values)
    {
        var rig = new LiveRig(Lists);
        Assert.Equal(values, rig.Binder.Terms(rig.Read(text), Allowed.Time, rig.Vocabulary)!.Select(term => rig.Compile(term)(2, 1)));
    }

    [Theory]
    [InlineData("[a, -1]", "must be at least 0")]
    [InlineData("x - 2", "element 1 of 'x - 2' is -1")]
    [InlineData("2 * a", "a list of one or more numbers belongs here")]
    [InlineData("a * x * gaps", "has 4 elements")]
    public void TheKnownElementsOfALiveListAreChecked(string text, string words)
    {
        var rig = new LiveRig(Lists);
        Assert.Null(rig.Binder.Terms(rig.Read(text), Allowed.Time, rig.Vocabulary));
        Assert.Contains(words, Assert.Single(rig.Log.Messages).Message);
    }

    [Fact]
    public void ALiveProbabilityAboveOneIsNotTakenForAPercentage()
    {
        var rig = new LiveRig();
        var chance = rig.Compile(Allowed.Probability.Guard(rig.Binder.Scope.Resolve("2 * a", rig.Vocabulary), "'to'", default));
        var message = Assert.Throws<ModelFaultException>(() => chance(1, 0)).Message;
        Assert.Contains("at most 1", message);
        Assert.DoesNotContain("percentage", message);
    }

    [Fact]
    public void ALiveIndexOutOfRangeIsAFault()
    {
        var rig = new LiveRig(Lists);
        var element = rig.Compile(rig.Binder.Scope.Resolve("x[a]", rig.Vocabulary));
        Assert.Contains("index 4 is out of range for 'x'", Assert.Throws<ModelFaultException>(() => element(4, 0)).Message);
    }

    [Fact]
    public void CodeIsSharedWhateverTheElementsButNotWhateverTheLength()
    {
        static string Key(string list)
        {
            var (rig, plan) = (new LiveRig($"{{x: {list}}}"), new CodePlan());
            plan.Add(new Formula(rig.Binder.Scope.Resolve("x[a] + sum(b * x)", rig.Vocabulary), default));
            return plan.Key;
        }

        Assert.Equal(Key("[0, 1]"), Key("[2, 7]"));
        Assert.NotEqual(Key("[0, 1]"), Key("[0, 1, 2]"));
    }

    [Fact]
    public void ANameOfTheUsersOwnTakesThePlaceOfWeeks() =>
        Assert.Equal(new Quantity(0.5), new LiveRig("{week: 7}").Binder.Scope.Evaluate("3.5 / week"));

    [Theory]
    [InlineData(new double[] { 2, 4, 6 })]
    [InlineData(new double[] { 10, 12 }, "s=[5, 6]")]
    [InlineData(new double[] { 2, 8, 6 }, "s[1]=4")]
    [InlineData(new double[] { 2, 8, 6 }, "parameters.s.1=s[1] + 2")]
    [InlineData(new double[] { 4, 6, 8 }, "s=s + 1")]
    [InlineData(new double[] { 9, 4, 10 }, "t2[0]=9", "t2[2]=t2[0] + 1")]
    public void AListOrAnElementCanBeSet(double[] speeds, params string[] overrides) =>
        Assert.Equal(speeds, NetworkOf(Station("service: 1, speeds: t2", Speeds), overrides).Stations[0].Speeds);

    [Theory]
    [InlineData("s[3]=1", "3 items, numbered from 0")]
    [InlineData("t2[3]=1", "3 items, numbered from 0")]
    [InlineData("s[-1]=1", "as in s[0]")]
    [InlineData("s[0]=[1]", "expected a number")]
    public void AnElementThatIsNotThereCannotBeSet(string pair, string words) =>
        Assert.Contains(words, OnlyMessage(ScenarioLoader.Load(Station("service: 1, speeds: t2", Speeds), [pair])).Message);

    [Fact]
    public void TheHashNoticesAChangedElement()
    {
        string Hash(params string[] pairs) => ScenarioLoader.Load(Station("service: 1, speeds: t2", Speeds), pairs).Require().Hash;
        Assert.Distinct([Hash(), Hash("s[0]=2"), Hash("t2[0]=3"), Hash("t2[1]=3"), Hash("t2[1]=5")]);
    }

    [Fact]
    public void EachPointOfASweepHasItsOwnList()
    {
        var text = Station("service: 1, speeds: t2", Speeds + "\nexperiment: {sweep: {s: [[1, 2], [3, 4]], 't2[0]': [7, 9]}}");
        var scenario = ScenarioLoader.Load(text).Require();
        Assert.Equal([[7, 4], [9, 4], [7, 8], [9, 8]], scenario.Points.Select(point => NetworkOf(point.Build()).Stations[0].Speeds!));
        Assert.Equal(["s", "t2[0]"], scenario.Factors);
        Assert.Equal([Setting.OfList("s", [3, 4]), Setting.OfList("t2", [9, 8]), new("t2[0]", 9)], scenario.Points[3].Parameters);
    }

    [Fact]
    public void AColumnKeepsItsUnit()
    {
        const string Top = "time_unit: min\nparameters: {seen: {file: a.csv, unit: h}}";
        var scenario = WithFiles(Station("service: 'seen[1] + 1 min'", Top), ("a.csv", "1\n2\n")).Require();
        Assert.Equal(121, NetworkOf(scenario.Points[0].Build()).Stations[0].Service[0]!.Law!.Mean);
        Assert.Contains("is a time, but a rate", OnlyMessage(WithFiles(Source("rate: max(seen)", Top), ("a.csv", "1\n2\n"))).Message);
    }

    [Theory]
    [InlineData("service: §s", "'s' is an array, but one number belongs here")]
    [InlineData("service: 's[§3]'", "index 3 is out of range")]
    [InlineData("service: 1, speeds: §s - 1", "element 0 of 's - 1' is 0, but must be above 0")]
    [InlineData("service: 1, speeds: §t22", "did you mean 't2'")]
    public void AMistakeWithAListHasItsPlace(string keys, string words) => Refuses(Station(keys, Speeds), words);

    [Theory]
    [InlineData("{x: [1 h, §2/h]}", "another element is a time")]
    [InlineData("{x: §[]}", "this list is empty")]
    [InlineData("{§x: [1, sum(x)]}", "depends on itself")]
    [InlineData("{x: [0, 1], y: §x / x}", "has no value")]
    public void AFaultyListIsRefused(string parameters, string words) =>
        Refuses(Station("service: 1", $"time_unit: min\nparameters: {parameters}"), words);

    [Theory]
    [InlineData("§x[0] = 2", "'x' is a parameter")]
    [InlineData("§line[0] = 2", "can only be read")]
    [InlineData("push(line, line[§-1])", "numbered from 0")]
    public void AnEventCannotMisuseAList(string action, string words) =>
        Refuses("parameters: {x: [1]}\nevent_graph: {lists: [line], start: [go], events: {go: {do: ['" + action + "']}}}", words);

    [Fact]
    public void AnEventReadsItsListFromTheOldestValue()
    {
        // By time 100 the list has wrapped round and grown: it has had 0 to 100, and lost one at each odd time.
        var point = Run("""
            event_graph:
              state: {oldest: 0, newest: 0}
              lists: [line]
              start: [go]
              events:
                go:
                  do: ['push(line, t)', 'oldest = t % 2 == 1 and pop(line)', 'oldest = line[0]', 'newest = line[size(line) - 1]']
                  schedule: [{event: go, after: 1}]
            run: {length: 100.5, replications: 2}
            """);
        Assert.Equal((50, 100), (point.Metrics["oldest.final"].Mean, point.Metrics["newest.final"].Mean));
    }

    [Fact]
    public void ListsWorkInAnEventGraphAndInMeasures()
    {
        var point = Run("""
            parameters: {stock: [5, 1, 3], price: [2, 10, 4]}
            event_graph:
              state: {left: stock, money: 0}
              start: [{event: sell}]
              events:
                sell:
                  do: ['money += price[argmax(left)]', 'left[argmax(left)] -= 1']
                  schedule: [{event: sell, after: 1, if: sum(left) > size(price) + 2}]
            measures: {worth: mean(price * money.final) * 3 / 16}
            run: {length: 10, replications: 2}
            """);
        Assert.Equal(2 + 2 + 2 + 4, point.Metrics["worth"].Mean!.Value, 9);
    }

    [Fact]
    public void ListsWorkInAMonteCarloModel()
    {
        var point = Run("""
            parameters: {weights: [1, 2, 3]}
            monte_carlo:
              variables:
                ones: {uniform: {min: 1, max: 1}, count: 3}
                totals: cumsum(ones * weights)
                kind: {discrete: {values: index(weights), probabilities: weights == 3}}
              outputs: {last: 'totals[2]', picked: 'weights[kind]', best: argmin(abs(totals - 3))}
            run: {replications: 10}
            """);
        Assert.Equal([6, 3, 1], ((string[])["last", "picked", "best"]).Select(name => point.Metrics[name].Mean!.Value));
    }

    private static PointResult Run(string text) => Experiment.Run(ScenarioLoader.Load(text).Require(), new RunOptions()).Points[0];
}
