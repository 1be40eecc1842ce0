using System.CommandLine;
using Simulazione.Runner.Cli;
using Simulazione.Runner.Slurm;

namespace Simulazione.Runner.Commands;

/// <summary><c>--cluster</c>, and the options that go with it.</summary>
internal sealed class ClusterOptions
{
    private readonly Option<string> cluster = CommonOptions.Text("--cluster", "slurm", "Send the work out as Slurm job arrays");
    private readonly Option<string> partition = CommonOptions.Text("--partition", "NAME", "With --cluster: the partition");
    private readonly Option<string> account = CommonOptions.Text("--account", "NAME", "With --cluster: the account to charge");
    private readonly Option<string> timeLimit =
        CommonOptions.Text("--time-limit", "TIME", "With --cluster: for each task, as minutes or [D-]HH:MM:SS");

    private readonly Option<string> arraySize =
        CommonOptions.Text("--array-size", "N", $"With --cluster: the most tasks in an array ({SlurmOptions.UsualArraySize})");

    public ClusterOptions(Verb verb)
    {
        verb.Add(cluster);
        Array.ForEach(Details, verb.Add);
    }

    private Option[] Details => [partition, account, timeLimit, arraySize];

    /// <summary>Null for a run on this machine.</summary>
    public SlurmOptions? Read(ParseResult arguments, int? threads)
    {
        if (arguments.GetChoice(cluster, "slurm") is null)
        {
            return Array.Find(Details, arguments.Has) is { } stray
                ? throw new BadInputException($"{stray.Name} needs --cluster slurm.")
                : null;
        }

        var time = arguments.GetValue(timeLimit);
        if (time is not null && !IsSlurmTime(time))
        {
            throw new BadInputException($"--time-limit needs minutes, HH:MM:SS or D-HH:MM:SS, as in 90 or 1:30:00, not '{time}'.");
        }

        var size = (int?)arguments.GetWholeNumber(arraySize, 1, SlurmOptions.LargestArraySize) ?? SlurmOptions.UsualArraySize;
        return new SlurmOptions(arguments.GetValue(partition), arguments.GetValue(account), time, size, threads ?? 1);
    }

    // sbatch(1), --time: up to three numbers with colons between them, after the days and a dash if there are any.
    private static bool IsSlurmTime(string text) =>
        text.Split('-') is { Length: <= 2 } halves && halves[^1].Split(':') is { Length: <= 3 } clock
        && halves[..^1].Concat(clock).All(number => number.Length > 0 && number.All(char.IsAsciiDigit));
}
