using Simulazione.Experiments.Scenarios;
using Simulazione.Loader;
using Simulazione.Runner.Cli;
using Simulazione.Runner.Files;
using Simulazione.Runner.Running;

namespace Simulazione.Runner.Slurm;

/// <summary>
/// A scenario with its data files, in one file. Tasks read this, so the user may edit the originals while jobs wait in the queue.
/// </summary>
internal static class ScenarioSnapshot
{
    public static void Write(ScenarioFile source, string path)
    {
        using var writer = new BinaryWriter(File.Create(path));
        writer.Write(RunIdentity.Of(source.Scenario).Text);
        writer.Write(source.Path);
        WriteBytes(writer, source.Bytes);
        writer.Write(source.Overrides.Count);
        source.Overrides.ToList().ForEach(writer.Write);
        writer.Write(source.DataFiles.Count);
        foreach (var file in source.DataFiles)
        {
            writer.Write(file);
            WriteBytes(writer, InputFile.ReadBytes(file));
        }
    }

    public static (Scenario Scenario, string Identity) Restore(string path)
    {
        using var reader = new BinaryReader(new MemoryStream(InputFile.ReadBytes(path)));
        var (identity, name, bytes) = (reader.ReadString(), reader.ReadString(), ReadBytes(reader));
        var overrides = Enumerable.Range(0, reader.ReadInt32()).Select(_ => reader.ReadString()).ToList();
        var files = new Dictionary<string, byte[]>();
        for (var left = reader.ReadInt32(); left > 0; left--)
        {
            files[reader.ReadString()] = ReadBytes(reader);
        }

        var scenario = ScenarioLoader.Load(bytes, name, overrides, file => new MemoryStream(files[file])).Scenario;
        return scenario is not null && RunIdentity.Of(scenario).Text == identity
            ? (scenario, identity)
            : throw new BadInputException("the program or a data file changed as the run began. Start the run again.");
    }

    private static void WriteBytes(BinaryWriter writer, byte[] bytes)
    {
        writer.Write(bytes.Length);
        writer.Write(bytes);
    }

    private static byte[] ReadBytes(BinaryReader reader) => reader.ReadBytes(reader.ReadInt32());
}
