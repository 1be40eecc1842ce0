using System.Text.RegularExpressions;

namespace Simulazione.Runner.Slurm;

/// <summary>Reads why a job waits. The names are those of squeue(1), JOB REASON CODES.</summary>
internal static partial class PendingReasons
{
    /// <summary>What to do about a reason that needs somebody to act; null for one that passes by itself, or is not known.</summary>
    public static string? MendFor(string reason) => reason switch
    {
        _ when Minimum().IsMatch(reason) => "it asks for less than the least allowed: raise --threads, or set SBATCH_QOS",
        _ when SpentAllowance().IsMatch(reason) => "the account's computing time is used up: lower --time-limit, or change --account",
        _ when Permission().IsMatch(reason) => "check --account, --partition and SBATCH_QOS",
        _ when Request().IsMatch(reason) => "check --partition, --time-limit and --threads",
        _ => null,
    };

    [GeneratedRegex("^QOSMin")]
    private static partial Regex Minimum();

    // A limit on the minutes of running jobs lifts as they end.
    [GeneratedRegex("^(Assoc|QOS)Grp(.*(?<!Run)Minutes|Wall)|^QOSUsageThreshold")]
    private static partial Regex SpentAllowance();

    [GeneratedRegex("NotAllowed|permitted|^Invalid|^Reservation(Invalid|Deleted)|^AccountingPolicy")]
    private static partial Regex Permission();

    [GeneratedRegex(
        "[Hh]eld|^JobHold|PerJob|PerNode|^Partition|^BadConstraints|^MaxMemPerLimit|NeverSatisfied|^(Association|QOS)TimeLimit")]
    private static partial Regex Request();
}
