using System.Collections;
using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using Simulazione.Experiments.Findings.Json;
using Simulazione.Runner.Terminals;

namespace Simulazione.Runner.Views;

/// <summary>What <c>--json</c> prints: one object, or for several scenarios an array of them.</summary>
internal sealed class JsonDocuments(Terminal output, bool areSeveral = false)
{
    private bool isEmpty = true;

    public void Add(ReadOnlySpan<byte> utf8)
    {
        output.Raw(!areSeveral ? "" : isEmpty ? "[\n" : ",\n");
        output.Raw(utf8.TrimEnd((byte)'\n'));
        output.Raw(areSeveral ? "" : "\n");
        isEmpty = false;
    }

    public void Add(JsonFields fields)
    {
        using var bytes = new MemoryStream();
        var layout = new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var writer = new Utf8JsonWriter(bytes, layout))
        {
            Write(writer, fields);
        }

        Add(bytes.ToArray());
    }

    public void Finish() => output.Raw(!areSeveral ? "" : isEmpty ? "[]\n" : "\n]\n");

    private static void Write(Utf8JsonWriter writer, object? value)
    {
        switch (value)
        {
            case string or Enum:
                writer.WriteStringValue(value is Enum word ? ResultsJson.Word(word) : (string)value);
                break;
            case double number when double.IsFinite(number):
                writer.WriteNumberValue(number);
                break;
            case JsonFields fields:
                writer.WriteStartObject();
                foreach (var (name, field) in fields)
                {
                    writer.WritePropertyName(name);
                    Write(writer, field);
                }

                writer.WriteEndObject();
                break;
            case IEnumerable items:
                writer.WriteStartArray();
                foreach (var item in items)
                {
                    Write(writer, item);
                }

                writer.WriteEndArray();
                break;
            default:
                writer.WriteRawValue(Literal(value));
                break;
        }
    }

    private static string Literal(object? value) => value switch
    {
        bool flag => flag ? "true" : "false",
        null or double => "null",
        NumberRow row => $"[{string.Join(", ", row.Numbers)}]",
        _ => ((IFormattable)value).ToString(null, CultureInfo.InvariantCulture),
    };
}

/// <summary>A JSON object. Its values are texts, flags, numbers, enums, objects or lists. NaN and infinity are null.</summary>
internal sealed class JsonFields : OrderedDictionary<string, object?>;

/// <summary>A list of numbers that are already written out, and stay on one line.</summary>
internal sealed record NumberRow(IEnumerable<string> Numbers);
