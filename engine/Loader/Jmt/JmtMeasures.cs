using static Simulazione.Loader.Jmt.YamlText;

namespace Simulazione.Loader.Jmt;

/// <summary>
/// JMT's performance indices. Most are metrics that every run gives, and so only set the precision; the others become measures.
/// </summary>
/// <param name="stations">The nodes that jobs can reach.</param>
internal sealed class JmtMeasures(JmtModel model, JmtFlow flow, IReadOnlyDictionary<JmtNode, JmtStation> stations, ImportLog log)
{
    private readonly List<JmtClass> classes = flow.Classes;
    private readonly UniqueNames names = new();
    private readonly List<(string Name, double Precision, double Alpha)> targets = [];

    public List<(string Key, string Value)> Measures { get; } = [];

    public List<(string Key, string Value)> Run => targets.Count == 0 ? [] :
    [
        ("confidence", $"{Number(Math.Round(100 * (1 - targets.Min(target => target.Alpha)), 9))}%"),
        ("precision", Map([("of", List(targets.Select(target => target.Name).Distinct())),
            ("relative", $"{Number(100 * targets.Min(target => target.Precision))}%")])),
    ];

    public JmtMeasures Convert()
    {
        foreach (var index in model.Sim.Children("measure"))
        {
            log.Attempt(() => Add(index));
        }

        return this;
    }

    private static string? Over(string? part, string? whole) =>
        part is null || whole is null ? null : $"{part} / {(whole.Contains('+') ? $"({whole})" : whole)}";

    private void Add(JmtElement index)
    {
        var type = index.Required("type");
        var jobClass = index["referenceUserClass"] is { Length: > 0 } name ? model.ClassNamed(index, name) : null;
        var node = model.FindNode(index["referenceNode"]);
        var formula = jobClass is not null && !classes.Contains(jobClass) ? null
            : index["referenceNode"] is { Length: > 0 } ? (node is null ? null : AtStation(type, node, jobClass))
            : OfSystem(type, jobClass);
        if (formula is null)
        {
            log.Note(index, $"the performance index '{index["name"] ?? type}' has no counterpart here, and is left out");
            return;
        }

        var metric = formula;
        var isClosedThroughput = type == "System Throughput" && !formula.StartsWith("system.", StringComparison.Ordinal);
        if (isClosedThroughput || formula.Contains(' '))
        {
            metric = Measures.Find(measure => measure.Value == formula).Key
                ?? names.For($"{node?.Name} {(classes.Count > 1 ? jobClass?.Name : "")} {type.ToLowerInvariant()}");
            if (!Measures.Contains((metric, formula)))
            {
                Measures.Add((metric, formula));
            }
        }

        // Losses can be so rare that no run reaches a relative precision for their rate, so it is no target.
        if (!type.EndsWith("Drop Rate", StringComparison.Ordinal))
        {
            targets.Add((metric, index.NumberIn(index["precision"], "precision"), index.NumberIn(index["alpha"], "alpha")));
        }
    }

    private string Scope(string owner, JmtClass? jobClass) => jobClass is null || classes.Count == 1 ? owner : $"{owner}.{jobClass.Name}";

    private string? AtStation(string type, JmtNode node, JmtClass? jobClass)
    {
        // JMT measures a join and a fork by their tasks, where a station counts merged jobs.
        if (!stations.TryGetValue(node, out var station) || (jobClass is not null && !flow.ClassesAt(node).Contains(jobClass))
            || (type != "Throughput" && node.Service.Find("ServiceStrategy") is null) || node.Output.Kind == "Fork"
            || station.Orbit is not null)
        {
            return null;
        }

        var at = Scope(node.Name, jobClass);
        return type switch
        {
            "Number of Customers" or "Queue Length" => $"{at}.number",
            "Queue Time" => $"{at}.wait",
            "Response Time" => $"{at}.response",
            "Throughput" => $"{at}.throughput",
            "Utilization" => station.Settings.Contains(("servers", "inf")) ? $"{at}.number" : $"{at}.utilization",
            "Residence Time" when !flow.SwitchesClasses || jobClass is null => Over($"{at}.number", SystemThroughput(jobClass)),
            "Drop Rate" when !station.Has("patience") && !station.Has("balk") =>
                $"{at}.throughput * {at}.loss_probability / (1 - {at}.loss_probability)",
            _ => null,
        };
    }

    private string? OfSystem(string type, JmtClass? jobClass)
    {
        var isOpen = jobClass is null ? classes.TrueForAll(each => !each.IsClosed) : !jobClass.IsClosed;
        var system = Scope("system", jobClass);
        return type switch
        {
            "System Number of Customers" or "Customer Number" => $"{system}.number",
            "System Throughput" => SystemThroughput(jobClass),
            "System Response Time" when SystemThroughput(jobClass) is { } throughput =>
                isOpen ? $"{system}.response" : Over($"{system}.number", throughput),
            _ => null,
        };
    }

    // A closed class completes a round each time that it leaves its reference station.
    private string? SystemThroughput(JmtClass? jobClass)
    {
        var counted = jobClass is null ? classes : [jobClass];
        var terms = counted.Where(each => each.IsClosed).Select(each =>
            model.FindNode(each.Element["referenceSource"]) is { } home && stations.ContainsKey(home) && flow.ClassesAt(home).Contains(each)
                ? $"{Scope(home.Name, each)}.throughput"
                : null).ToList();
        if (counted.Exists(each => !each.IsClosed))
        {
            terms.Add(
                model.Nodes.Any(node => node.IsSink && flow.ClassesAt(node).Intersect(counted).Any())
                    ? $"{Scope("system", jobClass)}.throughput"
                    : null);
        }

        return terms.Contains(null) ? null : string.Join(" + ", terms);
    }
}
