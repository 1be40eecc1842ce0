using Simulazione.Models.Networks.Description;
using static Simulazione.Loader.Tests.Sample;

namespace Simulazione.Loader.Tests.Binding;

public class ValueTests
{
    private const string Minutes = "time_unit: min";

    [Theory]
    [InlineData("service: 1, servers: §2.5", "whole number")]
    [InlineData("service: 1, servers: §-1", "at least 0")]
    [InlineData("service: 1, servers: §2 min", "leave out the unit")]
    [InlineData("service: 1, servers: §[2, 3]", "a schedule such as")]
    [InlineData("service: §0/0", "no value")]
    [InlineData("service: §1/0", "finite")]
    [InlineData("service: §3/h", "'3/h' is a rate, but a time belongs here")]
    [InlineData("service: 2 * §tim", "unknown name 'tim'")]
    [InlineData("service: \"2 * §tim\"", "unknown name 'tim'")]
    [InlineData("service: 1, to: {a: §30}", "write 30%")]
    [InlineData("service: 1, servers: {values: [1, 2], at: §[1, 2]}", "time 0")]
    [InlineData("service: 1, servers: {values: [1, 2], at: §[0]}", "2 values but 1 times")]
    [InlineData("service: 1, servers: {values: [1, 2, 3], at: §[0, 5, 5]}", "must rise")]
    [InlineData("service: 1, servers: {values: [1, 2, 3], every: 5, period: §10}", "lengthen the period")]
    [InlineData("service: 1, servers: §{values: [1, 2]}", "every or at")]
    [InlineData("service: 1, servers: {values: §[], every: 1}", "one or more")]
    public void A_wrong_value_gets_one_message(string keys, string words) => Refuses(Station(keys, Minutes), words);

    [Theory]
    [InlineData("parameters: {§a: b + 1, b: 2 * c, c: a}", "a -> b -> c -> a")]
    [InlineData("parameters: {§a: a}", "a -> a")]
    [InlineData("parameters: {a: §nothing, b: a, c: a + b}", "unknown name")]
    [InlineData("parameters: {a: 1, §my-rate: 1}", "cannot name a parameter")]
    [InlineData("parameters: {a: §{b: 1}}", "found a mapping")]
    [InlineData("parameters: {a: §20 min}", "time_unit")]
    [InlineData("time_unit: §minutes\nparameters: {a: 20 min}", "write min")]
    [InlineData("time_unit: min\nparameters: {h: 2, a: §6/h}", "could be a rate")]
    public void A_wrong_parameter_is_blamed_and_its_users_are_not(string top, string words) =>
        Refuses(Station("service: a, patience: a", top), words);

    [Fact]
    public void Parameters_use_each_other_in_any_order_and_carry_their_units()
    {
        const string Top = "time_unit: min\nparameters: {gap: 1 / flow, flow: load * 6/h, load: 50%, d: 2 * long, long: 1 d}";
        var desk = NetworkOf(Station("service: gap, patience: d", Top)).Stations[0];
        Assert.Equal(20, desk.Service[0]!.Law!.Mean, 12);
        Assert.Equal(2880, desk.Patience![0]!.Law!.Mean);
        Refuses(Station("service: §flow", Top), "'flow' is a rate");
    }

    [Fact]
    public void A_count_may_miss_a_whole_number_by_rounding() =>
        Assert.Equal(3, NetworkOf(Station("service: 1, capacity: 0.1 * 3 * 10")).Stations[0].Capacity);

    [Fact]
    public void A_schedule_is_converted_to_the_unit()
    {
        var rate = ((PoissonArrivals)NetworkOf(Source("rate: {values: [6/h, 12/h], every: 8 h, period: 1 d}", Minutes)).Sources[0].Arrivals)
            .Rate;
        Assert.Equal([0.1, 0.2, 0, 480, 1440], [.. rate.Values, .. rate.Starts, rate.Period]);
    }

    [Theory]
    [InlineData("n,gap\n1,30\n2,90\n", "column: gap, unit: s")]
    [InlineData("n;gap\n1;0,5\n2;1,5\n", "column: 2")]
    [InlineData("0:00:30\n0:01:30\n", "")]
    public void A_list_comes_from_a_file_in_the_scenarios_unit(string content, string keys)
    {
        var result = WithFiles(Source($"times: {{file: data\\t.csv, {keys}}}", Minutes), ("data/t.csv", content));
        Assert.Equal([0.5, 1.5], ((TraceArrivals)NetworkOf(result.Require().Points[0].Build()).Sources[0].Arrivals).Times);
    }

    [Theory]
    [InlineData("rate\n6\n12\n", "unit: /h")]
    [InlineData("rate\n6/h\n12/h\n", "")]
    public void Rates_from_a_file_are_converted(string content, string keys)
    {
        var result = WithFiles(Source($"rate: {{every: 1, values: {{file: t.csv, {keys}}}}}", Minutes), ("t.csv", content));
        Assert.Equal([0.1, 0.2], ((PoissonArrivals)NetworkOf(result.Require().Points[0].Build()).Sources[0].Arrivals).Rate.Values);
    }

    [Theory]
    [InlineData("rate: {values: {file: t.csv}, every: 1}", "1\n-2\n", "t.csv:2: this is -2")]
    [InlineData("rate: {values: {file: t.csv, unit: h}, every: 1}", "1\n", "write /h")]
    [InlineData("rate: {values: {file: t.csv}, every: 1}", "0:00:30\n", "no time belongs here")]
    [InlineData("interarrival: {empirical: {values: {file: t.csv}}}", "2026-03-02 08:00\n2026-03-02 08:05\n", "only a source's 'times'")]
    [InlineData("times: {file: t.csv, column: gpa}", "n,gap\n1,2\n", "gap")]
    [InlineData("times: {file: other.csv}", "", "there is no file 'other.csv'")]
    public void A_wrong_data_file_gets_one_message(string keys, string content, string words) =>
        Assert.Contains(words, OnlyMessage(WithFiles(Source(keys, Minutes), ("t.csv", content))).Message);

    [Fact]
    public void The_hash_follows_values_overrides_and_data_but_not_layout()
    {
        var text = Source("times: {file: t.csv}");
        Assert.Equal(Hash(text, "1\n2\n"), Hash($"# a note\n{text.Replace("{service: 1}", "\n      service: 1")}", "\uFEFF1\r\n2\r\n"));
        Assert.Distinct(
        [
            Hash(text, "1\n2\n"),
            Hash(text, "1\n3\n"),
            Hash(text.Replace("service: 1", "service: 2"), "1\n2\n"),
            ScenarioLoader.Load(Queue).Require().Hash,
            ScenarioLoader.Load(Queue, "run.seed=2").Require().Hash,
        ]);

        static string Hash(string text, string data) => WithFiles(text, ("t.csv", data)).Require().Hash;
    }
}
