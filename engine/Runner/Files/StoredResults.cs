using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Findings.Json;
using Simulazione.Runner.Cli;
using Simulazione.Runner.Running;

namespace Simulazione.Runner.Files;

/// <summary>A <c>results.json</c>, read back.</summary>
internal sealed record StoredResults(string Path, byte[] Bytes, Results Results)
{
    public const string FileName = "results.json";

    private const int MostBytes = 2_000_000_000;
    private const int RoomPerEstimate = 300;

    /// <param name="place">The file, its folder, or the scenario that it came from.</param>
    public static StoredResults Read(string place)
    {
        var folder = Directory.Exists(place) ? place : ScenarioPaths.IsScenario(place) ? ScenarioPaths.ResultsBeside(place) : null;
        var path = folder is null ? place : System.IO.Path.Combine(folder, FileName);
        try
        {
            var bytes = InputFile.ReadAtMost(path, MostBytes);
            return new StoredResults(path, bytes, ResultsJson.Read(bytes));
        }
        catch (InvalidDataException failure)
        {
            throw new BadInputException($"cannot use '{path}': {failure.Message.TrimEnd('.')}.", failure);
        }
    }

    public static byte[] ToBytes(Results results)
    {
        // A stream that grows by doubling would leave twice a large sweep's size behind as garbage. Unused room is never touched.
        var estimates = results.Comparisons.Count
            + results.Points.Sum(point => point.Periods.Sum(period => (long)period.Metrics.Count) + point.Metrics.Count);
        using var bytes = new MemoryStream(capacity: (int)Math.Min(estimates * RoomPerEstimate, MostBytes / 2));
        ResultsJson.Write(results, bytes);
        return bytes.ToArray();
    }
}
