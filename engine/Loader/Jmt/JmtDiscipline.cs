using static Simulazione.Loader.Jmt.YamlText;

namespace Simulazione.Loader.Jmt;

/// <summary>The order of service at a queue, which JMT spreads over its queue and server sections.</summary>
internal sealed record JmtDiscipline(string Text, bool Preempts = false)
{
    private const string WithPriority = "Priority";

    public static JmtDiscipline Fifo { get; } = new("fifo");

    /// <summary>Whether a job that has not begun waits in the queue section, where JMT counts it for balking and reneging.</summary>
    public bool HasWaitingLine => !Preempts && Text is not ("ps" or "srpt");

    /// <param name="classes">Those that get there.</param>
    public static JmtDiscipline Of(JmtModel model, JmtNode node, IReadOnlyList<JmtClass> classes, ImportLog log)
    {
        var arePeers = classes.All(jobClass => jobClass.Priority == classes[0].Priority);
        var get = node.Input.Parameters.FirstOrDefault(parameter => parameter.IsGetStrategy);
        return node.Service.Kind switch
        {
            "PSServer" => OfSharing(node, classes, arePeers),
            "SRPT" => new("srpt"),
            "ExhaustivePollingServer" => OfPolling(model, node, classes, "serve: exhaustive", log),
            "GatedPollingServer" => OfPolling(model, node, classes, "serve: gated", log),
            "LimitedPollingServer" =>
                OfPolling(model, node, classes, $"serve: limited, limit: {Number((get ?? node.Input).At(0).Number)}", log),
            _ when get is { Kind: not "FCFSstrategy" } => throw get.NoCounterpart($"the queue strategy {get.Kind} at {node}"),
            _ => OfQueue(node, classes, arePeers),
        };
    }

    private static JmtDiscipline OfQueue(JmtNode node, IReadOnlyList<JmtClass> classes, bool arePeers)
    {
        var put = node.Input.Parameters.FirstOrDefault(parameter => parameter.Kind == "QueuePutStrategy")
            ?? throw node.Input.Damaged("has no queue strategy");
        var kinds = classes.Select(jobClass => put.For(jobClass.JmtName).Kind)
            .Select(kind => arePeers && kind.EndsWith(WithPriority, StringComparison.Ordinal) ? kind[..^WithPriority.Length] : kind)
            .Distinct().ToList();
        return kinds switch
        {
            ["TailStrategy" or "FCFSPRStrategy"] => Fifo,
            ["HeadStrategy"] => new("lifo"),
            ["RandStrategy"] => new("random"),
            ["SJFStrategy"] => new("sjf"),
            ["SRPTStrategy"] => new("srpt"),
            ["LCFSPRStrategy"] => new("lifo", Preempts: true),
            ["TailStrategyPriority"] => new("priority"),
            ["FCFSPRStrategyPriority"] => new("priority", Preempts: true),
            [var other] =>
                throw put.NoCounterpart($"the queue policy {other.Replace("Strategy", " ", StringComparison.Ordinal).Trim()} at {node}"),
            _ => throw put.NoCounterpart($"a queue policy that differs by class, as at {node},"),
        };
    }

    private static JmtDiscipline OfSharing(JmtNode node, IReadOnlyList<JmtClass> classes, bool arePeers)
    {
        var server = node.Service;
        if (server.Find("maxRunning") is { Number: >= 0 } limit)
        {
            throw limit.NoCounterpart($"the limit on running jobs at {node}");
        }

        var kinds = classes.Select(jobClass => server.Find("PSStrategy")?.For(jobClass.JmtName).Kind ?? "EPSStrategy").Distinct().ToList();
        var hasOneWeight = classes.Select(jobClass => server.Find("serviceWeights")?.For(jobClass.JmtName).Number).Distinct().Count() == 1;
        var usesPriority = server.Find("PSPriorityUsed") is { Value: "true" }
            || kinds.Exists(kind => kind.EndsWith(WithPriority, StringComparison.Ordinal));
        var isEven = kinds is [var kind] && kind.Split("Strategy")[0] switch
        {
            "EPS" => true,
            "DPS" => hasOneWeight,
            "GPS" => classes.Count == 1,
            _ => false,
        };
        return isEven && (arePeers || !usesPriority)
            ? new("ps")
            : throw server.NoCounterpart(
                $"processor sharing with weights or priorities, as at {node},", "choose EPS without priorities in JMT");
    }

    // JMT polls the queue of every class. If only some switchovers are zero, it skips those by rules that we cannot reproduce.
    private static JmtDiscipline OfPolling(JmtModel model, JmtNode node, IReadOnlyList<JmtClass> classes, string serve, ImportLog log)
    {
        var times = node.Service.Get("SwitchoverStrategy");
        var laws = model.Classes.Select(
            jobClass => (Class: jobClass, Law: JmtLaw.Of(times.For(jobClass.JmtName), $"the switchover at {node}", log))).ToList();
        var zeros = laws.Count(entry => entry.Law == JmtLaw.Zero);
        if (node.Service.Get("maxJobs").Number != 1 || (zeros < laws.Count && (zeros > 0 || classes.Count < laws.Count)))
        {
            throw node.Service.NoCounterpart(
                $"polling with several servers, with only some switchovers zero, or past classes that never come, as at {node},");
        }

        var switchover = zeros > 0 ? "" : $", switchover: {ByClass(laws.ConvertAll(entry => (entry.Class, entry.Law.Text)))}";
        return new($"{{polling: {{{serve}, next: cyclic{switchover}}}}}");
    }
}
