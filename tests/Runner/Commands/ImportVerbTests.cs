namespace Simulazione.Runner.Tests.Commands;

public class ImportVerbTests
{
    private const string Terminals = """
        <archive><sim>
          <userClass name="Users" type="closed" customers="3" referenceSource="Desk 1"/>
          <node name="Desk 1">
            <section className="Queue"/>
            <section className="Delay">
              <parameter name="ServiceStrategy">
                <refClass>Users</refClass>
                <subParameter classPath="ServiceTimeStrategy">
                  <subParameter classPath="jmt.engine.random.Exponential"/>
                  <subParameter><subParameter name="lambda"><value>0.5</value></subParameter></subParameter>
                </subParameter>
              </parameter>
            </section>
            <section className="Router">
              <parameter name="RoutingStrategy"><refClass>Users</refClass><subParameter classPath="RandomStrategy"/></parameter>
            </section>
          </node>
          <connection source="Desk 1" target="Desk 1"/>
        </sim></archive>
        """;

    [Fact]
    public void What_it_prints_can_be_checked()
    {
        using var folder = new TempFolder();

        var scenario = Tool.Run("import", folder.Write("terminals.jsimw", Terminals)).Exits(0).Out;

        Assert.Contains("Users: {population: 3, to: Desk_1}", scenario);
        Tool.Run("check", folder.Write("terminals.yaml", scenario)).Exits(0);
    }

    [Fact]
    public void A_refusal_gives_the_line_and_prints_no_scenario()
    {
        using var folder = new TempFolder();
        var file = folder.Write("bursts.jsimg", Terminals.Replace("Exponential", "Burst", StringComparison.Ordinal));

        var run = Tool.Run("import", file).Exits(2);

        Assert.Empty(run.Out);
        Assert.Matches("bursts.jsimg:9:.*Burst", run.Error);
    }
}
