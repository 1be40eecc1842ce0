using Simulazione.Models.Networks.Parts;
using static Simulazione.Loader.Tests.Sample;

namespace Simulazione.Loader.Tests.Networks;

public class StaffBinderTests
{
    private const double Never = double.PositiveInfinity;

    [Theory]
    [InlineData("4", 4, 4, Never, "batches of 4")]
    [InlineData("{max: 4}", 1, 4, Never, "batches of up to 4")]
    [InlineData("{max: 4, after: 2}", 4, 4, 2, "batches of up to 4")]
    [InlineData("{min: 2, max: 4}", 2, 4, Never, "batches of 2 to 4")]
    [InlineData("{min: 2}", 2, int.MaxValue, Never, "batches of 2 or more")]
    [InlineData("{after: 2}", int.MaxValue, int.MaxValue, 2, "batches of all who wait")]
    public void A_batch_has_its_defaults_and_its_caption(string text, int min, int max, double after, string caption)
    {
        Assert.Equal(new Batching(min, max, after), NetworkOf(Staffed($"batch: {text}")).Stations[0].Part<Batching>());
        Assert.Equal($"M/D[Y]/1; {caption}", CaptionOf($"batch: {text}"));
    }

    [Theory]
    [InlineData("setup: 1, cleanup: 1, breaks: {at: 1, length: 1}", "set-ups, clean-ups, breaks")]
    [InlineData("seize: bed, uses: {nurse: 2}, release: bed", "seizes bed; uses 2 × nurse; releases bed")]
    [InlineData("uses: {by_class: {red: {one_of: [bed, nurse]}, default: nurse}}", "red uses bed or nurse; any other uses nurse")]
    [InlineData("failures: {uptime: 9, repair: 1, uses: nurse}", "repairs use nurse")]
    public void A_caption_names_the_chores_and_the_needs(string keys, string caption) => Assert.Equal($"M/D/1; {caption}", CaptionOf(keys));

    [Theory]
    [InlineData("§discipline: ps, batch: 2", "no job has a server of its own")]
    [InlineData("§discipline: ps, setup: 1", "no job has a server of its own")]
    [InlineData("§discipline: ps, cleanup: 1", "no job has a server of its own")]
    [InlineData("§discipline: ps, failures: {uptime: 9, repair: 1, by: use}", "no job has a server of its own")]
    [InlineData("batch: 2, §seize: bed", "write 'uses'")]
    [InlineData("batch: 2, capacity: 4, §when_full: push_out", "out of a batch")]
    [InlineData("§batch: 5, capacity: 4", "give the batch an 'after'")]
    [InlineData("batch: {min: §5, max: 4}", "min is above max")]
    [InlineData("batch: §0", "at least 1")]
    [InlineData("batch: {§timeout: 4}", "'after'")]
    [InlineData("servers: inf, §setup: 1", "a finite number of 'servers'")]
    [InlineData("servers: inf, §breaks: {at: 1, length: 1}", "a finite number of 'servers'")]
    [InlineData("servers: inf, §failures: {uptime: 9, repair: 1}", "a finite number of 'servers'")]
    [InlineData("breaks: {at: 1, length: 1, §every: 4}", "'period'")]
    [InlineData("breaks: {at: §[2, 1], length: 1}", "must rise")]
    [InlineData("breaks: {at: [9], length: 1, period: §8}", "outside the period")]
    [InlineData("§discipline: random, uses: {by_class: {red: bed, blue: nurse}}", "need different resources")]
    [InlineData("capacity: 4, discipline: {highest: job.waited}, §when_full: push_out", "known when a job arrives")]
    [InlineData("uses: {one_of: [bed, §nures]}", "did you mean 'nurse'?")]
    [InlineData("uses: {one_of: §[]}", "one or more resources")]
    [InlineData("§uses: [{bed: 2}, {nurse: 3}, {one_of: [bed, nurse]}]", "can ever give")]
    [InlineData("§failures: {uptime: 9, repair: 1, uses: {bed: 3}}", "a repair needs 3 of 'bed'")]
    [InlineData("§changeover: 1", "'setup'")]
    public void A_wrong_station_gets_one_message(string keys, string words) => Refuses(Staffed(keys), words);

    [Theory]
    [InlineData("§nurse: {units: 2, preemption: resume}", "needs 'discipline: priority'")]
    [InlineData("§nurse: {units: 2, failures: {uptime: 9, repair: 1, uses: nurse}}", "none is left to repair them")]
    [InlineData("nurse: {§count: 2}", "'units'")]
    public void A_wrong_resource_gets_one_message(string nurse, string words) => Refuses(Staffed("uses: nurse", nurse), words);

    [Theory]
    [InlineData("§discipline: lifo, preemption: resume")]
    [InlineData("§discipline: srpt")]
    public void A_station_and_its_resource_cannot_preempt_by_different_orders(string keys) =>
        Refuses(Staffed($"uses: nurse, {keys}", "nurse: {units: 2, discipline: priority, preemption: resume}"), "would undo the other");

    [Fact]
    public void Pushing_out_among_equals_gets_a_warning() =>
        Warns(Staffed("capacity: 2, §when_full: push_out"), "no job outranks another");

    private static string? CaptionOf(string keys) => DesignOf(Staffed(keys)).Model.Draw().Nodes.Single(node => node.Name == "desk").Caption;

    private static string Staffed(string keys, string nurse = "nurse: 3") => $$"""
        network:
          resources: {bed: 2, {{nurse}} }
          sources:
            red: {rate: 0.1, to: desk}
            blue: {rate: 0.1, to: desk}
          stations:
            desk: {service: 1, {{keys}} }
        """;
}
