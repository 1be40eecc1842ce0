using static Simulazione.Loader.Jmt.YamlText;

namespace Simulazione.Loader.Jmt;

/// <summary>Turns a node into a station. Routers, class switches, forks, joins and loggers become stations that take no time.</summary>
internal sealed class JmtStation(JmtModel model, JmtFlow flow, JmtWhatIf whatIf, JmtNode node, ImportLog log)
{
    private static readonly string[] KnownParameters =
    [
        "size", "dropStrategies", "retrialDistributions", "Impatience", "JoinStrategy", "maxJobs", "maxRunning", "numberOfVisits",
        "ServiceStrategy", "PSStrategy", "PSPriorityUsed", "serviceWeights", "PreemptiveStrategy", "classParallelism", "serverNames",
        "serversPerServerType", "serverCompatibilities", "schedulingPolicy", "matrix",
    ];

    private readonly List<JmtClass> classes = flow.ClassesAt(node);
    private JmtDiscipline discipline = JmtDiscipline.Fifo;

    public List<(string Key, string Value)> Settings { get; } = [];

    /// <summary>The station where refused jobs wait before they try again.</summary>
    public (string Name, List<(string Key, string Value)> Settings)? Orbit { get; private set; }

    public bool Has(string key) => Settings.Exists(setting => setting.Key == key);

    private bool HasServers => node.Service.Find("maxJobs") is not null;

    private string Servers =>
        whatIf.Servers(node) ?? (node.Service.Find("maxJobs") is { Number: >= 0 } count ? Number(count.Number) : "inf");

    public JmtStation Convert()
    {
        Array.ForEach<Action>([CheckParameters, AddService, AddDiscipline, AddCapacity, AddImpatience, AddJoin, AddRoutes], log.Attempt);
        return this;
    }

    private void CheckParameters()
    {
        var server = node.Service;
        var isPolling = server.Kind.EndsWith("PollingServer", StringComparison.Ordinal);
        foreach (var parameter in node.Input.Parameters.Concat(server.Kind == "LogTunnel" ? [] : server.Parameters))
        {
            var feature = parameter.Name switch
            {
                "numberOfVisits" when !IsOneForAll(parameter) => "more than one visit per job",
                "classParallelism" when !IsOneForAll(parameter) => "a job that needs several servers",
                "serverNames" when parameter.Parameters.Count > 1 => "having servers of several types",
                "serverCompatibilities" when parameter.Parameters.Any(type => type.Parameters.Any(entry => entry.Value == "false")) =>
                    "a server that refuses some classes",
                "SwitchoverStrategy" => isPolling ? null : "a switchover time between classes",
                "delayOffTime" or "setUpTime" => "a delay-off and set-up time",
                var name when KnownParameters.Contains(name) || parameter is { Kind: "QueuePutStrategy" } or { IsGetStrategy: true } =>
                    null,
                var name => $"the setting '{name}'",
            };
            if (feature is not null)
            {
                log.Error(parameter.NoCounterpart($"{feature}, at {node},"));
            }
        }

        if (server.Kind == "LogTunnel")
        {
            log.Note(server, $"the logger {node} passes jobs on, but writes no file; 'run --trace FILE' lists every event");
        }
    }

    private bool IsOneForAll(JmtElement counts) =>
        classes.TrueForAll(jobClass => counts.FindFor(jobClass.JmtName) is null or { Number: 1 });

    private void AddService()
    {
        if (Servers != "1")
        {
            Settings.Add(("servers", Servers));
        }

        var strategies = HasServers || node.Service.Kind == "Delay" ? node.Service.Get("ServiceStrategy") : null;
        JmtLaw LawOf(JmtClass jobClass) => strategies is null
            ? JmtLaw.Zero
            : JmtLaw.Of(strategies.For(jobClass.JmtName), $"the service of '{jobClass.JmtName}' at {node}", log);
        Settings.Add(("service", ByClass(classes.ConvertAll(jobClass => (jobClass, whatIf.Service(node, jobClass, LawOf(jobClass)))))));
    }

    private void AddDiscipline()
    {
        discipline = HasServers ? JmtDiscipline.Of(model, node, classes, log) : JmtDiscipline.Fifo;
        if (discipline != JmtDiscipline.Fifo)
        {
            Settings.Add(("discipline", discipline.Text));
        }

        if (discipline.Preempts)
        {
            Settings.Add(("preemption", "resume"));
        }
    }

    // JMT's size counts the jobs in service, as 'capacity' does.
    private void AddCapacity()
    {
        if ((whatIf.Capacity(node) ?? (node.Input.Find("size") is { Number: >= 0 } size ? Number(size.Number) : null)) is not { } capacity)
        {
            return;
        }

        var given = node.Input.Get("dropStrategies");
        var rules = classes.ConvertAll(jobClass => given.For(jobClass.JmtName).Value).Distinct().ToList();
        if (rules is ["waiting queue"] && discipline == JmtDiscipline.Fifo && whatIf.Capacity(node) is null)
        {
            log.Note(given, $"when {node} is full, jobs wait in turn outside it and block nobody, so it is imported with no capacity");
            return;
        }

        Settings.Add(("capacity", capacity));
        if (rules is ["BAS blocking"])
        {
            if (model.Nodes.FirstOrDefault(other => other.IsSource && Feeds(other)) is { } source)
            {
                throw given.NoCounterpart($"blocking of the source {source} by {node}", "put a queue between them in JMT");
            }

            Settings.Add(("when_full", "block"));
        }
        else if (rules.Exists(rule => rule is not ("drop" or "retrial")))
        {
            throw given.NoCounterpart($"the drop rule {string.Join(" with ", rules.Select(rule => $"'{rule}'"))} at {node}");
        }
        else if (classes.FindAll(jobClass => given.For(jobClass.JmtName).Value == "retrial") is { Count: > 0 } retrying)
        {
            AddOrbit(retrying);
        }
    }

    private bool Feeds(JmtNode other) => flow.RoutesFrom(other).Exists(route => route.Route.Targets.Contains(node));

    private void AddOrbit(List<JmtClass> retrying)
    {
        var name = model.StationNames.For($"{node.Name} orbit");
        var pauses = node.Input.Get("retrialDistributions");
        var service = ByClass(
            retrying.ConvertAll(jobClass => (jobClass, JmtLaw.Of(pauses.For(jobClass.JmtName), $"the retrials at {node}", log).Text)));
        Settings.Add(("overflow", ByClass(retrying.ConvertAll(jobClass => (jobClass, name)), keepsApart: retrying.Count < classes.Count)));
        Orbit = (name, [("servers", "inf"), ("service", service), ("to", node.Name)]);
        log.Note(pauses, $"jobs that wait to try {node} again are counted at a station of their own, {name}");
    }

    private void AddImpatience()
    {
        var given = node.Input.Find("Impatience");
        var impatient = classes.Select(jobClass => (Class: jobClass, Rule: given?.FindFor(jobClass.JmtName)))
            .Where(entry => entry.Rule is { Parameters.Count: > 0 }).ToLookup(entry => entry.Rule!.Kind == "Balking");
        if (impatient.Count > 0 && !discipline.HasWaitingLine)
        {
            throw given!.NoCounterpart($"impatience under processor sharing or preemption, as at {node},");
        }

        var patience =
            impatient[false].Select(entry => (entry.Class, JmtLaw.Of(entry.Rule!, $"the reneging at {node}", log).Text)).ToList();
        if (patience.Count > 0)
        {
            Settings.Add(("patience", ByClass(patience, keepsApart: patience.Count < classes.Count)));
        }

        if (impatient[true].Select(entry => Balking(entry.Rule!)).ToList() is { Count: > 0 } balks)
        {
            Settings.Add(("balk", balks.Count == classes.Count && balks.Distinct().Count() == 1 && Orbit is null
                ? Quoted(balks[0])
                : throw given!.NoCounterpart($"balking that differs by class or goes with retrials, as at {node},")));
        }
    }

    // JMT's balking depends on the jobs waiting, not on those present, and no job balks when nobody waits.
    private string Balking(JmtElement rule)
    {
        if (rule.At(1).Value == "true" && classes.Exists(jobClass => jobClass.Priority != classes[0].Priority))
        {
            throw rule.NoCounterpart($"balking by priority, as at {node},");
        }

        return rule.At(0).At(0).Parameters.Aggregate("0", (below, range) =>
            $"if(n - {Servers} >= {Number(Math.Max(1, range.Get("from").Number))}, {Number(range.Get("function").Number)}, {below})");
    }

    private void AddJoin()
    {
        if (node.Input.Kind != "Join")
        {
            return;
        }

        var quorums = classes.Select(jobClass => node.Input.Find("JoinStrategy")?.For(jobClass.JmtName) switch
        {
            null or { Kind: "NormalJoin" } => "all",
            { Kind: "PartialJoin" } partial => partial.At(0).Number > 0 ? Number(partial.At(0).Number) : "all",
            var other =>
                throw other.NoCounterpart($"the join strategy '{other.Name}' at {node}", "choose a standard join or a quorum in JMT"),
        }).Distinct().ToList();
        Settings.Add(
            ("join", quorums is [var quorum] ? quorum : throw node.Input.NoCounterpart($"a quorum that differs by class, as at {node},")));
    }

    private void AddRoutes()
    {
        var changes = classes.ConvertAll(jobClass =>
            (Class: jobClass, Text: JmtRoute.Chances(flow.ClassesAfter(node, jobClass).Select(after => (after.Choice.Name, after.Share)))));
        if (changes.FindAll(change => change.Text != change.Class.Name) is { Count: > 0 } real)
        {
            Settings.Add(("becomes", ByClass(real, keepsApart: real.Count < changes.Count)));
        }

        var routes = flow.RoutesFrom(node);
        if (routes.Exists(route => route.Route.Text != "exit"))
        {
            var keepsApart = routes.Count > 1 && routes.Exists(route => route.Route.HasMemory);
            Settings.Add(("to", ByClass(routes.ConvertAll(route => (route.Class, route.Route.Text)), keepsApart)));
        }
    }
}
