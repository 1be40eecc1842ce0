using Simulazione.Experiments.Search.Sampling;
using Simulazione.Experiments.Search.Space;

namespace Simulazione.Experiments.Search.Stepping;

/// <summary>A design that differs from the centre of a stencil in one choice, by so many steps.</summary>
internal sealed record Probe(long Offset, Evaluation Result);

/// <summary>A design, and the designs around it that change one choice each: two for a range, and every other option for a list.</summary>
/// <param name="Radii">How far each range was probed, in steps.</param>
/// <param name="Probes">For each choice.</param>
internal sealed record Stencil(Evaluation Centre, IReadOnlyList<long> Radii, Probe[][] Probes)
{
    /// <summary>
    /// Choices that are only valid with a fixed sum, as probabilities are. Each is probed at the expense of the balancing one.
    /// </summary>
    public IReadOnlyList<int> Tied { get; private init; } = [];

    public int? Balancing { get; private init; }

    public IEnumerable<Evaluation> Results => Probes.SelectMany(probes => probes).Select(probe => probe.Result);

    /// <param name="pinned">A choice that is not to move.</param>
    public static Stencil Around(
        Position centre, IReadOnlyList<long> radii, int? pinned, SearchSpace space, IEvaluator evaluator, int level)
    {
        long[][] offsets =
            [.. space.Choices.Select((choice, index) => index == pinned ? [] : Offsets(choice, centre[index], radii[index]))];
        var stencil = Evaluated(offsets, centre.Moved);
        int[] tied = [.. Enumerable.Range(0, space.Count).Where(index => space[index].IsOrdered && stencil.CannotRise(index))];
        if (tied.Length < 2 || tied.Any(index => space[index].Step != space[tied[0]].Step))
        {
            return stencil;
        }

        var balancing = tied.MaxBy(index => Math.Min(centre[index], space[index].Last - centre[index]));
        var room = Math.Min(centre[balancing], space[balancing].Last - centre[balancing]);
        foreach (var index in tied)
        {
            offsets[index] = index == balancing || room == 0 ? [] : Offsets(space[index], centre[index], Math.Min(radii[index], room));
        }

        var balanced =
            Evaluated(offsets, (index, offset) => centre.Moved(index, offset).Moved(balancing, tied.Contains(index) ? -offset : 0));
        var isMended = tied.Any(index => balanced.Probes[index].Any(probe => probe is { Offset: > 0, Result.IsSound: true }));
        return isMended ? balanced with { Tied = [.. tied.Except([balancing])], Balancing = balancing } : stencil;

        Stencil Evaluated(long[][] all, Func<int, long, Position> moved)
        {
            var positions = all.SelectMany((own, index) => own.Select(offset => moved(index, offset)));
            var results = new Queue<Evaluation>(evaluator.Evaluate([centre, .. positions], level));
            return new(results.Dequeue(), [.. radii],
                [.. all.Select(own => own.Select(offset => new Probe(offset, results.Dequeue())).ToArray())]);
        }
    }

    // Near an end of the range, both probes lie on the other side.
    private static long[] Offsets(Choice choice, long at, long radius)
    {
        if (!choice.IsOrdered)
        {
            return [.. Enumerable.Range(0, (int)choice.Last + 1).Select(option => option - at).Where(offset => offset != 0)];
        }

        var (down, up) = (Math.Min(radius, at), Math.Min(radius, choice.Last - at));
        long[] offsets = 4 * down < up ? [up / 2, up] : 4 * up < down ? [-down, -down / 2] : [-down, up];
        return Array.FindAll(offsets, offset => offset != 0);
    }

    private bool CannotRise(int choice) => Probes[choice].Any(probe => probe is { Offset: > 0, Result.Standing: Standing.Invalid });
}
