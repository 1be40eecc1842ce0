using System.Text.Json;

namespace Simulazione.Experiments.Findings.Json;

/// <summary>Writes and reads results.json.</summary>
internal static class ResultsJson
{
    public static void Write(Results results, Stream destination)
    {
        using (var json = new FieldWriter(destination))
        {
            json.Object(results, new ResultsFields().Root);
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
            return Checked(new ResultsFields().Root(new FieldReader(document.RootElement), null));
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

    private static Results Checked(Results results)
    {
        var metrics = new OrderedDictionary<string, MetricInfo>(results.Metrics);
        var named = results.Points.SelectMany(point => point.Metrics.Keys.Concat(point.Periods.SelectMany(period => period.Metrics.Keys)));
        foreach (var name in named.Where(name => !metrics.ContainsKey(name)))
        {
            metrics.Add(name, new MetricInfo(name, Dimension.Number));
        }

        return results.Points.Count == 0 ? throw FieldReader.Wrong("points", "a list of points")
            : results.Confidence is not (> 0 and < 1) ? throw FieldReader.Wrong("confidence", "a probability")
            : results with { Metrics = metrics };
    }
}
