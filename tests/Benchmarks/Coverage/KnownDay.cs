namespace Simulazione.Benchmarks.Coverage;

/// <summary>One server with an arrival rate for each period, and what Kolmogorov's forward equations give for those periods.</summary>
internal static class KnownDay
{
    public const double Patience = 0.5;

    private const double ServiceRate = 6;
    private const int States = 60;
    private const int Steps = 200;

    private static readonly double[] Rates = [1, 2, 4, 7, 8, 5, 3, 4, 6, 4, 2, 1];

    public static int Periods => Rates.Length;

    /// <summary>Its periods have the length 1. The measure <c>late</c> is the share of jobs that wait longer than the patience.</summary>
    public static string Scenario => FormattableString.Invariant($$"""
        network:
          sources:
            jobs: {rate: {values: [{{string.Join(", ", Rates)}}], every: 1, period: {{Periods}} }, to: desk}
          stations:
            desk: {service: {exponential: {rate: {{ServiceRate}} } } }
        measures: {late: "1 - served_within(desk, {{Patience}})"}

        """);

    /// <summary>A metric in each period. A Poisson arrival sees the time average, and waits a service for each job present.</summary>
    /// <param name="daysBefore">0 for a day that starts empty, and several for the steady state.</param>
    public static double[] Truth(string metric, int daysBefore = 0)
    {
        var values = Enumerable.Range(0, States).Select(present => metric switch
        {
            "desk.number" => present,
            "desk.wait" => present / ServiceRate,
            "desk.throughput" => present > 0 ? ServiceRate : 0,
            "late" => FewerThan(present, ServiceRate * Patience),
            _ => throw new ArgumentOutOfRangeException(nameof(metric)),
        }).ToArray();
        var (chances, truth) = (new double[States], new double[Periods]);
        chances[0] = 1;
        for (var turn = 0; turn < (daysBefore + 1) * Periods; turn++)
        {
            var period = turn % Periods;
            truth[period] = 0;
            for (var step = 0; step < Steps; step++)
            {
                var middle = Moved(chances, chances, Rates[period], 0.5 / Steps);
                truth[period] += middle.Zip(values, (chance, value) => chance * value).Sum() / Steps;
                chances = Moved(chances, middle, Rates[period], 1.0 / Steps);
            }
        }

        return truth;
    }

    // The chance that a Poisson count is below n.
    private static double FewerThan(int n, double mean)
    {
        var (sum, term) = (0.0, Math.Exp(-mean));
        for (var count = 0; count < n; term *= mean / ++count)
        {
            sum += term;
        }

        return sum;
    }

    private static double[] Moved(double[] from, double[] slopeAt, double arrivalRate, double time)
    {
        double[] moved = [.. from];
        for (var state = 0; state + 1 < States; state++)
        {
            var flow = time * ((arrivalRate * slopeAt[state]) - (ServiceRate * slopeAt[state + 1]));
            (moved[state], moved[state + 1]) = (moved[state] - flow, moved[state + 1] + flow);
        }

        return moved;
    }
}
