using System.Globalization;
using System.Text.Json;
using Simulazione.Experiments.Findings.Json;
using Simulazione.Reports.Randomness;
using Simulazione.Runner.Views;

namespace Simulazione.Runner.Commands;

/// <summary>What <c>rng --json</c> prints. Whole numbers are written in full, even past 2^53.</summary>
internal static class RngJson
{
    public static void Write(Utf8JsonWriter json, RandomnessFindings findings)
    {
        var study = findings.Study;
        json.WriteNumber("format", 1);
        json.WriteString("subject", findings.Subject);
        WriteWhole(json, "seed", findings.Seed);
        json.WriteNumber("count", study.Uniforms.Length);
        json.WritePropertyName("first");
        json.WriteRawValue($"[{string.Join(", ", findings.First)}]");
        WriteWhole(json, "period", study.Cycle?.Length);
        WriteWhole(json, "tail", study.Cycle?.Tail);
        json.WriteObjects("conditions", study.Conditions, condition =>
        {
            json.WriteString("condition", condition.Text);
            json.WriteBoolean("holds", condition.Holds);
        });
        json.WriteObjects("spectral", study.Spectral, result =>
        {
            json.WriteNumber("dimension", result.Dimension);
            WriteWhole(json, "nu_squared", result.NuSquared);
            WriteWhole(json, "planes", result.Planes);
            json.WriteNumber("merit", result.Merit);
            json.WriteBoolean("passes", result.Passes);
        });
        json.WriteObjects("tests", study.Tests, test =>
        {
            json.WriteString("name", test.Name);
            json.WriteNumber("statistic", test.Statistic);
            json.WriteNumber("lower_tail", test.Below);
            json.WriteNumber("upper_tail", test.Above);
            json.WriteString("result", ResultsJson.Word(test.Grade));
        });
        json.WriteNumberOrNull("p_value", study.PValue);
        json.WriteString("verdict", ResultsJson.Word(study.Verdict));
        json.WriteStrings("notes", [findings.Verdict, .. findings.Remarks]);
    }

    private static void WriteWhole(Utf8JsonWriter json, string name, IFormattable? number)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(number?.ToString(null, CultureInfo.InvariantCulture) ?? "null");
    }
}
