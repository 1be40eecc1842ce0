namespace Simulazione.Runner.Tests.Publishing;

public sealed class PeriodFilesTests : IDisposable
{
    private const string Csv = "results/day/periods.csv";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Periods_csv_has_a_row_for_each_metric_and_period_and_goes_with_the_periods()
    {
        Tool.Run("run", Day("[0, 1, 6]", "periods: 5")).Exits(0);
        var lines = folder.Read(Csv).Split('\n');
        Assert.Equal("point,period,from,to,clock,metric,unit,mean,low,high,standard_error", lines[0]);
        Assert.Contains("base,0,0,5,08:00,desk.wait,min,1.5,,,", lines);
        Assert.Contains("base,2,10,15,08:10,desk.wait,min,,,,", lines);

        Tool.Run("run", Day("[0, 1, 6]", "")).Exits(0);
        Assert.False(File.Exists(folder.PathOf(Csv)));

        folder.Write(Csv, "mine\n");
        Tool.Run("run", Day("[0, 1, 7]", "")).Exits(0);
        Assert.Equal("mine\n", folder.Read(Csv));
    }

    [Fact]
    public void Diff_and_verify_see_a_change_that_only_the_periods_show()
    {
        string Stored(string name, string times, string periods)
        {
            Tool.Run("run", Day(times, periods), "--out", folder.PathOf(name)).Exits(0);
            return folder.PathOf(name);
        }

        // Both days have the same waits, and their last job leaves at the same time.
        var (other, late) = (Stored("a", "[0, 1, 10]", "periods: 3"), Stored("b", "[2, 3, 10]", "periods: 3"));
        Assert.Contains("desk.wait[0]", Tool.Run("diff", other, late).Exits(1).Out, StringComparison.Ordinal);
        Tool.Run("verify", folder.PathOf("day.yaml"), "--out", late, "--rerun").Exits(0);
        folder.Write("b/results.json", folder.Read("b/results.json").Replace("\"to\": 3,", "\"to\": 4,", StringComparison.Ordinal));
        Tool.Run("verify", folder.PathOf("day.yaml"), "--out", late, "--rerun").Exits(1);
        Assert.Contains(
            "they share 0", Tool.Run("diff", other, Stored("c", "[0, 1, 10]", "periods: 5")).Exits(1).Out, StringComparison.Ordinal);
    }

    private string Day(string times, string periods) => folder.Write("day.yaml", $$"""
        time_unit: min
        clock: "08:00"
        network:
          sources: {jobs: {times: {{times}}, to: desk} }
          stations: {desk: {service: 4} }
        run: {length: 15, replications: 1, {{periods}} }
        report: {formats: []}
        """);
}
