using System.Globalization;

namespace Simulazione.Loader.Templates;

/// <summary>A queue in Kendall's notation, A/B/c/K/N/Z. A count that is null is infinite.</summary>
/// <param name="Arrivals">A symbol such as M or E2, in capitals.</param>
/// <param name="Discipline">As a scenario spells it.</param>
internal sealed record KendallFormula(
    string Text, string Arrivals, bool HasBatches, string Service, int? Servers, int? Capacity, int? Population, string Discipline)
{
    private const string Form =
        "A formula is A/B/c/K/N/Z: arrivals, service and servers, then optionally capacity, population and discipline.";

    /// <exception cref="FormatException">The message says what to write.</exception>
    public static KendallFormula Parse(string text)
    {
        text = string.Concat(text.Where(letter => !char.IsWhiteSpace(letter) && !char.IsControl(letter)));
        var fields = text.ToUpperInvariant().Split('/').ToList();
        var discipline = TakeDiscipline(fields);
        if (fields.Count is < 3 or > 5)
        {
            var flaw = fields.Count == 6 ? $"'{fields[5]}' is not a discipline; write FIFO, LIFO, SIRO, SJF, SRPT, PS, RR or PRI." : Form;
            throw new FormatException($"'{text}' is not a Kendall formula. {flaw}");
        }

        var arrivals = fields[0].Replace("^", "").Replace("[X]", "X").Replace("(X)", "X");
        var servers = Count(fields[2] is "" ? "?" : fields[2], "number of servers", 3);
        var capacity = Count(fields.ElementAtOrDefault(3), "capacity", servers + 7 ?? 10);
        var population = Count(fields.ElementAtOrDefault(4), "population", 2 * (capacity ?? servers + 2 ?? 5));

        // M/M/c/c is the loss system, and in M/M/1/K/K the whole population fits.
        capacity = fields.ElementAtOrDefault(3) == fields[2] ? servers : capacity;
        population = fields.Count > 4 && fields[4] == fields[3] ? capacity : population;
        var formula = new KendallFormula(
            text, arrivals.TrimEnd('X'), arrivals.EndsWith('X'), fields[1], servers, capacity, population, discipline);
        return formula.Flaw() is { } problem ? throw new FormatException($"In '{text}', {problem}.") : formula;
    }

    // The discipline may stand in any last field, or follow a hyphen, as in M/G/1-PS.
    private static string TakeDiscipline(List<string> fields)
    {
        var hyphen = fields[^1].IndexOf('-');
        var discipline = fields[^1][(hyphen + 1)..] switch
        {
            "FIFO" or "FCFS" or "GD" => "fifo",
            "LIFO" or "LCFS" => "lifo",
            "SIRO" or "RANDOM" or "RSS" => "random",
            "SJF" or "SPT" => "sjf",
            "SRPT" => "srpt",
            "PS" => "ps",
            "RR" => "{round_robin: {quantum: service_time / 10}}",
            "PRI" or "PQ" or "PR" or "PRIO" or "PRIORITY" or "HOL" => "priority",
            _ => null,
        };
        if (discipline is not null && hyphen > 0)
        {
            fields[^1] = fields[^1][..hyphen];
        }
        else if (discipline is not null)
        {
            fields.RemoveAt(fields.Count - 1);
        }

        return discipline ?? "fifo";
    }

    private static int? Count(string? field, string what, int forALetter) => field switch
    {
        null or "" or "INF" or "∞" or "OO" or "INFINITY" => null,
        [>= 'A' and <= 'Z'] => Math.Min(forALetter, Limits.InitialJobs),
        _ when int.TryParse(field, NumberStyles.None, CultureInfo.InvariantCulture, out var count)
            && count is > 0 and <= Limits.InitialJobs => count,
        _ => throw new FormatException(
            $"'{field}' is not a {what}; write a count from 1 to {Figures.Count(Limits.InitialJobs)}, or inf. {Form}"),
    };

    private string? Flaw() =>
        Capacity < Servers ? $"the capacity counts those in service too; for {Capacity} waiting places write {Servers + Capacity}"
        : Population is not null && (HasBatches || Arrivals == "MMPP")
            ? "the members of a finite population come one by one; write M, D, E2, H2 or G for the arrivals"
        : null;
}
