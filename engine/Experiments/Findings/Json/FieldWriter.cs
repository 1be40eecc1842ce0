using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Simulazione.Experiments.Findings.Json;

/// <summary>Writes indented JSON with small objects and lists of numbers on one line each, so that a diff shows one fact a line.</summary>
internal sealed class FieldWriter : IFields, IDisposable
{
    private const int FlushBytes = 1 << 16;

    private readonly ArrayBufferWriter<byte> lineBytes = new();
    private readonly Utf8JsonWriter document;
    private readonly Utf8JsonWriter line;
    private Utf8JsonWriter current;

    public FieldWriter(Stream destination)
    {
        var options = new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, NewLine = "\n" };
        line = new Utf8JsonWriter(lineBytes, options);
        current = document = new Utf8JsonWriter(destination, options with { Indented = true });
    }

    public string? Text(string name, string? value, bool always)
    {
        if (always || value is not null)
        {
            current.WriteString(name, value);
        }

        return value;
    }

    public double? Number(string name, double? value, bool always)
    {
        if (always || value is not null)
        {
            current.WritePropertyName(name);
            NumberValue(value);
        }

        return value;
    }

    public ulong? Whole(string name, ulong? value)
    {
        current.WriteNumber(name, value!.Value);
        return value;
    }

    public bool? Flag(string name, bool? value, bool always)
    {
        if (always || value == true)
        {
            current.WriteBoolean(name, value == true);
        }

        return value;
    }

    public IReadOnlyList<string> Texts(string name, IReadOnlyList<string>? values, bool always) =>
        NamedList(name, values!, always, current.WriteStringValue);

    public IReadOnlyList<double?> Numbers(string name, IReadOnlyList<double?>? values, int? length)
    {
        current.WritePropertyName(name);
        OnOneLine(startsLine: false, () => List(values!, NumberValue));
        return values!;
    }

    public IReadOnlyList<Setting> Settings(string name, IReadOnlyList<Setting>? settings) =>
        Block(name, settings, (_, all) => WriteSettings(all!), oneLine: true)!;

    public T? Block<T>(string name, T? value, FieldList<T> fields, bool oneLine)
        where T : class
    {
        if (value is not null)
        {
            current.WritePropertyName(name);
            Object(value, fields, oneLine, isInList: false);
        }

        return value;
    }

    public IReadOnlyList<T> Blocks<T>(string name, IReadOnlyList<T>? values, FieldList<T> fields, bool oneLine, bool always)
        where T : class => NamedList(name, values!, always, value => Object(value, fields, oneLine, isInList: true));

    public IReadOnlyDictionary<string, T> Named<T>(string name, IReadOnlyDictionary<string, T>? values, FieldList<T> fields)
        where T : class
    {
        current.WriteStartObject(name);
        foreach (var (key, value) in values!)
        {
            Block(key, value, fields, oneLine: true);
        }

        current.WriteEndObject();
        return values;
    }

    public void Object<T>(T value, FieldList<T> fields, bool oneLine = false, bool isInList = false)
        where T : class
    {
        if (oneLine)
        {
            OnOneLine(startsLine: isInList, () => Object(value, fields));
            return;
        }

        current.WriteStartObject();
        fields(this, value);
        current.WriteEndObject();
    }

    public void Dispose()
    {
        line.Dispose();
        document.Dispose();
    }

    private IReadOnlyList<T> NamedList<T>(string name, IReadOnlyList<T> items, bool always, Action<T> write)
    {
        if (always || items.Count > 0)
        {
            current.WritePropertyName(name);
            List(items, write);
        }

        return items;
    }

    private void List<T>(IEnumerable<T> items, Action<T> write)
    {
        current.WriteStartArray();
        foreach (var item in items)
        {
            write(item);
        }

        current.WriteEndArray();
    }

    private IReadOnlyList<Setting> WriteSettings(IReadOnlyList<Setting> settings)
    {
        foreach (var setting in settings)
        {
            current.WritePropertyName(setting.Name);
            if (setting.List is { } list)
            {
                List(list.Values, NumberOrInfinity);
            }
            else if (setting.Number is { } number)
            {
                NumberOrInfinity(number);
            }
            else
            {
                current.WriteStringValue(setting.Text);
            }
        }

        return settings;
    }

    private void NumberOrInfinity(double value)
    {
        if (double.IsInfinity(value))
        {
            current.WriteStringValue(Figures.Literal(value));
        }
        else
        {
            NumberValue(value);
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
        if (current == line)
        {
            write();
            return;
        }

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
