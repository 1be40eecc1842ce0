namespace Simulazione.Models.Seam;

internal enum VisitOutcome
{
    Served,
    Abandoned,
    Refused,
    Unfinished,
}

/// <summary>One job's whole visit to one station.</summary>
internal readonly record struct JobVisit(long Job, string Class, string Station, double Arrival)
{
    /// <summary>When its service first began.</summary>
    public double? Start { get; init; }

    /// <summary>When it left the station, which is after its service if it was blocked.</summary>
    public double? End { get; init; }

    /// <summary>As the station's <c>wait</c> counts it, with interruptions. Null if the job was never let in, or is still there.</summary>
    public double? Wait { get; init; }

    public VisitOutcome Outcome { get; init; }

    /// <summary>What it held as its service began or, if it never did, as it arrived; in the order in which they were taken.</summary>
    public IReadOnlyList<(string Resource, int Units)> Resources { get; init; } = [];

    public JobAttributes? Attributes { get; init; }
}

/// <summary>Puts the steps of a trace together into visits, and hands each over as it ends. It remembers only the jobs present.</summary>
internal sealed class VisitLog(Action<JobVisit> ended) : ITraceSink
{
    private readonly Dictionary<long, JobVisit> open = [];
    private readonly Dictionary<long, (string Resource, int Units)[]> held = [];

    public void Record(in TraceEntry entry)
    {
    }

    public void Record(in VisitRecord step)
    {
        if (step.Job is not { } job)
        {
            return;
        }

        switch (step.Step)
        {
            case VisitStep.Arrive:
                open[job] = Begun(step, job);
                break;
            case VisitStep.Refuse:
                ended(Begun(step, job) with { End = step.Time, Outcome = VisitOutcome.Refused });
                break;
            case VisitStep.Start when open[job] is { Start: null } waiting:
                open[job] = waiting with { Start = step.Time, Resources = held.GetValueOrDefault(job, []) };
                break;
            case VisitStep.Leave or VisitStep.Abandon or VisitStep.Displace when open.Remove(job, out var visit):
                ended(visit with { End = step.Time, Wait = step.Waited, Outcome = OutcomeOf(step.Step) });
                break;
            case VisitStep.Seize or VisitStep.Release:
                Hold(job, step.Place, step.Step == VisitStep.Seize ? step.Units!.Value.Moved : -step.Units!.Value.Moved);
                break;
        }
    }

    /// <summary>Ends a replication: hands over the visits that are under way, in the order of the jobs, and forgets everything.</summary>
    public void Close()
    {
        foreach (var job in open.Keys.Order())
        {
            ended(open[job] with { Outcome = VisitOutcome.Unfinished });
        }

        open.Clear();
        held.Clear();
    }

    private static VisitOutcome OutcomeOf(VisitStep last) => last switch
    {
        VisitStep.Leave => VisitOutcome.Served,
        VisitStep.Abandon => VisitOutcome.Abandoned,
        _ => VisitOutcome.Refused,
    };

    private JobVisit Begun(in VisitRecord step, long job) =>
        new(job, step.Class!, step.Place, step.Time) { Resources = held.GetValueOrDefault(job, []), Attributes = step.Attributes };

    // Visits share these arrays, so a change makes a new one.
    private void Hold(long job, string resource, int units)
    {
        var before = held.GetValueOrDefault(job, []);
        (string Resource, int Units)[] after = Array.Exists(before, one => one.Resource == resource)
            ? [.. before.Select(one => one.Resource == resource ? (resource, one.Units + units) : one).Where(one => one.Item2 > 0)]
            : [.. before, (resource, units)];
        held[job] = after;
        if (after.Length == 0)
        {
            held.Remove(job);
        }
    }
}
