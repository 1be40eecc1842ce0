using Simulazione.Models;
using Simulazione.Probability.Distributions;

namespace Simulazione.Experiments.Control;

/// <summary>Variance reduction that would give a wrong answer for this model or this run.</summary>
internal static class ReductionRules
{
    private const int SupportProbes = 256;
    private const long MostPoints = 1L << 35;

    public static IEnumerable<Problem> Check(Design design)
    {
        var (reduction, run) = (design.VarianceReduction, design.Run);
        if (reduction.Sampling != Sampling.Random && design.Model.Catalog.Clock != ModelClock.Samples)
        {
            yield return new(
                reduction.PlaceOf("sampling"), "'sampling' is for Monte Carlo models, where each sample takes the same draws. Remove it");
        }

        if (reduction.Sampling != Sampling.Random && run.Replications > MostPoints)
        {
            yield return new(run.PlaceOf("replications"), $"'sampling' takes at most {MostPoints:N0} samples. Ask for fewer, or remove it");
        }

        if (reduction.Antithetic && run.Replications % 2 == 1 && Approach.NamedMethod(run) != RunMethod.BatchMeans)
        {
            yield return new(
                run.PlaceOf("replications"),
                $"'replications' counts both halves of antithetic pairs, so it must be even: try {run.Replications + 1}");
        }

        foreach (var message in reduction.Controls.Select(name => OfControl(design, name)).OfType<string>())
        {
            yield return new(reduction.PlaceOf("control_variates"), message);
        }

        foreach (var proposal in reduction.ImportanceSampling)
        {
            if (OfProposal(design, proposal) is { } message)
            {
                yield return new(proposal.Place, message);
            }
        }

        if (reduction.ImportanceSampling.Count > 0 && OfTiltedRun(design) is { } obstacle)
        {
            yield return new(reduction.PlaceOf("importance_sampling"), obstacle);
        }
    }

    private static Distribution? LawOf(Design design, string name) =>
        design.Model.Catalog.Inputs.FirstOrDefault(input => input.Name == name)?.Distribution;

    private static string NoSuchInput(Design design, string name) =>
        $"the model has no random input '{name}'{Spelling.Hint(name, design.Model.Catalog.Inputs.Select(input => input.Name))}";

    private static string? OfControl(Design design, string name) => LawOf(design, name) switch
    {
        null => NoSuchInput(design, name),
        var law when law.IsConstant || PointSetup.CanControl(law) => null,
        { IsIndependent: false } => $"'{name}' is replayed, not drawn, so it cannot be a control variate. Take it off the list",
        _ => $"'{name}' has no finite variance, so a regression on it would give a wrong interval. Take it off the list",
    };

    private static string? OfProposal(Design design, Proposal proposal)
    {
        var (name, proposed) = (proposal.Input, proposal.Distribution);
        if (LawOf(design, name) is not { } law)
        {
            return NoSuchInput(design, name);
        }

        if (!law.HasDensity || !proposed.HasDensity)
        {
            var lacking = law.HasDensity ? "this proposal" : $"'{name}'";
            return $"importance sampling weighs by densities, and {lacking} has none. Use a plain family, or leave '{name}' out";
        }

        if (law.IsDiscrete != proposed.IsDiscrete)
        {
            return $"'{name}' is {(law.IsDiscrete ? "discrete" : "continuous")}, so its proposal must be too. "
                + "Use the same family with other parameters";
        }

        return Missed(law, proposed) is { } missed
            ? $"this proposal never draws {missed}, which '{name}' can take, so the estimate would be biased. "
                + "Choose one that covers its whole range"
            : null;
    }

    private static string? Missed(Distribution law, Distribution proposed)
    {
        if (proposed.Minimum > law.Minimum || proposed.Maximum < law.Maximum)
        {
            return proposed.Minimum > law.Minimum
                ? $"values below {Figures.Brief(proposed.Minimum)}"
                : $"values above {Figures.Brief(proposed.Maximum)}";
        }

        // A gap in the proposal lies between two of its corners.
        double[] corners = [.. proposed.Corners().Order()];
        var probes = Enumerable.Range(0, SupportProbes).Select(index => law.Quantile((index + 0.5) / SupportProbes))
            .Concat(law.IsDiscrete
                ? law.Atoms()?.Select(atom => atom.Value) ?? []
                : corners.Zip(corners.Skip(1), (low, high) => (low + high) / 2));
        return probes.Where(x => double.IsFinite(law.LogDensity(x)) && double.IsNegativeInfinity(proposed.LogDensity(x)))
            .Select(x => $"values such as {Figures.Brief(x)}").FirstOrDefault();
    }

    private static string? OfTiltedRun(Design design)
    {
        var (run, method) = (design.Run, Approach.NamedMethod(design.Run));
        if (design.Model.Catalog.Clock == ModelClock.Samples || method == RunMethod.Regenerative)
        {
            return null;
        }

        const string Degenerates = "over a long run the likelihood ratio collapses to 0";
        var isOpenEnded = !run.HasLength && design.Model.LongRun.NoSteadyState is null;
        if (method == RunMethod.BatchMeans || (isOpenEnded && method is not null))
        {
            return $"{Degenerates}. Use 'method: regenerative', or replications of a short 'length'";
        }

        return isOpenEnded && design.Model.LongRun.NoRegeneration is { } reason
            ? $"{Degenerates}, so steady state needs regeneration cycles. {reason} Give a short 'length', or remove 'importance_sampling'"
            : null;
    }
}
