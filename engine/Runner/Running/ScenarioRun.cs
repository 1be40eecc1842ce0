using Simulazione.Experiments;
using Simulazione.Experiments.Findings;
using Simulazione.Experiments.Work;
using Simulazione.Runner.Cli;
using Simulazione.Runner.Files;
using Simulazione.Runner.Journals;
using Simulazione.Runner.Publishing;
using Simulazione.Runner.Slurm;
using Simulazione.Runner.Views;

namespace Simulazione.Runner.Running;

/// <summary>Takes one scenario from its file to its results on the screen and on disk.</summary>
internal sealed class ScenarioRun(RunRequest request, ResultsPrinter printer, CommandContext context)
{
    public static ExitCode CodeOf(Results results) =>
        !results.IsTrustworthy ? ExitCode.NoTrustworthyAnswer : results.MeetsExpectations ? ExitCode.Done : ExitCode.Finding;

    public ExitCode Run(ScenarioPath path, Action<string>? aboutToRead = null, CancellationToken? stop = null)
    {
        var file = ScenarioFile.Read(path.File, request.Overrides, aboutToRead).Require(context);
        var template = request.WritesFiles ? TemplateFile.Of(file, aboutToRead) : null;
        var cancellation = stop ?? context.Interrupt.Listen();
        using var folder = request.WritesFiles || request.Cluster is not null
            ? OutputFolder.Hold(path.ResultsFolder, context, cancellation, path.NamedFolder, file.Guard)
            : null;
        using var journal = folder is null || request.IsWatched ? null : OpenJournal(folder, file);
        try
        {
            var (results, rowsWritten) = Simulate(file, folder, journal, cancellation);
            if (results.IsPartial)
            {
                return ShowPartial(path, results, journal);
            }

            // Whichever of the screen and the disk fails, the other still gets the answer.
            try
            {
                printer.Print(path.File, results, file.Diagnostics);
            }
            finally
            {
                if (request.WritesFiles)
                {
                    ResultFiles.Publish(folder!, results, template, isPrecious: journal?.HoldsWork ?? false, context);
                }
            }

            if (rowsWritten is not null)
            {
                context.Note(rowsWritten);
            }

            journal?.Discard();
            return CodeOf(results);
        }
        catch (MistakesException)
        {
            // The same command would only meet the same mistake.
            journal?.Discard();
            throw;
        }
        finally
        {
            if (journal is { HoldsWork: true })
            {
                context.Note("The finished work is kept: the same command goes on from here.");
            }
        }
    }

    private Journal OpenJournal(OutputFolder folder, ScenarioFile file)
    {
        var identity = RunIdentity.Of(file.Scenario);
        return new Journal(Path.Combine(folder.Scratch, $"{identity.CommandKey}.journal"), identity.Text, context);
    }

    private (Results Results, string? RowsWritten) Simulate(
        ScenarioFile file, OutputFolder? folder, Journal? journal, CancellationToken cancellation)
    {
        using var trace = request.TraceFile is null ? null : new TraceFile(request.TraceFile, file);
        using var progress = new ProgressBar(context);
        using var rows = RowFiles.Of(request, file, progress.Say);
        using var cluster = request.Cluster is null
            ? null
            : new SlurmExecutor(request.Cluster, file, folder!.Scratch, journal!, context, progress);
        var local = new LocalExecutor(file.Scenario, request.Threads);
        var executor = (IWorkExecutor?)cluster ?? local;
        var results = file.Use(scenario => Experiment.Run(scenario, new RunOptions
        {
            Threads = request.Threads,
            EventByEvent = request.EventByEvent,
            Executor = journal is null ? executor : new JournalledExecutor(journal, executor),
            QuickExecutor = cluster is null ? null : new JournalledExecutor(journal!, local),
            Progress = progress.Update,
            Trace = trace,
            Recorder = rows,
            Cancellation = cancellation,
        }));
        context.Log.Debug("Simulated {File}", file.Path);
        if (!results.IsPartial)
        {
            trace?.Commit();
            rows?.Commit();
        }

        return (results, rows?.Summary);
    }

    private ExitCode ShowPartial(ScenarioPath path, Results results, Journal? journal)
    {
        if (!request.IsWatched)
        {
            journal?.Keep();
            printer.Print(path.File, results);
            context.Note(request.WritesFiles ? "Interrupted. Any earlier results are left as they were." : "Interrupted.");
        }

        return ExitCode.Interrupted;
    }
}
