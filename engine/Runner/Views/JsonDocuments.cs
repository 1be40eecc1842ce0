using System.Text.Encodings.Web;
using System.Text.Json;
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

    public void Add(Action<Utf8JsonWriter> writeFields)
    {
        using var bytes = new MemoryStream();
        var layout = new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var writer = new Utf8JsonWriter(bytes, layout))
        {
            writer.WriteStartObject();
            writeFields(writer);
            writer.WriteEndObject();
        }

        Add(bytes.ToArray());
    }

    public void Finish() => output.Raw(!areSeveral ? "" : isEmpty ? "[]\n" : "\n]\n");
}

internal static class JsonFields
{
    public static void WriteObjects<T>(this Utf8JsonWriter writer, string name, IEnumerable<T> items, Action<T> writeFields)
    {
        writer.WriteStartArray(name);
        foreach (var item in items)
        {
            writer.WriteStartObject();
            writeFields(item);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }

    public static void WriteStrings(this Utf8JsonWriter writer, string name, IEnumerable<string> items)
    {
        writer.WriteStartArray(name);
        foreach (var item in items)
        {
            writer.WriteStringValue(item);
        }

        writer.WriteEndArray();
    }

    public static void WriteNumberOrNull(this Utf8JsonWriter writer, string name, double? value)
    {
        if (value is { } number && double.IsFinite(number))
        {
            writer.WriteNumber(name, number);
        }
        else
        {
            writer.WriteNull(name);
        }
    }
}
