using Simulazione.Loader.Diagnostics;
using Simulazione.Loader.Yaml;
using Simulazione.Models;

namespace Simulazione.Loader.Points;

/// <summary>Reads <c>name=value</c> pairs. In messages, each is one line of a file called <c>--set</c>.</summary>
internal static class CommandLineOverrides
{
    public const string File = "--set";

    public static string AsText(IReadOnlyList<string> pairs) => string.Join('\n', pairs.Select(pair => pair.ReplaceLineEndings(" ")));

    public static List<Override> Read(IReadOnlyList<string> pairs, DiagnosticLog log)
    {
        var overrides = new List<Override>();
        for (var i = 0; i < pairs.Count; i++)
        {
            var (pair, place) = (pairs[i].ReplaceLineEndings(" "), new SourcePlace(File, i + 1, 1));
            var equals = pair.IndexOf('=');
            if (equals <= 0 || string.IsNullOrWhiteSpace(pair[(equals + 1)..]))
            {
                log.Error(place, $"expected name=value, as in doctors=4 or run.seed=7, but found '{pair}'");
            }
            else if (YamlReader.Read(pair[(equals + 1)..], place with { Column = equals + 2 }, log) is { } value)
            {
                overrides.Add(new Override(new ScalarNode(place, pair[..equals].Trim()), value));
            }
        }

        return overrides;
    }
}
