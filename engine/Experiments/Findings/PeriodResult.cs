namespace Simulazione.Experiments.Findings;

/// <summary>The estimates for one of <c>run.periods</c>. A job counts in the period in which it arrived.</summary>
/// <param name="From">A time of the run or, where the periods divide a repeating cycle, a time within that cycle.</param>
/// <param name="Metrics">In the model's order, then the measures. One without an observation in this period has no mean.</param>
internal sealed record PeriodResult(double From, double To, IReadOnlyDictionary<string, Estimate> Metrics);

/// <summary>What a condition with <c>each</c> found, period by period.</summary>
/// <param name="Expression">What is held against the bound, such as <c>late</c>. If both sides are estimates, left less right.</param>
/// <param name="Values">One for each period, with intervals that hold together at the run's confidence.</param>
/// <param name="Failed">The indices of the periods in which the condition is broken.</param>
/// <param name="Undecided">Those in which the interval reaches both sides of the bound.</param>
internal sealed record EachPeriod(
    string Expression,
    Relation Relation,
    double Bound,
    IReadOnlyList<Estimate> Values,
    IReadOnlyList<int> Failed,
    IReadOnlyList<int> Undecided);
