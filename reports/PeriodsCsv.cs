using System.Text;
using Simulazione.Experiments.Findings;
using Simulazione.Models.Expressions;
using Simulazione.Reports.Templates;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports;

/// <summary>One row for each metric in each period of each point, in the same long form as results.csv.</summary>
internal static class PeriodsCsv
{
    public const string FileName = "periods.csv";

    private const int BufferSize = 1 << 16;

    private static readonly string[] Columns = ["period", "from", "to", "clock", "metric", "unit", "mean", "low", "high", "standard_error"];

    public static bool IsHeading(string line) =>
        line.StartsWith("point,", StringComparison.Ordinal) && line.EndsWith(string.Join(',', Columns), StringComparison.Ordinal);

    /// <summary>It writes as it goes, since a week of quarter hours at many stations makes a large file.</summary>
    public static void Write(Results results, Stream destination)
    {
        using var csv = new StreamWriter(destination, new UTF8Encoding(false), BufferSize, leaveOpen: true) { NewLine = "\n" };

        // A list, such as a week of rates, would be written again on every row.
        var parameters = results.Points.SelectMany(point => point.Parameters).Where(setting => setting.List is null)
            .Select(setting => setting.Name).Distinct().ToList();
        var headings = parameters.Select(name => Escaping.Csv(name == "point" || Columns.Contains(name) ? "parameters." + name : name));
        csv.WriteLine(string.Join(',', ["point", .. headings, .. Columns]));

        var clock = WallClock.Of(results.Clock, results.TimeUnit);
        var labels = results.Metrics.Keys
            .ToDictionary(name => name, name => $"{Escaping.Csv(name)},{Escaping.Csv(results.UnitOf(name).Symbol)}");
        foreach (var point in results.Points)
        {
            var settings = parameters.Select(name => ResultsCsv.Cell(point.Parameters.FirstOrDefault(setting => setting.Name == name)));
            var ofPoint = string.Join(',', [Escaping.Csv(point.Label), .. settings]);
            foreach (var (index, (from, to, metrics)) in point.Periods.Index())
            {
                var start = $"{ofPoint},{ResultsCsv.Cell(index)},{ResultsCsv.Cell(from)},{ResultsCsv.Cell(to)},{clock?.Show(from)},";
                foreach (var (metric, estimate) in metrics)
                {
                    csv.Write(start);
                    csv.Write(labels[metric]);
                    foreach (var value in (ReadOnlySpan<double?>)[estimate.Mean, estimate.Low, estimate.High, estimate.StandardError])
                    {
                        csv.Write(',');
                        csv.Write(ResultsCsv.Cell(value));
                    }

                    csv.WriteLine();
                }
            }
        }
    }
}
