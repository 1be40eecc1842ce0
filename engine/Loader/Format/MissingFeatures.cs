namespace Simulazione.Loader.Format;

/// <summary>
/// What users may reasonably write although it does not exist yet, each with the nearest way to say it. Advice about spelling or
/// indentation would lead them to a different model. A row is removed when its feature is added.
/// </summary>
internal static class MissingFeatures
{
    public const string Function = "a function of results";
    public const string Metric = "a metric";
    public const string Phrase = "a phrase";

    public const string MetricByPeriod = "a metric for one period";
    public const string AutomaticImportanceSampling = "'importance_sampling: auto'";
    public const string NoControlVariates = "'control_variates: none'";

    private const string LastDeparture = "keep the time of the last departure, as in on_finish: {do: [last = t]}, and read last.final";

    private const string ObserveByPeriod =
        "observe each period's values apart, as in on_start: {observe: {early: t < 60, early_wait: (t < 60) * job.waited}}, "
        + "and divide early_wait.mean by early.mean in a measure";

    private const string ConditionalAction = "put the condition in the action, as in x = if(job.urgent, 1, x), or on an edge of 'schedule'";

    public static IReadOnlyList<Row> All { get; } =
    [
        new("'network'", "places", "count the tokens in a variable under 'state', or hold jobs at a station with 'start_if'"),
        new("'network'", "transitions", "make each one of the 'events', whose 'when' tests the counts and whose 'do' moves them"),
        new("'network'", "regions", "list the region's room under 'resources', 'seize' it on the way in and 'release' it on the way out"),
        new("'network'", "step", "let an event schedule itself after that time; conditions on the clock wake by themselves"),
        new("an event of a station", "if", ConditionalAction),
        new("an event of a station", "when", ConditionalAction),
        new("an event of a station", "stop", "schedule one of the network's 'events' that has 'stop: true'"),
        new("'run'", "periods", ObserveByPeriod),
        new("'experiment'", "optimize", "list the candidates in a 'sweep', and pick the best with 'select: {minimize: cost}'"),
        new(Function, "each", "there are no periods, so " + ObserveByPeriod),
        new(Function, "runs", "'average: runs' under 'run' gives the mean of the replications' own values, but not their distribution"),
        new(
            Function,
            "served_within",
            "observe it, as in on_start: {observe: {prompt: job.waited <= 20}}, "
            + "and measure prompt.mean * (1 - desk.abandon_probability - desk.loss_probability)"),
        new(Metric, "served", "multiply 'throughput' by the length of the run, or count in a state variable in 'on_finish'"),
        new(Metric, "abandoned", "multiply a station's 'arrivals' by its 'abandon_probability'"),
        new(Metric, "refused", "multiply a station's 'arrivals' by its 'loss_probability'"),
        new(Metric, "unfinished", "count the jobs in a state variable, up in 'on_arrival' and down in 'on_finish', and read its 'final'"),
        new(Metric, "abandon_wait", "observe it, as in on_abandon: {observe: {gave_up_after: job.waited}}"),
        new(Metric, "overtime", LastDeparture),
        new(Metric, "system.end_time", LastDeparture),
        new(Metric, "system.wait", "add up the waits, as in on_start: {do: [job.waits += job.waited]}, and observe job.waits at the end"),
        new(Phrase, MetricByPeriod, ObserveByPeriod),
        new(Phrase, AutomaticImportanceSampling, "give the laws to draw from, as in {desk.service: {exponential: {mean: 2}}}"),
        new(Phrase, NoControlVariates, "none are used unless you ask for them, so remove this key"),
    ];

    /// <param name="where">The title of a section, or one of the constants above.</param>
    /// <returns>Null if this is no known gap.</returns>
    public static string? Message(string where, string name) =>
        All.FirstOrDefault(row => row.Where == where && row.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } found
            ? $"{found.Subject} is not supported yet; {found.Instead}"
            : null;

    public sealed record Row(string Where, string Name, string Instead)
    {
        public string Subject => Where switch
        {
            Phrase => Name,
            Function => $"{Name}()",
            Metric => $"the metric '{Name}'",
            _ => $"'{Name}' in {Where}",
        };
    }
}
