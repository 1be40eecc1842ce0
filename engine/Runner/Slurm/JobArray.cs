using System.Globalization;
using Simulazione.Experiments.Work;
using Simulazione.Runner.Journals;

namespace Simulazione.Runner.Slurm;

/// <summary>The folder of one job array: which task has which units, and how far each task's results have been read.</summary>
internal sealed class JobArray
{
    private readonly List<TaskShare> shares = [];

    /// <summary>Deals the units to the tasks in turn. Neighbouring units cost about the same, so the tasks get equal work.</summary>
    /// <param name="wanted">Indexes into the units.</param>
    public JobArray(string folder, IReadOnlyList<WorkUnit> units, IReadOnlyList<int> wanted, int mostTasks)
    {
        Folder = Directory.CreateDirectory(folder).FullName;
        Tasks = Math.Min(mostTasks, wanted.Count);
        for (var task = 0; task < Tasks; task++)
        {
            var share = new TaskShare(new TaskFiles(Folder, task.ToString(CultureInfo.InvariantCulture)));
            using var file = RecordFile.OpenToWrite(share.Files.Units);
            long end = 0;
            for (var position = task; position < wanted.Count; position += Tasks)
            {
                var key = units[wanted[position]].ToBytes();
                end = file.Write(end, key, []);
                share.Awaited.Add((Convert.ToBase64String(key), wanted[position]));
            }

            // NFS may remember for a minute that a file was not there.
            File.WriteAllBytes(share.Files.Results, []);
            shares.Add(share);
        }
    }

    public string Folder { get; }

    public int Tasks { get; }

    public List<int> Missing => [.. shares.SelectMany(share => share.Awaited).Select(unit => unit.Index).Order()];

    public List<TaskFiles> Unfinished => [.. shares.Where(share => share.Awaited.Count > 0).Select(share => share.Files)];

    /// <summary>Hands over the results that have come since the last call.</summary>
    public void Collect(Action<int, UnitResult> finished)
    {
        foreach (var share in shares.Where(share => share.Awaited.Count > 0))
        {
            // Opened afresh each time: only then does NFS promise to show what another machine wrote.
            using var file = RecordFile.OpenToRead(share.Files.Results);
            foreach (var record in file.Scan(share.ReadTo))
            {
                var key = Convert.ToBase64String(record.Key);
                share.ReadTo = record.End;
                if (share.Awaited.FindIndex(unit => unit.Key == key) is >= 0 and var at)
                {
                    finished(share.Awaited[at].Index, new UnitResult(file.ReadValue(record)));
                    share.Awaited.RemoveAt(at);
                }
            }
        }
    }

    private sealed class TaskShare(TaskFiles files)
    {
        public TaskFiles Files => files;

        public List<(string Key, int Index)> Awaited { get; } = [];

        public long ReadTo { get; set; }
    }
}
