using System.Text.Json;

namespace Simulazione.Experiments.Findings.Json;

/// <summary>Reads a JSON object's fields. A missing field and a null are the same; one of the wrong kind is named in an error.</summary>
internal sealed class Fields(JsonElement element)
{
    private readonly JsonElement element = element.ValueKind == JsonValueKind.Object
        ? element
        : throw new InvalidDataException("it is not a results file: an object is missing");

    public IEnumerable<JsonProperty> All => element.EnumerateObject();

    public static InvalidDataException Wrong(string name, string kind) =>
        new($"it is not a results file, or it was edited: '{name}' should be {kind}");

    public string? TextOrNull(string name) => Find(name) is { } value ? AsText(name, value) : null;

    public string Text(string name) => TextOrNull(name) ?? throw Wrong(name, "text");

    public double? Number(string name) => Find(name) is { } value ? AsNumber(name, value) : null;

    public long? Count(string name) => (long?)Number(name);

    public ulong? Whole(string name) => Find(name) switch
    {
        null => null,
        { ValueKind: JsonValueKind.Number } value when value.TryGetUInt64(out var whole) => whole,
        _ => throw Wrong(name, "a whole number"),
    };

    public bool Flag(string name, bool otherwise = false) => Find(name)?.ValueKind switch
    {
        null => otherwise,
        JsonValueKind.True => true,
        JsonValueKind.False => false,
        _ => throw Wrong(name, "true or false"),
    };

    /// <summary>Null also for a word that only a later version knows.</summary>
    public T? Word<T>(string name)
        where T : struct, Enum =>
        Enum.TryParse<T>(TextOrNull(name)?.Replace("_", "", StringComparison.Ordinal), ignoreCase: true, out var value)
        && Enum.IsDefined(value) ? value : null;

    public string[] Texts(string name) => [.. Items(name).Select(item => AsText(name, item))];

    public double[] Numbers(string name) => [.. Items(name).Select(item => AsNumber(name, item))];

    public double?[] NumbersOrNulls(string name) =>
        [.. Items(name).Select(item => item.ValueKind == JsonValueKind.Null ? (double?)null : AsNumber(name, item))];

    public T? Block<T>(string name, Func<Fields, T> read)
        where T : class => Find(name) is { } value ? read(AsFields(name, value)) : null;

    public T[] Blocks<T>(string name, Func<Fields, T> read) => [.. Items(name).Select(item => read(AsFields(name, item)))];

    public OrderedDictionary<string, T> Named<T>(string name, Func<Fields, T> read)
    {
        var entries = new OrderedDictionary<string, T>();
        foreach (var entry in Block(name, fields => fields.All) ?? [])
        {
            entries[entry.Name] = read(AsFields(entry.Name, entry.Value));
        }

        return entries;
    }

    private static string AsText(string name, JsonElement value) =>
        value.ValueKind == JsonValueKind.String ? value.GetString()! : throw Wrong(name, "text");

    private static double AsNumber(string name, JsonElement value) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out var number) && double.IsFinite(number)
            ? number
            : throw Wrong(name, "a number");

    private static Fields AsFields(string name, JsonElement value) =>
        value.ValueKind == JsonValueKind.Object ? new Fields(value) : throw Wrong(name, "an object");

    private JsonElement? Find(string name) =>
        element.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;

    private JsonElement[] Items(string name) => Find(name) switch
    {
        null => [],
        { ValueKind: JsonValueKind.Array } list => [.. list.EnumerateArray()],
        _ => throw Wrong(name, "a list"),
    };
}
