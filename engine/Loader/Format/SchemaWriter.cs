using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Simulazione.Loader.Format;

/// <summary>Writes the format as a JSON Schema, in draft 7, which is the one that editors know best.</summary>
internal sealed class SchemaWriter
{
    private static readonly JsonSerializerOptions Layout =
        new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly SortedDictionary<string, JsonNode?> definitions = new(StringComparer.Ordinal);

    public static string Write()
    {
        var writer = new SchemaWriter();
        var schema = writer.Of(ScenarioFormat.Shape);
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", "Simulazione scenario");
        schema["oneOf"] = new JsonArray([.. ModelKinds.All.Select(kind => new JsonObject { ["required"] = Texts(kind.Key) })]);
        schema["definitions"] = new JsonObject(writer.definitions);
        return schema.ToJsonString(Layout) + "\n";
    }

    private static JsonArray Texts(params IEnumerable<string> texts) => new([.. texts.Select(text => (JsonNode)text)]);

    private static JsonObject Typed(params string[] types) => new() { ["type"] = types.Length == 1 ? types[0] : Texts(types) };

    // A key with nothing after it is an empty mapping. Extension keys are ignored, and << is for editors that do not merge it themselves.
    private static JsonObject Mapping(bool mayBeEmpty, JsonNode others)
    {
        var mapping = mayBeEmpty ? Typed("object", "null") : Typed("object");
        mapping["patternProperties"] = new JsonObject { ["^(x-|<<$)"] = true };
        mapping["additionalProperties"] = others;
        return mapping;
    }

    private JsonObject Of(Shape shape) => shape switch
    {
        ScalarShape { Kind: ScalarKind.Number } => Reference("number", () => Typed("number", "string", "boolean")),
        ScalarShape { Kind: ScalarKind.Text } => Reference("text", () => Typed("string", "number", "boolean")),
        ScalarShape { Kind: ScalarKind.Flag } =>
            Reference("flag", () => new() { ["enum"] = new JsonArray(true, false, "yes", "no", "on", "off") }),
        KeywordShape words => new() { ["enum"] = Texts(words.Names) },
        ListShape list => new() { ["type"] = "array", ["items"] = Of(list.Item) },
        NamesShape names => Mapping(mayBeEmpty: true, Of(names.Value)),
        SectionShape section => Of(section),
        EitherShape either => new() { ["anyOf"] = new JsonArray([.. either.Options.Select(Of)]) },
        DefinedShape defined => Reference(defined.Name, () => Of(defined.Target)),
        _ => [],
    };

    private JsonObject Of(SectionShape section)
    {
        var required = section.Keys.Where(key => key.IsRequired).Select(key => key.Name).ToList();
        var properties = new JsonObject();
        foreach (var key in section.Keys)
        {
            var property = Of(key.Shape);
            property.Insert(0, "description", key.Help);
            properties[key.Name] = property;
        }

        var mapping = Mapping(mayBeEmpty: required.Count == 0, false);
        mapping.Insert(1, "properties", properties);
        if (required.Count > 0)
        {
            mapping["required"] = Texts(required);
        }

        return mapping;
    }

    private JsonObject Reference(string name, Func<JsonObject> define)
    {
        if (definitions.TryAdd(name, null))
        {
            definitions[name] = define();
        }

        return new() { ["$ref"] = $"#/definitions/{name}" };
    }
}
