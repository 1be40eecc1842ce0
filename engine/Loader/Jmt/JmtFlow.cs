namespace Simulazione.Loader.Jmt;

/// <summary>
/// Follows each class from where it starts. JMT keeps settings for every class at every node, and those of a class that never gets
/// there must neither clutter the scenario nor stop the import.
/// </summary>
internal sealed class JmtFlow
{
    private static readonly string[] KnownSections =
    [
        "RandomSource", "Queue", "Join", "JobSink", "ServiceTunnel", "LogTunnel", "Delay", "Server", "PSServer", "PreemptiveServer", "SRPT",
        "ExhaustivePollingServer", "GatedPollingServer", "LimitedPollingServer", "ClassSwitch", "Router", "Fork",
    ];

    private readonly JmtModel model;
    private readonly HashSet<(JmtNode Node, JmtClass Class)> visits = [];
    private readonly HashSet<JmtClass> present = [];
    private readonly Dictionary<(JmtNode Node, JmtClass Class), JmtRoute?> routes = [];
    private readonly Queue<(JmtNode Node, JmtClass Class)> pending = [];

    public JmtFlow(JmtModel model, IEnumerable<(JmtNode Node, JmtClass Class)> starts, ImportLog log)
    {
        this.model = model;
        foreach (var (node, jobClass) in starts)
        {
            Reach(node, jobClass);
        }

        while (pending.TryDequeue(out var visit))
        {
            log.Attempt(() => Leave(visit.Node, visit.Class));
        }
    }

    /// <summary>The classes that have jobs.</summary>
    public List<JmtClass> Classes => [.. model.Classes.Where(present.Contains)];

    public bool SwitchesClasses { get; private set; }

    /// <summary>Null for a node that the importer knows.</summary>
    public static string? UnknownKind(JmtNode node) =>
        node.Sections.Select(section => section.Kind).FirstOrDefault(kind => !KnownSections.Contains(kind)) switch
        {
            "Storage" or "Store" => "Petri net place",
            "Enabling" => "Petri net transition",
            var other => other,
        };

    public List<JmtClass> ClassesAt(JmtNode node) => [.. model.Classes.Where(jobClass => visits.Contains((node, jobClass)))];

    /// <summary>By the class that a job has when it leaves. Those that could not be imported are left out.</summary>
    public List<(JmtClass Class, JmtRoute Route)> RoutesFrom(JmtNode node) =>
        [.. model.Classes.Where(jobClass => routes.GetValueOrDefault((node, jobClass)) is not null)
            .Select(jobClass => (jobClass, routes[(node, jobClass)]!))];

    public List<(JmtClass Choice, double Share)> ClassesAfter(JmtNode node, JmtClass jobClass)
    {
        if (node.Service.Kind != "ClassSwitch")
        {
            return [(jobClass, 1)];
        }

        var row = node.Service.Get("matrix").For(jobClass.JmtName);
        return JmtRoute.Shares(row, model.Classes.Select(next => (next, row.FindFor(next.JmtName)?.Number ?? 0)));
    }

    private void Reach(JmtNode node, JmtClass jobClass)
    {
        present.Add(jobClass);
        if (visits.Add((node, jobClass)))
        {
            pending.Enqueue((node, jobClass));
        }
    }

    private void Leave(JmtNode node, JmtClass jobClass)
    {
        if (node.IsSink || UnknownKind(node) is not null)
        {
            return;
        }

        foreach (var (next, _) in ClassesAfter(node, jobClass))
        {
            SwitchesClasses |= next != jobClass;
            if (routes.TryAdd((node, next), null))
            {
                foreach (var target in (routes[(node, next)] = JmtRoute.Of(model, node, next)).Targets)
                {
                    Reach(target, next);
                }
            }
        }
    }
}
