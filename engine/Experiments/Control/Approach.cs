using Simulazione.Experiments.Scenarios;
using Simulazione.Experiments.Simulation;
using Simulazione.Models.Seam;

namespace Simulazione.Experiments.Control;

/// <summary>What a point's settings amount to.</summary>
/// <param name="IsSteady">Whether the values are meant as those of the long run.</param>
/// <param name="ChoosesLength">Whether the length of a run is left to the experiment.</param>
internal sealed record Approach(RunMethod Method, bool IsSteady, bool ChoosesLength)
{
    /// <summary>Replications of the length given or, without one, each until the model ends by itself.</summary>
    public static Approach Terminating { get; } = new(RunMethod.Replications, IsSteady: false, ChoosesLength: false);

    public static Approach Of(Study study)
    {
        if (study.IsMonteCarlo)
        {
            return Terminating;
        }

        var (run, longRun) = (study.Run, study.Model.LongRun);
        var hasSteadyState = longRun.NoSteadyState is null;
        var method = NamedMethod(run) ?? DefaultMethod(study, hasSteadyState && !run.HasLength);
        return method != RunMethod.Replications || !run.HasLength
            ? new Approach(method, hasSteadyState, hasSteadyState && !run.HasLength)
            : new Approach(method, hasSteadyState && AimsAtLongRun(run, longRun), ChoosesLength: false);
    }

    public static RunMethod? NamedMethod(RunSettings run) =>
        run.Method ?? (run.Batches is not null || run.UsesLawCarson || run.KeyPlaces.ContainsKey("batches") ? RunMethod.BatchMeans : null);

    // Replications of a model with nothing random all agree, and so hide the error of a finite run; its batches show it.
    private static RunMethod DefaultMethod(Study study, bool isOpenEnded) => isOpenEnded switch
    {
        true when study.IsTilted => RunMethod.Regenerative,
        true when !study.IsRandom && study.Run.Replications is null && study.Model.LongRun.NoBatchMeans is null => RunMethod.BatchMeans,
        _ => RunMethod.Replications,
    };

    // A warm-up asks for the long run, unless the span is plainly a window on something else: a part of a schedule's period, or the
    // hours before an overloaded model's schedule has run out.
    private static bool AimsAtLongRun(RunSettings run, LongRunBehaviour longRun)
    {
        if (!(run.Warmup > 0 || run.WarmupRule is not null) || run.Drain || longRun.UnknownPeriod is not null)
        {
            return false;
        }

        var isPartOfPeriod = run.Length is { } length && longRun.Period is { } period
            && length < 10 * period && Math.Abs(Math.IEEERemainder(length, period)) > 1e-9 * period;
        var isWithinStart = longRun.Stability == Stability.Unstable && run.Warmup < longRun.TimeScale;
        return !isPartOfPeriod && !isWithinStart;
    }
}
