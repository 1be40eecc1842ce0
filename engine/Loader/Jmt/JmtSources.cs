using static Simulazione.Loader.Jmt.YamlText;

namespace Simulazione.Loader.Jmt;

/// <summary>Where jobs come from: the sources of open classes, and the jobs that JMT preloads.</summary>
internal sealed class JmtSources
{
    private readonly JmtWhatIf whatIf;
    private readonly ImportLog log;
    private readonly List<(JmtNode Node, JmtClass Class, JmtElement Gaps)> open = [];
    private readonly List<(JmtNode Node, JmtClass Class, string Jobs)> populations = [];
    private readonly List<(JmtNode Node, JmtClass Class, string Jobs)> initial = [];

    public JmtSources(JmtModel model, JmtWhatIf whatIf, ImportLog log)
    {
        (this.whatIf, this.log) = (whatIf, log);
        var preloaded = model.Sim.Children("preload").SelectMany(preload => preload.Children("stationPopulations"))
            .SelectMany(station => station.Children("classPopulation").Select(jobs => (
                Class: model.ClassNamed(jobs, jobs.Required("refClass")),
                Node: model.NodeNamed(station, station.Required("stationName")),
                Jobs: jobs.NumberIn(jobs["population"], "population"))))
            .Where(entry => entry.Jobs > 0)
            .ToLookup(entry => entry.Class, entry => (entry.Node, entry.Jobs));
        foreach (var jobClass in model.Classes)
        {
            log.Attempt(() => Add(model, jobClass, [.. preloaded[jobClass]]));
        }
    }

    public IEnumerable<(JmtNode Node, JmtClass Class)> Starts =>
        open.Select(source => (source.Node, source.Class)).Concat(populations.Concat(initial).Select(jobs => (jobs.Node, jobs.Class)));

    /// <summary>Null when no job starts there.</summary>
    public string? InitialAt(JmtNode node) =>
        initial.FindAll(jobs => jobs.Node == node) is { Count: > 0 } here ? Map(here.Select(jobs => (jobs.Class.Name, jobs.Jobs))) : null;

    /// <summary>Each source is named after its class, as JMT gives a class just one.</summary>
    public List<(string Key, string Value)> Convert(JmtFlow flow)
    {
        var sources = new List<(string, string)>();
        foreach (var (node, jobClass, gaps) in open)
        {
            if (flow.RoutesFrom(node).Find(route => route.Class == jobClass).Route is { } route)
            {
                if (route.Targets.Any(target => target.IsSink))
                {
                    log.Note(
                        node.Element,
                        $"jobs that go from {node} straight to a sink never enter the network, so no 'system' metric counts them");
                }

                log.Attempt(() => sources.Add((jobClass.Name, Map([Arrivals(jobClass, gaps), ("to", route.Text)]))));
            }
        }

        return [.. sources, .. populations.Select(jobs => (jobs.Class.Name, Map([("population", jobs.Jobs), ("to", jobs.Node.Name)])))];
    }

    private void Add(JmtModel model, JmtClass jobClass, List<(JmtNode Node, double Jobs)> preloaded)
    {
        var home = model.FindNode(jobClass.Element["referenceSource"]);
        if (home is { IsSource: true } && home.Input.Get("ServiceStrategy").FindFor(jobClass.JmtName) is { Parameters.Count: > 0 } gaps)
        {
            open.Add((home, jobClass, gaps));
        }

        var places = preloaded.ConvertAll(jobs => (jobs.Node, jobClass, Number(jobs.Jobs)));
        var varied = jobClass.IsClosed ? whatIf.Population(jobClass) : null;
        if (varied is not null || (jobClass.IsClosed && preloaded.Sum(jobs => jobs.Jobs) != jobClass.Population))
        {
            var place = preloaded is [var (only, _)] ? only : home ?? throw jobClass.Element.Damaged("has no reference station");
            places = [(place, jobClass, varied ?? Number(jobClass.Population))];
        }

        if (places.Exists(jobs => jobs.Node.IsSource || jobs.Node.IsSink))
        {
            throw jobClass.Element.Damaged("has jobs that start at a source or a sink");
        }

        // A station with a capacity could refuse a population's jobs. There we use initial jobs, which are checked to fit.
        (jobClass.IsClosed && places is [var (node, _, _)] && node.Input.Find("size") is not { Number: >= 0 } ? populations : initial)
            .AddRange(places);
    }

    private (string, string) Arrivals(JmtClass jobClass, JmtElement gaps)
    {
        if (gaps is { Kind: "ServiceTimeStrategy", Parameters: [{ Kind: "MMPP2Distr" }, var given] })
        {
            var (leavesFirst, leavesSecond) = (given.At(2).Number, given.At(3).Number);
            var generator = List([List([-leavesFirst, leavesFirst]), List([leavesSecond, -leavesSecond])]);
            return ("mmpp", Map([("rates", List([given.At(0).Number, given.At(1).Number])), ("generator", generator)]));
        }

        var law = JmtLaw.Of(gaps, $"the arrivals of '{jobClass.JmtName}'", log);
        var isPoisson = gaps.At(0).Kind == "Exponential";
        return whatIf.Arrivals(jobClass, law, isPoisson)
            ?? (isPoisson ? ("rate", Number(gaps.At(1).At(0).Number)) : ("interarrival", law.Text));
    }
}
