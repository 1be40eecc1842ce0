using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Simulazione.Experiments.Findings.Json;

/// <summary>Indented JSON that keeps small objects and lists of numbers on one line each, so that a diff shows one fact a line.</summary>
internal sealed class LineWriter : IDisposable
{
    private const int FlushBytes = 1 << 16;

    private readonly ArrayBufferWriter<byte> lineBytes = new();
    private readonly Utf8JsonWriter document;
    private readonly Utf8JsonWriter line;
    private Utf8JsonWriter current;

    public LineWriter(Stream destination)
    {
        var options = new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, NewLine = "\n" };
        line = new Utf8JsonWriter(lineBytes, options);
        current = document = new Utf8JsonWriter(destination, options with { Indented = true });
    }

    public void Text(string name, string? value) => current.WriteString(name, value);

    public void Flag(string name, bool value) => current.WriteBoolean(name, value);

    public void Whole(string name, ulong value) => current.WriteNumber(name, value);

    public void Number(string name, double? value)
    {
        current.WritePropertyName(name);
        NumberValue(value);
    }

    public void TextIfAny(string name, string? value)
    {
        if (value is not null)
        {
            Text(name, value);
        }
    }

    public void NumberIfAny(string name, double? value)
    {
        if (value is not null)
        {
            Number(name, value);
        }
    }

    public void FlagIfSet(string name, bool value)
    {
        if (value)
        {
            Flag(name, value);
        }
    }

    public void Texts(string name, IEnumerable<string> values) => List(name, values, current.WriteStringValue);

    public void Numbers(string name, IEnumerable<double> values) => Numbers(name, values.Select(value => (double?)value));

    public void Numbers(string name, IEnumerable<double?> values)
    {
        document.WritePropertyName(name);
        OnOneLine(startsLine: false, () => List(null, values, NumberValue));
    }

    /// <summary>An infinite number is written as the text "inf" or "-inf".</summary>
    public void NumbersOrInfinities(string name, IEnumerable<double> values) => List(name, values, value =>
    {
        if (double.IsInfinity(value))
        {
            current.WriteStringValue(value > 0 ? "inf" : "-inf");
        }
        else
        {
            NumberValue(value);
        }
    });

    public void List<T>(string? name, IEnumerable<T> items, Action<T> write)
    {
        Name(name);
        current.WriteStartArray();
        foreach (var item in items)
        {
            write(item);
        }

        current.WriteEndArray();
    }

    /// <param name="name">Null within a list.</param>
    public void Block(string? name, Action writeFields)
    {
        Name(name);
        current.WriteStartObject();
        writeFields();
        current.WriteEndObject();
    }

    /// <param name="name">Null within a list.</param>
    public void Line(string? name, Action writeFields)
    {
        Name(name);
        OnOneLine(startsLine: name is null, () => Block(null, writeFields));
    }

    public void Dispose()
    {
        line.Dispose();
        document.Dispose();
    }

    private void Name(string? name)
    {
        if (name is not null)
        {
            current.WritePropertyName(name);
        }
    }

    private void NumberValue(double? value)
    {
        if (value is { } number && double.IsFinite(number))
        {
            // Adding 0 turns −0 into 0.
            current.WriteNumberValue(number + 0.0);
        }
        else
        {
            current.WriteNullValue();
        }
    }

    private void OnOneLine(bool startsLine, Action write)
    {
        lineBytes.ResetWrittenCount();
        line.Reset();
        if (startsLine)
        {
            // The writer does not indent a raw value.
            var length = 1 + (2 * document.CurrentDepth);
            var margin = lineBytes.GetSpan(length)[..length];
            margin.Fill((byte)' ');
            margin[0] = (byte)'\n';
            lineBytes.Advance(length);
        }

        current = line;
        write();
        line.Flush();
        current = document;
        document.WriteRawValue(lineBytes.WrittenSpan, skipInputValidation: true);
        if (document.BytesPending > FlushBytes)
        {
            document.Flush();
        }
    }
}
