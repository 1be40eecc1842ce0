using Simulazione.Models.Markov.Numerics;

namespace Simulazione.Models.Networks.Exact.Formulas;

/// <summary>One station of a product-form network.</summary>
/// <param name="Servers">Infinite for a delay.</param>
/// <param name="OpenLoad">The servers that open classes keep busy.</param>
/// <param name="Demands">For each closed chain, visits times mean service.</param>
internal sealed record Centre(double Servers, double OpenLoad, double[] Demands);

/// <summary>What an arriving job meets.</summary>
/// <param name="WaitPerWork">Its mean wait over its mean service.</param>
internal readonly record struct Congestion(double WaitPerWork, double WaitProbability);

/// <summary>
/// Mean value analysis of closed and mixed product-form networks: a job that arrives sees the network as it would be without it.
/// The usual recursion over populations subtracts probabilities, and loses every digit at stations with many servers. So the same
/// means are taken from Buzen's normalising constants, which need only sums of positive terms.
/// </summary>
/// <remarks>
/// An array holds the coefficients of a polynomial in z, one variable for each chain. With X = open load + Σ demand × z, a station
/// with m servers multiplies it by Σ X^n/n! over n below m, plus the part where all are busy, X^m/m!/(1 − X/m).
/// </remarks>
internal sealed class ClosedMeans
{
    private const double MostWork = 2e8;
    private const double MostPopulations = 2e6;
    private readonly IReadOnlyList<Centre> centres;
    private readonly int[] strides;

    // For each population vector, one bit for each chain that has a job in it.
    private readonly int[] occupied;
    private readonly Congestion[][] congestion;
    private WideNumber[] constants = [];

    private ClosedMeans(IReadOnlyList<Centre> centres, IReadOnlyList<int> jobs)
    {
        this.centres = centres;
        strides = new int[jobs.Count];
        var size = 1;
        for (var chain = 0; chain < jobs.Count; chain++)
        {
            strides[chain] = size;
            size *= jobs[chain] + 1;
        }

        occupied = new int[size];
        congestion = [.. centres.Select(_ => new Congestion[jobs.Count + 1])];
        Descend([.. Enumerable.Range(0, centres.Count).Where(centre => double.IsFinite(centres[centre].Servers))], Delays(jobs));
    }

    /// <summary>Null when there are too many population vectors.</summary>
    public static ClosedMeans? Solve(IReadOnlyList<Centre> centres, IReadOnlyList<long> jobs)
    {
        var size = jobs.Aggregate(1.0, (product, count) => product * (count + 1));
        var queues = centres.Where(centre => double.IsFinite(centre.Servers)).ToList();
        var work = size * jobs.Count * queues.Sum(centre => centre.Servers + 1) * (2 + Math.Log2(Math.Max(1, queues.Count)));
        return size > MostPopulations || work > MostWork ? null : new(centres, [.. jobs.Select(count => (int)count)]);
    }

    /// <summary>Per unit of the chain's visit ratios.</summary>
    public double Throughput(int chain) => constants[^(1 + strides[chain])].Over(constants[^1]);

    /// <param name="chain">Null for an open class.</param>
    public Congestion Met(int centre, int? chain) => congestion[centre][chain ?? strides.Length];

    // All the delays together give Π Z^n/n!.
    private WideNumber[] Delays(IReadOnlyList<int> jobs)
    {
        double[] demands =
            [.. jobs.Select((_, chain) => centres.Where(centre => double.IsInfinity(centre.Servers)).Sum(centre => centre.Demands[chain]))];
        var terms = new WideNumber[occupied.Length];
        terms[0] = 1;
        for (var index = 1; index < terms.Length; index++)
        {
            for (var chain = 0; chain < jobs.Count; chain++)
            {
                if (index / strides[chain] % (jobs[chain] + 1) is > 0 and var count)
                {
                    occupied[index] |= 1 << chain;
                    terms[index] = terms[index - strides[chain]] * (demands[chain] / count);
                }
            }
        }

        return terms;
    }

    // Each station needs the constants of all the others. Halving shares that work out: M log M products instead of M².
    private void Descend(int[] queues, WideNumber[] others)
    {
        if (queues.Length > 1)
        {
            var (left, right) = (queues[..(queues.Length / 2)], queues[(queues.Length / 2)..]);
            Descend(left, right.Aggregate(others, With));
            Descend(right, left.Aggregate(others, With));
            return;
        }

        constants = constants.Length > 0 ? constants : queues.Aggregate(others, With);
        foreach (var queue in queues)
        {
            Measure(queue, others);
        }
    }

    private WideNumber[] With(WideNumber[] others, int queue)
    {
        var terms = Geometric(others, centres[queue]);
        for (var count = centres[queue].Servers; count > 0; count--)
        {
            Multiply(terms, centres[queue], count);
            for (var index = 0; index < terms.Length; index++)
            {
                terms[index] += others[index];
            }
        }

        return terms;
    }

    private void Measure(int queue, WideNumber[] others)
    {
        var centre = centres[queue];
        var allBusy = Geometric(others, centre);
        for (var count = centre.Servers; count > 0; count--)
        {
            Multiply(allBusy, centre, count);
        }

        // Weighs n jobs present by n − m + 1, the completions that an arrival must wait for.
        var ahead = Geometric(allBusy, centre);
        foreach (var (chain, stride) in strides.Append(0).Index())
        {
            var seen = ^(1 + stride);
            congestion[queue][chain] = new(ahead[seen].Over(constants[seen]) / centre.Servers, allBusy[seen].Over(constants[seen]));
        }
    }

    // Divides by 1 − X/m.
    private WideNumber[] Geometric(WideNumber[] terms, Centre centre)
    {
        var spare = centre.Servers - centre.OpenLoad;
        var (own, shares) = ((WideNumber)(centre.Servers / spare), Shares(centre, spare));
        var result = new WideNumber[terms.Length];
        for (var index = 0; index < terms.Length; index++)
        {
            result[index] = (terms[index] * own) + FromFewer(result, index, shares);
        }

        return result;
    }

    // Multiplies by X/divisor, in place.
    private void Multiply(WideNumber[] terms, Centre centre, double divisor)
    {
        var (own, shares) = ((WideNumber)(centre.OpenLoad / divisor), Shares(centre, divisor));
        for (var index = terms.Length - 1; index >= 0; index--)
        {
            terms[index] = (terms[index] * own) + FromFewer(terms, index, shares);
        }
    }

    private static WideNumber[] Shares(Centre centre, double divisor) =>
        Array.ConvertAll(centre.Demands, demand => (WideNumber)(demand / divisor));

    private WideNumber FromFewer(WideNumber[] terms, int index, WideNumber[] shares)
    {
        WideNumber sum = default;
        for (var chains = occupied[index]; chains != 0; chains &= chains - 1)
        {
            var chain = int.TrailingZeroCount(chains);
            sum += shares[chain] * terms[index - strides[chain]];
        }

        return sum;
    }
}
