namespace Simulazione.Benchmarks;

/// <summary>The published program, run as a user would: with intervals, result files and reports.</summary>
internal sealed class Product(FileInfo program)
{
    public static string Scratch { get; } = CreateScratch();

    public static string FileOf(params string[] parts) => Path.Combine([AppContext.BaseDirectory, .. parts]);

    public static string ScenarioFile(string name) => FileOf("Scenarios", $"{name}.yaml");

    public Launch Run(string scenario, params string[] options) =>
        new(program.FullName, ["run", ScenarioFile(scenario), "--out", Path.Combine(Scratch, "results"), .. options]);

    public Launch Check(string scenario) => new(program.FullName, "check", ScenarioFile(scenario));

    private static string CreateScratch()
    {
        var folder = Directory.CreateTempSubdirectory("simulazione-benchmarks-");
        AppDomain.CurrentDomain.ProcessExit += (_, _) => folder.Delete(recursive: true);
        return folder.FullName;
    }
}
