using System.Globalization;
using Microsoft.VisualBasic.FileIO;
using Simulazione.Reports.Tests.Fixtures;

namespace Simulazione.Reports.Tests;

public class ResultsCsvTests
{
    [Fact]
    public void Each_metric_of_each_point_is_a_row_at_full_precision()
    {
        var results = Samples.Sweep();
        var rows = Read(ResultsCsv.Write(results));

        Assert.Equal("point,load,copy,status,metric,unit,mean,low,high,standard_error,exact", string.Join(',', rows[0]));
        Assert.Equal(1 + (8 * 3), rows.Count);
        Assert.Equal(["load=0.25,copy=1", "0.25", "1", "ok", "desk.wait", "min"], rows[1][..6]);
        Assert.Equal(results.Points[0].Metrics["desk.wait"].Mean, double.Parse(rows[1][6], CultureInfo.InvariantCulture));
        Assert.Equal(["unstable", "desk.number", "", "", "", "", "", ""], rows[^1][3..]);
    }

    [Fact]
    public void No_text_becomes_a_formula_but_a_negative_number_stays_a_number()
    {
        var results = Samples.Desk();
        var negative = results with { Points = [results.Points[0] with { Parameters = [new("mean", -2)] }] };
        var cells = Read(ResultsCsv.Write(Samples.WithHostileText())).SelectMany(row => row).ToList();

        Assert.DoesNotContain(cells, cell => cell is ['=' or '+' or '-' or '@', ..]);
        Assert.Contains(cells, cell => cell.StartsWith("'=1+1 <script>", StringComparison.Ordinal));
        Assert.Equal(["parameters.mean", "-2"], Read(ResultsCsv.Write(negative)).Take(2).Select(row => row[1]));
    }

    private static List<string[]> Read(string csv)
    {
        using var parser = new TextFieldParser(new StringReader(csv)) { Delimiters = [","], TrimWhiteSpace = false };
        List<string[]> rows = [];
        while (parser.ReadFields() is { } row)
        {
            rows.Add(row);
        }

        return rows;
    }
}
