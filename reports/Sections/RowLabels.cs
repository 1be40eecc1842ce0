using Simulazione.Reports.Charts;

namespace Simulazione.Reports.Sections;

/// <summary>Fits the labels of a sweep's points beside a chart.</summary>
internal static class RowLabels
{
    /// <summary>When <c>a=1,b=2</c> is too wide, it becomes <c>1, 2</c>, and a sentence says what the values are of.</summary>
    public static (List<IntervalRow> Rows, string? Key) Shortened(List<IntervalRow> rows)
    {
        var settings = rows.ConvertAll(row => row.Label.Split(',').Select(setting => setting.Split('=')).ToList());
        var names = settings.ConvertAll(row => Words.List([.. row.Select(setting => setting[0])], int.MaxValue));
        var isSweep = settings.TrueForAll(row => row.TrueForAll(setting => setting.Length == 2)) && names.Distinct().Count() == 1;
        if (!isSweep || rows.TrueForAll(row => TextSize.Width(row.Label, Plot.FontSize) <= IntervalChart.WidestLabel))
        {
            return (rows, null);
        }

        var shortened = rows.Select((row, i) => row with { Label = string.Join(", ", settings[i].Select(setting => setting[1])) });
        return ([.. shortened], $"Each row is named by its {names[0]}.");
    }
}
