using Simulazione.Experiments.Comparing;
using Simulazione.Experiments.Wording;

namespace Simulazione.Experiments;

/// <summary>Gathers the points' findings, and adds what is said of the experiment as a whole.</summary>
internal sealed class ResultsBuilder(Scenario scenario, Design baseline, bool isSolution)
{
    private const int MostDiagramNodes = 300;
    private const int MostDiagramEdges = 1500;

    private readonly PointFindings?[] findings = new PointFindings[scenario.Points.Count];
    private readonly Dictionary<string, (int Point, int Place, MetricInfo Info)> descriptions = [];

    public List<string> Warnings { get; } = [.. FormulaTroubles.ComparedMeans(baseline)];

    /// <summary>Null for a model that has none, or whose diagram is too large to keep.</summary>
    public static ModelDiagram? DiagramOf(IModel model) =>
        model.Draw() is { Nodes.Count: > 0 and <= MostDiagramNodes, Edges.Count: <= MostDiagramEdges } diagram ? diagram : null;

    /// <summary>Safe on any thread. A metric is described by the first point that has it.</summary>
    public void Add(int index, PointFindings point, OrderedDictionary<string, MetricInfo> described)
    {
        lock (descriptions)
        {
            findings[index] = point;
            var byPeriod = point.Result.Periods is [var period, ..] ? period.Metrics.Keys : [];
            foreach (var (place, name) in point.Result.Metrics.Keys.Union(byPeriod).Index())
            {
                if (!descriptions.TryGetValue(name, out var known) || index < known.Point)
                {
                    descriptions[name] = (index, place, described[name]);
                }
            }
        }
    }

    public Results Build(SelectionResult? selection)
    {
        PointFindings[] points = [.. findings.OfType<PointFindings>()];
        var metrics = new OrderedDictionary<string, MetricInfo>(
            descriptions.OrderBy(entry => ((long)entry.Value.Point << 32) + entry.Value.Place)
                .Select(entry => KeyValuePair.Create(entry.Key, entry.Value.Info)));
        var contrasts = new Contrasts(points, baseline.Run.Confidence, isSolution);
        var reference = points.Length > 1 ? Reference(points) : null;
        return new Results(scenario.Name, Array.ConvertAll(points, point => point.Result))
        {
            Version = typeof(Results).Assembly.GetName().Version!.ToString(3),
            IsSolution = isSolution,
            Description = scenario.Description,
            TimeUnit = scenario.TimeUnit,
            Clock = scenario.Clock,
            ModelKind = baseline.Model.Kind,
            ScenarioFile = scenario.FileName,
            ScenarioHash = scenario.Hash,
            Seed = baseline.Run.Seed,
            Generator = baseline.Run.Generator.Name,
            Overrides = scenario.Overrides,
            Confidence = baseline.Run.Confidence,
            Report = scenario.Report with { TemplatePlace = default },
            Metrics = metrics,
            Diagram = DiagramOf(baseline.Model),
            ParameterUnits = scenario.ParameterUnits,
            Factors = scenario.Factors,
            Baseline = reference?.Result.Label,
            Comparisons = reference is null ? [] : contrasts.With(reference),
            Effects = points.Length > 1 && points.Length == findings.Length
                ? contrasts.Effects(scenario.Factors, ComparedMetrics.Leading(metrics.Keys, metrics), Warnings)
                : [],
            Selection = selection,
            Expectations = [.. points.SelectMany(point => point.Expectations)],
            Warnings = Warnings,
        };
    }

    private PointFindings? Reference(PointFindings[] points)
    {
        var named = findings[scenario.Baseline];
        if (named is null || named.Estimators.Count > 0 || Array.Find(points, point => point.Estimators.Count > 0) is not { } standIn)
        {
            return named;
        }

        Warnings.Add($"The baseline, {named.Result.Label}, has no answer, so the points are compared with {standIn.Result.Label}.");
        return standIn;
    }
}
