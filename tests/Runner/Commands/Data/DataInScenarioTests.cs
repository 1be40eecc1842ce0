namespace Simulazione.Runner.Tests.Commands;

public class DataInScenarioTests
{
    private const string Log = "Inizio;Durata;Attesa (s)\r\n13/03/2026 08:00;0:03:00;180\r\n13/03/2026 08:01;0:00:30;30\r\n";

    [Theory]
    [InlineData("column: durata")]
    [InlineData("column: attesa, unit: s")]
    public void Time_stamps_and_durations_come_in_the_scenarios_unit(string service)
    {
        using var folder = new TempFolder();

        var point = Tool.Run("run", Scenario(folder, service), "--json").Exits(0).Json["points"]![0]!;

        // The second job comes after 1 minute and waits for 2.
        Assert.Equal(1, (double)point["metrics"]!["desk.wait"]!["mean"]!, 1e-12);
    }

    [Fact]
    public void A_header_in_another_unit_gets_a_warning()
    {
        using var folder = new TempFolder();

        Assert.Contains("add 'unit: s'", Tool.Run("check", Scenario(folder, "column: attesa")).Exits(0).Error);
    }

    private static string Scenario(TempFolder folder, string service)
    {
        folder.Write("log.csv", Log);
        return folder.Write("a.yaml", $$"""
            time_unit: min
            network:
              sources:
                calls: {times: {file: log.csv, column: inizio}, to: desk}
              stations:
                desk:
                  service:
                    sequence:
                      values: {file: log.csv, {{service}} }
            run: {length: 1 h, replications: 1}
            """);
    }
}
