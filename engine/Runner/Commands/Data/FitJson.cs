using System.Text.Json;
using Simulazione.Experiments.Findings.Json;
using Simulazione.Probability.Fitting;
using Simulazione.Reports.Data;
using Simulazione.Runner.Views;

namespace Simulazione.Runner.Commands;

/// <summary>What <c>fit --json</c> prints. Numbers are bare, in the document's <c>unit</c>.</summary>
internal static class FitJson
{
    public static void Write(Utf8JsonWriter json, FitFindings findings)
    {
        var study = findings.Study;
        json.WriteNumber("format", 1);
        json.WriteString("unit", findings.Unit);
        json.WriteString("method", ResultsJson.Word(study.Method));
        Write(json, study.Summary);
        WriteObject(json, "independence", study.Independence is { IsSorted: false } ? study.Independence : null, check =>
        {
            json.WriteNumberOrNull("lag_one_correlation", check.Correlations[0]);
            json.WriteNumberOrNull("p_value", check.PValue);
        });
        json.WriteObjects("fits", study.Fits, fit => Write(json, fit));
        json.WriteString("chosen", study.Chosen?.Name);
        WriteObject(json, "schedule", findings.Arrivals, arrivals => Write(json, arrivals, findings.Unit));
        json.WriteString("verdict", findings.Verdict);
        json.WriteString("paste", findings.Paste.Line);
        json.WriteStrings("notes", findings.Remarks);
        json.WriteStrings(
            "warnings",
            study.Independence is { IsDependent: true } ? [findings.IndependenceRemark, .. findings.Notices] : findings.Notices);
    }

    private static void WriteObject<T>(Utf8JsonWriter json, string name, T? value, Action<T> writeFields)
        where T : class
    {
        if (value is null)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartObject(name);
        writeFields(value);
        json.WriteEndObject();
    }

    private static void WriteNumbers(Utf8JsonWriter json, string name, IEnumerable<double> values)
    {
        json.WriteStartArray(name);
        values.ToList().ForEach(json.WriteNumberValue);
        json.WriteEndArray();
    }

    private static void Write(Utf8JsonWriter json, Summary summary)
    {
        json.WriteStartObject("summary");
        json.WriteNumber("count", summary.Count);
        json.WriteNumberOrNull("mean", summary.Mean);
        json.WriteNumberOrNull("sd", summary.StandardDeviation);
        json.WriteNumberOrNull("cv", summary.Variation);
        json.WriteNumberOrNull("skewness", summary.Skewness);
        json.WriteNumberOrNull("min", summary.Minimum);
        json.WriteNumberOrNull("median", summary.Median);
        json.WriteNumberOrNull("max", summary.Maximum);
        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, Fit fit)
    {
        json.WriteString("name", fit.Name);
        WriteObject(json, "distribution", fit.Text, law => Write(json, law));
        json.WriteNumber("log_likelihood", fit.LogLikelihood);
        json.WriteNumber("aic", fit.Aic);
        json.WriteNumberOrNull("ks", fit.Distance.Ks);
        json.WriteNumberOrNull("ks_p_value", fit.KsPValue);
        json.WriteNumberOrNull("ad", fit.Distance.Ad);
        json.WriteNumberOrNull("ad_p_value", fit.AdPValue);
        json.WriteNumberOrNull("chi_square", fit.ChiSquare?.Statistic);
        json.WriteNumberOrNull("chi_square_df", fit.ChiSquare?.Freedom);
        json.WriteNumberOrNull("chi_square_p_value", fit.ChiSquare?.PValue);
        json.WriteBoolean("rejected", fit.IsRejected);
        WriteObject(json, "by_moments", fit.ByMoments, law => Write(json, law));
    }

    private static void Write(Utf8JsonWriter json, LawText law)
    {
        if (law.Parts.Count > 0)
        {
            json.WriteObjects(law.Family, law.Parts, part =>
            {
                json.WriteNumber("weight", part.Weight);
                WriteObject(json, "of", part.Law, inner => Write(json, inner));
            });
            return;
        }

        json.WriteStartObject(law.Family);
        foreach (var parameter in law.Parameters)
        {
            if (parameter.Values is [var only])
            {
                json.WriteNumber(parameter.Name, only);
            }
            else
            {
                WriteNumbers(json, parameter.Name, parameter.Values);
            }
        }

        json.WriteEndObject();
        if (law.Shift != 0)
        {
            json.WriteNumber("shift", law.Shift);
        }
    }

    private static void Write(Utf8JsonWriter json, ArrivalFindings arrivals, string? unit)
    {
        var (schedule, size) = (arrivals.Schedule, unit is null ? 1 : Loader.Data.DurationText.SecondsIn(unit));
        json.WriteString("start", arrivals.StartOf(0));
        json.WriteNumber("every", schedule.Every / size);
        json.WriteNumberOrNull("period", schedule.Period / size);
        WriteNumbers(json, "values", arrivals.Steps.Select(step => schedule.Rate(step) * size));
        WriteNumbers(json, "arrivals", schedule.Counts);
        json.WriteNumber("mean_rate", schedule.MeanRate * size);
        json.WriteNumberOrNull("constant_rate_p_value", schedule.SteadyPValue);
    }
}
