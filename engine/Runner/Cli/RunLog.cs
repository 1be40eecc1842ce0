using System.Globalization;
using System.Text;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Simulazione.Runner.Terminals;

namespace Simulazione.Runner.Cli;

internal enum LogLevel
{
    Information,
    Warning,
    Error,
}

/// <summary>The log of <c>--verbose</c> and <c>--log</c>. Without them it does nothing, and Serilog is never loaded.</summary>
internal class RunLog : IDisposable
{
    public static RunLog Open(Terminal? verbose, string? file) =>
        verbose is null && file is null ? new RunLog() : SerilogLog.Create(verbose, file);

    /// <summary>A step of the work, as a Serilog message template and its values.</summary>
    public virtual void Debug(string template, params object?[] values)
    {
    }

    /// <summary>Keeps in the log file something that the user is told anyway.</summary>
    public virtual void Record(LogLevel severity, string text, Exception? cause = null)
    {
    }

    public virtual void Dispose()
    {
    }

    private sealed class SerilogLog(Logger logger) : RunLog
    {
        private const string FileLine = "{Timestamp:yyyy-MM-dd HH:mm:ss.fff zzz} [{Level:u3}] {Message:l}{NewLine}{Exception}";

        public static SerilogLog Create(Terminal? verbose, string? file)
        {
            var configuration = new LoggerConfiguration().MinimumLevel.Debug();
            if (verbose is not null)
            {
                configuration.WriteTo.Sink(new TerminalSink(verbose));
            }

            if (file is not null)
            {
                Files.FileFailure.Guard("write the log", file, () => RequireNoInput(file));

                // Serilog swallows a sink's failures, so a log that cannot be written is found out here.
                Files.FileFailure.Guard("write the log", file, () => File.AppendAllText(file, ""));
                configuration.WriteTo.File(file, outputTemplate: FileLine, formatProvider: CultureInfo.InvariantCulture, shared: true);
            }

            return new SerilogLog(configuration.CreateLogger());
        }

        // The log is opened before the scenario says which files it reads, so an input is known by its kind.
        private static void RequireNoInput(string file)
        {
            var isKindOfInput = Path.GetExtension(Files.Links.RealPath(file)).ToLowerInvariant()
                is ".yaml" or ".yml" or ".csv" or ".tsv" or ".xlsx" or ".xls" or ".sbn" or ".jsimg" or ".jsimw";
            if (isKindOfInput && File.Exists(file) && Encoding.UTF8.GetString(Files.InputFile.ReadAtMost(file, 99)) is [_, ..] start
                && !start.Contains(" [DBG] Started with", StringComparison.Ordinal))
            {
                throw new BadInputException($"--log would add lines to '{file}', which is not a log. Give it a name such as run.log.");
            }
        }

        public override void Debug(string template, params object?[] values) =>
            logger.Debug(template, [.. values.Select(value => value is string text ? SafeText.Line(text) : value)]);

        public override void Record(LogLevel severity, string text, Exception? cause = null)
        {
            var level = severity switch
            {
                LogLevel.Information => LogEventLevel.Information,
                LogLevel.Warning => LogEventLevel.Warning,
                _ => LogEventLevel.Error,
            };
            logger.Write(level, cause, "{Text}", SafeText.Line(text));
        }

        public override void Dispose()
        {
            logger.Dispose();
            base.Dispose();
        }
    }

    /// <summary>Shows only the debug steps, since every other message has already been written to the terminal.</summary>
    private sealed class TerminalSink(Terminal terminal) : ILogEventSink
    {
        public void Emit(LogEvent logEvent)
        {
            if (logEvent.Level == LogEventLevel.Debug)
            {
                terminal.Line($"{logEvent.Timestamp:HH:mm:ss.fff} {logEvent.RenderMessage(CultureInfo.InvariantCulture)}", Style.Faint);
            }
        }
    }
}
