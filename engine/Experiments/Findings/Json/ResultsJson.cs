using System.Text.Json;

namespace Simulazione.Experiments.Findings.Json;

/// <summary>Writes and reads results.json.</summary>
internal static class ResultsJson
{
    public static void Write(Results results, Stream destination)
    {
        using (var json = new LineWriter(destination))
        {
            new ResultsWriter(json, results).Write();
        }

        destination.WriteByte((byte)'\n');
    }

    /// <summary>Fields that it does not know are passed over.</summary>
    /// <exception cref="InvalidDataException">With plain words on what is wrong.</exception>
    public static Results Read(ReadOnlyMemory<byte> utf8)
    {
        try
        {
            using var document = JsonDocument.Parse(utf8.Span.StartsWith("\uFEFF"u8) ? utf8[3..] : utf8);
            return ResultsReader.Read(new Fields(document.RootElement));
        }
        catch (JsonException error)
        {
            var cause = utf8.Span.IndexOf("\n<<<<<<<"u8) >= 0 ? "it holds merge-conflict markers" : "it is not valid JSON";
            throw new InvalidDataException($"{cause} (line {error.LineNumber + 1}); run the scenario again to replace it", error);
        }
        catch (InvalidOperationException error)
        {
            throw new InvalidDataException("it holds text that is not valid UTF-8; run the scenario again to replace it", error);
        }
    }

    /// <summary>How the file spells a value, as in <c>precision_not_reached</c>.</summary>
    public static string Word(Enum value) => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());
}
