using System.Text;
using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Findings.Json;
using Simulazione.Experiments.Scenarios;
using Simulazione.Reports.Templates;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports;

/// <summary>One row for each metric of each point, at full precision: the long form that spreadsheets, R and pandas pivot from.</summary>
internal static class ResultsCsv
{
    private static readonly string[] Columns = ["status", "metric", "unit", "mean", "low", "high", "standard_error", "exact"];

    public static string Write(Results results)
    {
        var parameters = results.Points.SelectMany(point => point.Parameters).Select(setting => setting.Name).Distinct().ToList();
        var headings = parameters.Select(name => Escaping.Csv(name == "point" || Columns.Contains(name) ? "parameters." + name : name));
        var csv = new StringBuilder().AppendJoin(',', ["point", .. headings, .. Columns]).Append('\n');
        foreach (var point in results.Points)
        {
            var settings = parameters.Select(name => Cell(point.Parameters.FirstOrDefault(setting => setting.Name == name)));
            var start = string.Join(',', [Escaping.Csv(point.Label), .. settings, ResultsJson.Word(point.Status)]);
            foreach (var (metric, estimate) in point.Metrics)
            {
                csv.AppendJoin(',', start, Escaping.Csv(metric), Escaping.Csv(results.UnitOf(metric).Symbol), Cells(estimate)).Append('\n');
            }

            if (point.Metrics.Count == 0)
            {
                csv.Append(start).Append(',', Columns.Length - 1).Append('\n');
            }
        }

        return csv.ToString();
    }

    private static string Cells(Estimate estimate) =>
        string.Join(',', Cell(estimate.Mean), Cell(estimate.Low), Cell(estimate.High), Cell(estimate.StandardError), Cell(estimate.Exact));

    public static string Cell(Setting? setting) => setting?.Number switch
    {
        double.PositiveInfinity => "inf",
        { } number => Cell(number),
        null => Escaping.Csv(setting?.Text ?? ""),
    };

    public static string Cell(double? value) => value is { } number && double.IsFinite(number) ? Figures.Lossless(number) : "";
}
