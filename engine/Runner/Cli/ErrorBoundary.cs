using Simulazione.Loader.Diagnostics;
using Simulazione.Models;
using Simulazione.Runner.Files;
using Simulazione.Runner.Slurm;
using Simulazione.Runner.Terminals;

namespace Simulazione.Runner.Cli;

/// <summary>Turns whatever is thrown into words and an exit code. A stack trace goes to the log file and nowhere else.</summary>
internal static class ErrorBoundary
{
    public static ExitCode Guard(CommandContext context, Func<ExitCode> work)
    {
        try
        {
            return work();
        }
        catch (Exception failure)
        {
            return Explain(failure, context);
        }
    }

    private static ExitCode Explain(Exception failure, CommandContext context)
    {
        switch (failure)
        {
            case AggregateException { InnerException: { } first }:
                return Explain(first, context);
            case OperationCanceledException:
                context.Note("Interrupted.");
                return ExitCode.Interrupted;
            case BadInputException or Probability.Distributions.DistributionException:
                context.Fail(failure.Message);
                return ExitCode.BadInput;
            case ModelFaultException fault:
                context.Show([new Diagnostic(fault.Place, fault.Message)]);
                return ExitCode.BadInput;
            case Loader.Data.DataFileException flaw:
                context.Show([new Diagnostic(flaw.Place, flaw.Message)]);
                return ExitCode.BadInput;
            case MistakesException mistakes:
                context.Show(mistakes.Diagnostics);
                return ExitCode.BadInput;
            case SlurmException:
                context.Fail(failure.Message);
                return ExitCode.NoTrustworthyAnswer;
            case IOException or UnauthorizedAccessException:
                context.Fail(FileFailure.Reason(failure) + ".");
                return ExitCode.BadInput;
            case OutOfMemoryException:
                context.Fail("out of memory. Try fewer threads (--threads), or a smaller model or experiment.");
                return ExitCode.NoTrustworthyAnswer;
            default:
                context.Log.Record(LogLevel.Error, "Internal error", failure);
                context.Error.Labelled(
                    "internal error: ",
                    Style.Bad,
                    $"{failure.Message} This is a fault in Simulazione. Please report it, with the log that --log FILE writes.");
                return ExitCode.InternalError;
        }
    }
}
