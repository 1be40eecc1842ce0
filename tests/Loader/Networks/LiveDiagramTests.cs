using Simulazione.Models.Seam;
using static Simulazione.Loader.Tests.Sample;

namespace Simulazione.Loader.Tests.Networks;

public class LiveDiagramTests
{
    private static readonly ModelDiagram Shop = DesignOf("""
        network:
          state: {staff: 1}
          sources:
            gears: {rate: 0.1, to: {itinerary: [{lathe: 2}, test]}}
            old: {times: [-1], to: {itinerary: [mend, test]}}
          stations:
            lathe: {service: {exponential: {mean: 1}}, servers: staff, capacity: 2 * staff, discipline: {lowest: job.age}}
            test: {service: 1, to: {if: n > 2, then: mend, else: {if: n > 1, then: test}}}
            mend: {service: 1, start_if: staff > 0, abandon_if: staff == 0, abandon_to: {if: t < 8, then: test}}
        """).Model.Draw();

    [Theory]
    [InlineData("lathe", "M/G/c(t)/K(t); lowest job.age; servers: staff; capacity: 2 * staff")]
    [InlineData("mend", "·/D/1; starts if staff > 0")]
    [InlineData("old", "backlog")]
    public void A_caption_gives_the_live_rules(string name, string caption) =>
        Assert.Equal(caption, Shop.Nodes.Single(node => node.Name == name).Caption);

    [Theory]
    [InlineData("source:gears", "gears stop 1")]
    [InlineData("station:test", "if n > 2|else if n > 1|else")]
    [InlineData("station:mend", "old stop 2||gave up if staff == 0; then if t < 8|gave up if staff == 0; else")]
    public void Arrows_give_the_stops_and_the_conditions(string from, string labels) =>
        Assert.Equal(labels.Split('|'), Shop.Edges.Where(edge => edge.From == from).Select(edge => edge.Label ?? ""));
}
