using static Simulazione.Loader.Tests.Sample;

namespace Simulazione.Loader.Tests.Binding;

public class SectionTests
{
    private const string Head = "network:\n  sources:\n    jobs: {rate: 1, to: desk}\n";

    [Theory]
    [InlineData(Head + "  stations:\n    desk: {§server: 2, service: 1}", "unknown key 'server'; did you mean 'servers'?")]
    [InlineData(Head + "  stations:\n    desk: {§servcie: 1}", "did you mean 'service'?")]
    [InlineData(Head + "  stations:\n    desk: {§service_time: 1}", "did you mean 'service'?")]
    [InlineData(Head + "  stations:\n    desk: {service: 1, §queue_size: 5}", "those in service included")]
    [InlineData(Head + "  stations:\n    §desk: {servers: 2}", "a station needs 'service'")]
    [InlineData(Head + "  stations:\n    desk:\n    §service: 1", "indent it under 'desk'")]
    [InlineData(Head + "  stations:\n    desk:\n      service: 1\n    §servers: 2", "indent it under 'desk'")]
    [InlineData(Head + "  stations:\n    §service: 1\n    servers: 2", "name the station first")]
    [InlineData(Head + "  stations:\n    desk:\n      service:\n      §exponential:\n        mean: 1", "indent it under 'service'")]
    [InlineData(Queue + "run:\n§seed: 5", "indent it under 'run'")]
    [InlineData(Head + "  stations:\n    desk: §5", "expected a station")]
    [InlineData(Head + "  stations:\n    §- desk: {service: 1}", "no dashes")]
    [InlineData(Head + "  stations:\n  §desk: {service: 1}", "indent it under 'stations'")]
    [InlineData(Head + "  §staions:\n    desk: {service: 1}", "did you mean 'stations'?")]
    [InlineData(Head + "§stations:\n    desk: {service: 1}", "it belongs in 'network'")]
    [InlineData(Head + "  §stations:", "needs a station")]
    [InlineData(Queue + "  §run: {seed: 2}", "it belongs in a scenario")]
    [InlineData(Queue + "§replications: 5", "it belongs in 'run'")]
    [InlineData(Queue + "§time-unit: min", "did you mean 'time_unit'?")]
    [InlineData(Queue + "run: {§seed: }", "the value is missing")]
    [InlineData(Queue + "run: {seed: 1, §Seed: 2}", "duplicate")]
    [InlineData(Queue + "version: §2\nnovelty: 1", "version 1")]
    [InlineData("§name: x", "needs one of network")]
    [InlineData("§netwrok: {sources: {jobs: {rate: 1, to: desk}}, stations: {desk: {service: 1}}}", "did you mean 'network'?")]
    public void A_wrong_key_gets_one_message(string marked, string words) => Refuses(marked, words);

    [Fact]
    public void Keys_and_words_are_read_in_any_case()
    {
        Warns(Station("service: 1, §Servers: 2"), "read as 'servers'");
        var desk = NetworkOf(Station("SERVICE: {Exponential: {Mean: 3}}, Discipline: LIFO")).Stations[0];
        Assert.Equal((3, "Lifo"), (desk.Service[0]!.Law!.Mean, desk.Discipline.GetType().Name));
    }

    [Fact]
    public void Extension_keys_are_ignored_but_a_station_called_x_ray_is_not_lost_in_silence()
    {
        Assert.Empty(ScenarioLoader.Load(Queue + "    x-base: &base {service: 1}\nrun: {x-note: any}").Diagnostics);
        Warns(Queue + "    §x-ray: {service: 1}", "call it x_ray");
        Refuses(Station("service: 1, to: {§x-ray: 0.3}"), "call it x_ray");
    }

    [Fact]
    public void A_station_may_be_called_service() =>
        Assert.Equal("service", NetworkOf(Queue.Replace("desk", "service")).Stations[0].Name);

    [Fact]
    public void All_mistakes_come_at_once_in_the_order_of_the_file()
    {
        var result = ScenarioLoader.Load("""
            run: {replications: 0}
            network:
              stations:
                desk: {server: -1, service: {normal: {mean: 1}}}
              sources:
                jobs: {rate: -1, to: dsek}
            parameters: {a: 1 +}
            """);
        Assert.Equal([1, 4, 4, 4, 6, 6, 7], result.Diagnostics.Select(message => message.Place.Line));
    }

    [Fact]
    public void A_mistake_behind_an_anchor_is_reported_once() =>
        Refuses("x-s: &s {service: §-1}\n" + Head + "  stations: {desk: *s, b: *s, c: {<<: *s}}", "at least 0");
}
