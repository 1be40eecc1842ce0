using Simulazione.Probability.RandomnessTests;
using Simulazione.Reports.Pages;
using Simulazione.Reports.Wording;

namespace Simulazione.Reports.Randomness;

/// <summary>A study of randomness in words.</summary>
/// <param name="Subject">The generator or the file.</param>
/// <param name="Seed">Null for a file.</param>
/// <param name="First">The first numbers, as the generator or the file gives them.</param>
internal sealed record RandomnessFindings(string Subject, ulong? Seed, RandomnessStudy Study, IReadOnlyList<string> First)
{
    /// <summary>The binary logarithm of a period that is known from theory.</summary>
    public double? PeriodBits { get; init; }

    /// <summary>What was assumed in reading a file.</summary>
    public IReadOnlyList<string> Assumptions { get; init; } = [];

    public string Title => $"{Subject}{(Seed is null ? "" : $" from seed {Seed}")}: {Figures.Count(Study.Uniforms.Length)} numbers";

    public string Period => Study.Cycle switch
    {
        { Tail: 0 } cycle => $"{cycle.Length:N0}",
        { } cycle => $"{cycle.Length:N0}, entered after {Words.Count(cycle.Tail, "number")}",
        _ when PeriodBits is { } bits => $"about 2^{bits:F0}",
        _ when Study.Recurrence is not null => $"no repeat in the first {Figures.Count(Recurrence.SearchedSteps)} steps",
        _ => "no repeat in the file",
    };

    public string Verdict => Study.Verdict switch
    {
        RandomnessVerdict.Pass => $"Passes: the {Study.Tests.Count} tests together find nothing that chance does not explain.",
        RandomnessVerdict.Fail => $"Fails: {string.Join("; ", Faults())}.",
        _ when Study.Tests.Count == 0 => $"Doubtful: the tests need at least {Battery.FewestNumbers} numbers.",
        _ => $"Doubtful: {Label(Study.Tests.MinBy(test => test.NearerTail)!)} is further out than random numbers get once in "
            + $"{1 / RandomnessStudy.DoubtfulBelow:N0} runs. Test again on {(Seed is null ? "fresh numbers" : "another seed")}.",
    };

    public IEnumerable<string> Remarks => Study.Verdict == RandomnessVerdict.Pass && Study.Tests.Any(test => test.Grade != Grade.Pass)
        ? ["Random numbers too are marked by one test in five, and rejected by one in fifty. The verdict allows for that.", .. Assumptions]
        : Assumptions;

    public IEnumerable<(string Title, Table Table)> Tables => new (string Title, Table Table)[]
    {
        ("Longest period", new(["condition", "holds"], [.. Study.Conditions.Select(Row)])),
        ("Spectral test", new([">dimension", ">plane spacing", ">most planes", ">merit", "result"], [.. Study.Spectral.Select(Row)])),
        ("Empirical tests", new(["test", ">statistic", ">percentile", "result", "detail"], [.. Study.Tests.Select(Row)])),
    }.Where(entry => entry.Table.Rows.Count > 0);

    private static TableCell Result(string text) =>
        new(text) { Tone = text is "reject" or "fail" or "no" ? Tone.Bad : text == "suspect" ? Tone.Warning : Tone.Plain };

    private static TableCell[] Row(PeriodCondition condition) => [condition.Text, Result(condition.Holds ? "yes" : "no")];

    private static string Label(TestResult test) => test.Name switch
    {
        "chi_square" => "chi-square",
        "kolmogorov_smirnov" => "Kolmogorov-Smirnov",
        "runs_up_down" => "runs up and down",
        "runs_above_below" => "runs above and below",
        var name => name.Replace("correlation_", "correlation at lag ", StringComparison.Ordinal).Replace('_', ' '),
    };

    private static TableCell[] Row(SpectralResult result) =>
    [
        $"{result.Dimension}",
        Figures.Number(result.Spacing, 3),
        $"{result.Planes:N0}",
        Figures.Number(result.Merit, 3),
        Result(result.Passes ? "pass" : "fail"),
    ];

    private static TableCell[] Row(TestResult test) =>
    [
        Label(test),
        Figures.Number(test.Statistic),
        test.Below < 1e-4 ? "<0.01%" : test.Above < 1e-4 ? ">99.99%" : $"{100 * test.Below:F2}%",
        Result(Labels.Of(test.Grade)),
        test.Detail,
    ];

    private IEnumerable<string> Faults()
    {
        if (Study.Repeats)
        {
            yield return $"the numbers repeat with period {Study.Cycle!.Length:N0}";
        }

        if (Study.Spectral.Where(result => !result.Passes).Select(result => result.Dimension).ToList() is [_, ..] dimensions)
        {
            yield return $"the spectral test finds too few planes in {string.Join(", ", dimensions)} dimensions";
        }

        if (Study.PValue < RandomnessStudy.FailBelow)
        {
            var rejecting = Study.Tests.Where(test => test.Grade == Grade.Reject).OrderBy(test => test.NearerTail).ToList();
            yield return $"{Label(rejecting[0])} is beyond chance ({rejecting.Count} of {Study.Tests.Count} tests reject)";
        }
    }
}
