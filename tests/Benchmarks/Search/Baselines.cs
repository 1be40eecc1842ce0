using Simulazione.Experiments;
using Simulazione.Experiments.Scenarios;
using Simulazione.Experiments.Search.Sampling;
using Simulazione.Experiments.Search.Space;
using Simulazione.Experiments.Search.Stepping;

namespace Simulazione.Benchmarks.Search;

/// <summary>
/// Two simple methods to measure the search against. Both get the product's common random numbers, its exact values and its free look at
/// unstable designs, and both ask a noisy constraint to hold with two standard errors to spare.
/// </summary>
internal sealed class Baselines
{
    private static readonly Ranking Ranking = new(Caution: 2);

    private readonly SearchSpace space;
    private readonly Sampler sampler;
    private readonly Random random;
    private readonly long events;
    private readonly long designs;
    private readonly int level;
    private Evaluation? best;
    private int tries;

    /// <param name="events">All that it may simulate.</param>
    /// <param name="designs">The events are shared among about this many designs. With exact values, it may try this many.</param>
    public Baselines(Scenario scenario, long events, long designs, int seed)
    {
        (space, this.events, this.designs, random) = (scenario.Search!.Space, events, designs, new Random(seed));
        sampler = new Sampler(
            scenario with { Search = scenario.Search with { MostEvents = Math.Max(1, events) } }, new RunOptions { Threads = 1 });
        sampler.Evaluate([.. space.Diagonal(3)], 0);
        level = sampler.Plan is null ? 0 : (int)Math.Max(0, Math.Round(Math.Log2(events / (designs * sampler.EventsAt(0)))));
    }

    private bool IsDone =>
        sampler.IsSpent || (sampler.Plan is null ? tries >= designs : sampler.Budget.Events >= events || tries > 20 * designs);

    public string[]? RandomSearch()
    {
        Try(StartValues());
        while (!IsDone)
        {
            Try(RandomValues());
        }

        return Answer();
    }

    /// <summary>Nelder and Mead (1965) from the file's values, and again from a random design whenever the simplex has collapsed.</summary>
    public string[]? NelderMead()
    {
        for (var start = StartValues(); !IsDone; start = RandomValues())
        {
            var origin = start;
            List<Vertex> simplex = [Try(origin), .. origin.Select((_, choice) => Try([.. origin.Select((value, other) =>
                other != choice ? value : value + ((2 * value < space[choice].Last ? 1 : -1) * Math.Max(1, space[choice].Last / 4.0)))]))];
            while (!IsDone && simplex.Exists(vertex => vertex.Design.IsSound) && !HasCollapsed(simplex))
            {
                simplex = Stepped([.. simplex.OrderBy(vertex => vertex.Design, Ranking)]);
            }
        }

        return Answer();
    }

    private static bool Beats(Vertex one, Vertex other) => Ranking.Prefers(one.Design, other.Design);

    private static double[] Between(double[] from, double[] to, double share) => [.. from.Zip(to, (a, b) => double.Lerp(a, b, share))];

    private bool HasCollapsed(List<Vertex> simplex) => Enumerable.Range(0, space.Count).All(choice =>
        simplex.Max(vertex => vertex.Values[choice]) - simplex.Min(vertex => vertex.Values[choice])
            < Math.Max(0.5, 1e-4 * space[choice].Last));

    private List<Vertex> Stepped(List<Vertex> sorted)
    {
        var (worst, rest) = (sorted[^1], sorted[..^1]);
        double[] centre = [.. Enumerable.Range(0, space.Count).Select(choice => rest.Average(vertex => vertex.Values[choice]))];
        var reflected = Try(Between(centre, worst.Values, -1));
        if (Beats(reflected, rest[^1]))
        {
            var expanded = Beats(reflected, rest[0]) ? Try(Between(centre, worst.Values, -2)) : reflected;
            return [.. rest, Beats(expanded, reflected) ? expanded : reflected];
        }

        var nearer = Beats(reflected, worst) ? reflected : worst;
        var contracted = Try(Between(centre, nearer.Values, 0.5));
        return Beats(contracted, nearer)
            ? [.. rest, contracted]
            : [sorted[0], .. sorted.Skip(1).Select(vertex => Try(Between(sorted[0].Values, vertex.Values, 0.5)))];
    }

    private double[] StartValues() => [.. space.Choices.Select(choice => (double)choice.Start)];

    private double[] RandomValues() => [.. space.Choices.Select(choice => (double)random.NextInt64(choice.Last + 1))];

    private Vertex Try(double[] wanted)
    {
        double[] values = [.. wanted.Select((value, choice) => Math.Clamp(value, 0, space[choice].Last))];
        var design = sampler.Evaluate([new Position([.. values.Select(value => (long)Math.Round(value))])], level)[0];
        (best, tries) = (Ranking.Best(best ?? design, design), tries + 1);
        return new Vertex(values, design);
    }

    private string[]? Answer() => Ranking.IsFeasible(best!) ? space.Settings(best!.Position) : null;

    private sealed record Vertex(double[] Values, Evaluation Design);
}
