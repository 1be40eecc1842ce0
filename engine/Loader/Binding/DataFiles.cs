using Simulazione.Loader.Data;
using Simulazione.Loader.Yaml;
using Simulazione.Models;

namespace Simulazione.Loader.Binding;

/// <summary>The data files of one scenario. Each is read once, however many places and points use it. Safe on any thread.</summary>
/// <param name="folder">The scenario's own, which paths are relative to.</param>
internal sealed class DataFiles(string folder, Func<string, Stream> open)
{
    private readonly Lock gate = new();
    private readonly Dictionary<string, Outcome> outcomes = [];
    private readonly List<DataColumn> columns = [];
    private readonly Dictionary<string, byte[]> contents = [];
    private readonly List<string> paths = [];
    private long valuesRead;

    /// <summary>Every file asked for, also one that is missing.</summary>
    public IReadOnlyList<string> Paths => paths;

    /// <summary>In the order of their first use.</summary>
    public IReadOnlyList<DataColumn> Columns => columns;

    public DataColumn? Read(Binder binder, ScalarNode file, DataOptions options)
    {
        // A backslash is taken for a slash, so that a scenario written on Windows works everywhere.
        var path = Path.Combine(folder, file.Text.Replace('\\', '/'));
        var (column, failure) = Read(path, options);
        switch (failure)
        {
            case DataFileException flaw:
                binder.Error(file, $"{flaw.Place.File}:{flaw.Place.Line}: {flaw.Message}");
                break;
            case FileNotFoundException or DirectoryNotFoundException:
                binder.Error(file, $"there is no file '{path}'; check the name, and give the path from the scenario's own folder");
                break;
            case not null:
                binder.Error(file, $"'{path}' cannot be read ({failure.Message.TrimEnd('.')}); name a file that you can open");
                break;
        }

        foreach (var notice in column?.Notices ?? [])
        {
            binder.Warning(file, notice);
        }

        return column;
    }

    /// <summary>Lets go of the files' bytes. The columns stay.</summary>
    public void Release()
    {
        lock (gate)
        {
            contents.Clear();
        }
    }

    private Outcome Read(string path, DataOptions options)
    {
        var key = $"{path}\0{options.Identity}";
        lock (gate)
        {
            if (!outcomes.TryGetValue(key, out var read))
            {
                try
                {
                    columns.Add(Counted(path, DataReader.Read(Bytes(path), path, options)));
                    read = new Outcome(columns[^1], null);
                }
                catch (Exception failure)
                    when (failure is DataFileException or IOException or UnauthorizedAccessException or ArgumentException)
                {
                    read = new Outcome(null, failure);
                }

                outcomes[key] = read;
            }

            return read;
        }
    }

    private DataColumn Counted(string path, DataColumn column) =>
        (valuesRead += column.Values.Length) <= Limits.DataValues
            ? column
            : throw Refusal(
                path, $"the data files hold more than {Figures.Count(Limits.DataValues)} values in all, which is the limit; use fewer");

    private byte[] Bytes(string path)
    {
        if (contents.TryGetValue(path, out var known))
        {
            return known;
        }

        if (!paths.Contains(path))
        {
            paths.Add(path);
        }

        if (contents.Values.Sum(bytes => (long)bytes.Length) > DataLimits.FileBytes / 2)
        {
            contents.Clear();
        }

        using var stream = open(path);
        using var copy = new MemoryStream(stream.CanSeek ? (int)Math.Min(stream.Length, DataLimits.FileBytes) : 0);
        var buffer = new byte[1 << 16];
        while (stream.Read(buffer) is > 0 and var count)
        {
            copy.Write(buffer, 0, copy.Length + count <= DataLimits.FileBytes ? count : throw Refusal(path, DataLimits.FileTooLarge));
        }

        return contents[path] = copy.Length == copy.Capacity ? copy.GetBuffer() : copy.ToArray();
    }

    private static DataFileException Refusal(string path, string message) => new(new SourcePlace(path, 1, 1), message);

    private sealed record Outcome(DataColumn? Column, Exception? Failure);
}
