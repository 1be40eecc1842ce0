using System.Diagnostics;
using System.Text;
using Simulazione.Runner.Cli;
using Simulazione.Runner.Files;

namespace Simulazione.Runner.Journals;

/// <summary>
/// The finished work units of one run, on disk. Its first record is the run's identity; the rest are units and their results.
/// </summary>
internal sealed class Journal : IDisposable
{
    /// <summary>A run that takes less time than this writes no journal.</summary>
    public static readonly TimeSpan ShortRun = TimeSpan.FromSeconds(1);

    private static readonly TimeSpan BetweenFlushes = TimeSpan.FromSeconds(10);

    private readonly string path;
    private readonly byte[] identity;
    private readonly CommandContext context;
    private readonly Lock gate = new();
    private readonly Dictionary<string, StoredRecord> earlier = [];
    private readonly List<(byte[] Key, byte[] Value)> unsaved = [];
    private readonly Stopwatch age = Stopwatch.StartNew();
    private RecordFile? file;
    private long end;
    private TimeSpan flushedAt;
    private bool hasWarned;

    /// <param name="identity">Everything that the results depend on. A journal with a different identity is discarded.</param>
    public Journal(string path, string identity, CommandContext context)
    {
        this.path = path;
        this.identity = Encoding.UTF8.GetBytes(identity);
        this.context = context;
        if (File.Exists(path))
        {
            FileFailure.Guard("read", path, Recover);
        }
    }

    /// <summary>Whether any work is on disk.</summary>
    public bool HoldsWork { get; private set; }

    /// <summary>The result that an earlier run left for a unit.</summary>
    public byte[]? Find(byte[] key) =>
        earlier.Count > 0 && earlier.TryGetValue(Convert.ToBase64String(key), out var record) ? file!.ReadValue(record) : null;

    public void Add(byte[] key, byte[] value)
    {
        lock (gate)
        {
            unsaved.Add((key, value));
            if (file is not null || age.Elapsed >= ShortRun)
            {
                Save(toDisk: age.Elapsed - flushedAt >= BetweenFlushes);
            }
        }
    }

    /// <summary>Takes over the work in another journal, such as a cluster task's, if it is of this run.</summary>
    public void Adopt(string otherPath)
    {
        using var other = RecordFile.OpenToRead(otherPath);
        if (other.Scan().FirstOrDefault() is not { } first || !first.Key.AsSpan().SequenceEqual(identity))
        {
            return;
        }

        foreach (var record in other.Scan(first.End))
        {
            unsaved.Add((record.Key, other.ReadValue(record)));
            if (Save(toDisk: false))
            {
                earlier[Convert.ToBase64String(record.Key)] = record with { End = end };
            }
        }
    }

    /// <summary>Puts all finished work on disk, however young the run is.</summary>
    public void Keep()
    {
        lock (gate)
        {
            if (unsaved.Count > 0 || file is not null)
            {
                Save(toDisk: true);
            }
        }
    }

    public void Discard()
    {
        unsaved.Clear();
        earlier.Clear();
        if (file is not null)
        {
            file.Dispose();
            File.Delete(path);
        }

        (file, end, HoldsWork) = (null, 0, false);
    }

    public void Dispose() => file?.Dispose();

    private void Recover()
    {
        file = RecordFile.OpenToWrite(path);
        var first = file.Scan().FirstOrDefault();
        if (first is null || !first.Key.AsSpan().SequenceEqual(identity))
        {
            var why = first is null ? "is damaged" : "is from another version of the scenario, its data or the program";
            context.Note($"The journal of an unfinished run {why}, so this run starts afresh.");
            Discard();
            return;
        }

        end = first.End;
        foreach (var record in file.Scan(end))
        {
            earlier[Convert.ToBase64String(record.Key)] = record;
            end = record.End;
        }

        var damage = end < file.Length ? " The end of its journal is torn, and that part will be done again." : "";
        file.CutAt(end);
        HoldsWork = earlier.Count > 0;
        context.Note($"Resuming an unfinished run: {Words.Count(earlier.Count, "work unit")} done already.{damage}");
    }

    // A failed write does not move the recorded end. So the journal stays valid, and writing resumes when the disk has room.
    private bool Save(bool toDisk)
    {
        try
        {
            file ??= RecordFile.OpenToWrite(path);
            end = end > 0 ? end : file.Write(0, identity, []);
            foreach (var (key, value) in unsaved)
            {
                end = file.Write(end, key, value);
                HoldsWork = true;
            }

            if (toDisk)
            {
                flushedAt = age.Elapsed;
                file.FlushToDisk();
            }

            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            if (!hasWarned)
            {
                context.Warn($"cannot write the journal: {FileFailure.Reason(failure)}. The run goes on without it.");
            }

            hasWarned = true;
            return false;
        }
        finally
        {
            unsaved.Clear();
        }
    }
}
