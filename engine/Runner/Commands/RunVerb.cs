using System.CommandLine;
using Simulazione.Runner.Cli;
using Simulazione.Runner.Running;
using Simulazione.Runner.Views;

namespace Simulazione.Runner.Commands;

internal sealed class RunVerb : Verb
{
    private const int MostThreads = 4096;

    private readonly Argument<string[]> files = ScenarioOptions.Files();
    private readonly Option<string> outFolder =
        CommonOptions.Text("--out", "FOLDER", "Write here instead of results/NAME/ beside the file");
    private readonly Option<bool> json = CommonOptions.Json();
    private readonly Option<bool> all = CommonOptions.All();
    private readonly Option<bool> watch = new("--watch") { Description = "Run again whenever the file or its data is saved" };
    private readonly Option<string> threads =
        CommonOptions.Text("--threads", "N", "Threads to use (all cores); results do not depend on it");
    private readonly Option<string> trace = CommonOptions.Text("--trace", "FILE", "Write the events of the first replication as CSV");
    private readonly Option<string> jobs = CommonOptions.Text("--jobs", "FILE", "Write a row of CSV for each visit of a job to a station");
    private readonly Option<string> runs = CommonOptions.Text("--runs", "FILE", "Write a row of CSV for each replication");
    private readonly Option<string> kernel =
        CommonOptions.Text("--kernel", "auto|events", "'events' never takes the fast path for FIFO networks");
    private readonly ScenarioOptions changes;
    private readonly ClusterOptions cluster;

    public RunVerb()
        : base("run", "Simulate scenarios, and write their results and reports.")
    {
        Add(files);
        changes = new ScenarioOptions(this, hasSeed: true);
        Array.ForEach<Option>([outFolder, json, all, watch, threads, trace, jobs, runs, kernel], Add);
        cluster = new ClusterOptions(this);
    }

    public override IReadOnlyList<(string Line, string Effect)> Examples =>
    [
        ("run clinic.yaml", "Simulate, and write to results/clinic/"),
        ("run clinic.yaml --set doctors=4 --out results/four", "Try another design without editing the file"),
        ("run clinic.yaml --jobs jobs.csv --runs runs.csv", "Keep every visit and every replication, for R or pandas"),
        ("run scenarios/", "Run every scenario in a folder"),
        ("run clinic.yaml --watch", "Keep the results fresh while you edit"),
        ("run big.yaml --cluster slurm --partition short --time-limit 30", "Run on a Slurm cluster"),
    ];

    public override ExitCode Execute(ParseResult arguments, CommandContext context)
    {
        var places = arguments.GetRequiredValue(files);
        var request = ReadRequest(arguments, ScenarioPaths.AreSeveral(places));
        var printer = new ResultsPrinter(context, arguments.GetValue(json), arguments.GetValue(all), ScenarioPaths.AreSeveral(places));
        if (request.IsWatched)
        {
            new Watcher(context, Find, (path, aboutToRead, stop) =>
                ErrorBoundary.Guard(context, () => new ScenarioRun(request, printer, context).Run(path, aboutToRead, stop))).Watch();
            return ExitCode.Done;
        }

        var code = Batch.Each(Find(), context, path => new ScenarioRun(request, printer, context).Run(path));
        printer.Finish();
        return code;

        List<ScenarioPath> Find()
        {
            var scenarios = ScenarioPaths.Find(places, arguments.GetValue(outFolder));
            if (request.WritesFiles)
            {
                ScenarioPaths.RequireOwnFolders(scenarios);
            }

            return scenarios;
        }
    }

    // Other tools take a count after --jobs and --runs.
    private static string? FileOf(ParseResult arguments, Option<string> option, string forCount) =>
        arguments.GetValue(option) is var path && path is { Length: > 0 } && path.All(char.IsAsciiDigit)
            ? throw new BadInputException($"{option.Name} needs a file, as in {option.Name} {option.Name[2..]}.csv; {forCount}{path}.")
            : path;

    private RunRequest ReadRequest(ParseResult arguments, bool areSeveral)
    {
        var threadCount = (int?)arguments.GetWholeNumber(threads, 1, MostThreads);
        var request = new RunRequest(changes.Overrides(arguments))
        {
            Threads = threadCount ?? Environment.ProcessorCount,
            EventByEvent = arguments.GetChoice(kernel, "auto", "events") == "events",
            TraceFile = arguments.GetValue(trace),
            JobsFile = FileOf(arguments, jobs, "for the number of threads write --threads "),
            RunsFile = FileOf(arguments, runs, "for the number of replications write --set run.replications="),
            WritesFiles = !arguments.GetValue(json) || arguments.Has(outFolder),
            IsWatched = arguments.GetValue(watch),
            Cluster = cluster.Read(arguments, threadCount),
        };
        var rowsFlag = request.JobsFile is not null ? jobs.Name : request.RunsFile is not null ? runs.Name : null;
        return request switch
        {
            _ when rowsFlag is not null && areSeveral =>
                throw new BadInputException($"{rowsFlag} writes one file, so it needs one scenario."),
            { Cluster: not null } when rowsFlag is not null => throw new BadInputException(
                $"{rowsFlag} makes every replication again on this machine, which would undo the gain of --cluster. Leave one out; "
                + "a run here with fewer replications gives the cluster's first ones."),
            { TraceFile: not null } when areSeveral => throw new BadInputException("--trace writes one file, so it needs one scenario."),
            { IsWatched: true, Cluster: not null } =>
                throw new BadInputException("--watch would submit jobs at every save. Leave out --watch or --cluster."),
            { IsWatched: true } when arguments.GetValue(json) =>
                throw new BadInputException("--json prints one result, and --watch makes many. Leave one out."),
            _ => request,
        };
    }
}
