using System.CommandLine;
using System.Text;
using Simulazione.Experiments.Work;
using Simulazione.Runner.Cli;
using Simulazione.Runner.Journals;

namespace Simulazione.Runner.Slurm;

/// <summary>What a task of a job array runs. It is no part of the program's interface, and the help does not list it.</summary>
internal sealed class TaskVerb : Verb
{
    public const string Word = "cluster-task";

    private readonly Argument<string> folder = new("FOLDER") { Description = "The job array's folder" };
    private readonly Argument<string> index = new("INDEX") { Description = "The task's index in the array" };
    private readonly Option<string> threads = CommonOptions.Text("--threads", "N", "Threads to use");

    public TaskVerb()
        : base(Word, "Do one task's share of a cluster run. 'run --cluster' starts this by itself.")
    {
        Hidden = true;
        Add(folder);
        Add(index);
        Add(threads);
    }

    public override IReadOnlyList<(string Line, string Effect)> Examples => [];

    public override ExitCode Execute(ParseResult arguments, CommandContext context)
    {
        var task = new TaskFiles(Path.GetFullPath(arguments.GetRequiredValue(folder)), arguments.GetRequiredValue(index));
        var (scenario, identity) = ScenarioSnapshot.Restore(TaskFiles.Snapshot(Path.GetDirectoryName(task.ArrayFolder)!));
        using var input = RecordFile.OpenToRead(task.Units);
        using var output = RecordFile.OpenToWrite(task.Results);
        var units = input.Scan().Select(record => WorkUnit.FromBytes(record.Key)).ToList();
        var end = output.Write(0, Encoding.UTF8.GetBytes(identity), []);
        var gate = new Lock();

        new LocalExecutor(scenario, (int)(arguments.GetWholeNumber(threads, 1) ?? 1)).Execute(units, Save, CancellationToken.None);
        output.FlushToDisk();
        return ExitCode.Done;

        void Save(int unit, UnitResult result)
        {
            lock (gate)
            {
                end = output.Write(end, units[unit].ToBytes(), result.Bytes);
            }
        }
    }
}
