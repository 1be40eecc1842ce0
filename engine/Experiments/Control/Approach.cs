namespace Simulazione.Experiments.Control;

/// <summary>The method that a point's run settings imply, and whether it estimates the steady state.</summary>
/// <param name="IsSteady">Whether the values are meant as those of the long run.</param>
/// <param name="ChoosesLength">Whether the length of a run is left to the experiment.</param>
internal sealed record Approach(RunMethod Method, bool IsSteady, bool ChoosesLength)
{
    /// <summary>Replications of the length given or, without one, each until the model ends by itself.</summary>
    public static Approach Terminating { get; } = new(RunMethod.Replications, IsSteady: false, ChoosesLength: false);

    public static Approach Of(PointSetup setup)
    {
        if (setup.IsMonteCarlo)
        {
            return Terminating;
        }

        var (run, longRun) = (setup.Run, setup.Model.LongRun);
        var hasSteadyState = longRun.NoSteadyState is null;
        var method = NamedMethod(run) ?? DefaultMethod(setup, hasSteadyState && !run.HasLength);
        return method != RunMethod.Replications || !run.HasLength
            ? new Approach(method, hasSteadyState, hasSteadyState && !run.HasLength)
            : new Approach(method, hasSteadyState && AimsAtLongRun(run, longRun), ChoosesLength: false);
    }

    /// <summary>What <see cref="IsSteady"/> will be, unless the model turns out to end by itself.</summary>
    public static bool AimsAtSteadyState(Design design) => design.Model.LongRun.NoSteadyState is null
        && (!design.Run.HasLength || NamedMethod(design.Run) is not (null or RunMethod.Replications)
            || AimsAtLongRun(design.Run, design.Model.LongRun));

    public static RunMethod? NamedMethod(RunSettings run) =>
        run.Method ?? (run.Batches is not null || run.UsesLawCarson || run.KeyPlaces.ContainsKey("batches") ? RunMethod.BatchMeans : null);

    // A deterministic model gets batch means. Its replications would all agree, and so hide the error of a finite run.
    private static RunMethod DefaultMethod(PointSetup setup, bool isOpenEnded) => isOpenEnded switch
    {
        true when setup.IsTilted => RunMethod.Regenerative,
        true when !setup.IsRandom && setup.Run.Replications is null && setup.Model.LongRun.NoBatchMeans is null => RunMethod.BatchMeans,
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
