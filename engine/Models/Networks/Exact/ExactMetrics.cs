using Simulazione.Models.Networks.Description;
using Simulazione.Models.Networks.Exact.Formulas;
using Simulazione.Models.Networks.Exact.Traffic;

namespace Simulazione.Models.Networks.Exact;

/// <summary>
/// Adds the means of visits up into the network's metrics. What is unknown is NaN, spreads to each sum it is in, and is left out.
/// </summary>
internal sealed class ExactMetrics(NetworkAnalysis analysis)
{
    private readonly Dictionary<string, double> values = [];

    private Network Network => analysis.Graph.Network;

    public static Dictionary<string, double> Of(NetworkAnalysis analysis)
    {
        var metrics = new ExactMetrics(analysis);
        foreach (var (profile, means) in analysis.Profiles.Zip(analysis.Means))
        {
            if (means is not null)
            {
                metrics.AddStation(profile, means);
            }
        }

        metrics.AddSystem();
        return metrics.values;
    }

    private static List<VisitMeans> Active(StationMeans means) => [.. means.Visits.Where(visit => visit.Offered != 0)];

    private static double Average(List<VisitMeans> visits, Func<VisitMeans, double> weight, Func<VisitMeans, double> value) =>
        visits is [var only] && weight(only) > 0 ? value(only) : visits.Sum(visit => weight(visit) * value(visit)) / visits.Sum(weight);

    // Losses fall on all classes alike, but the discipline decides who waits and so who gives up.
    private static VisitMeans ForOneClass(VisitMeans visit, StationMeans means) => !means.IsPooled ? visit
        : visit.Abandoned > 0 ? new(visit.Visit, double.NaN, double.NaN) { Refused = double.NaN, Abandoned = double.NaN }
        : visit with { Wait = double.NaN, QueueLength = double.NaN };

    private void Add(string name, double value)
    {
        if (double.IsFinite(value))
        {
            values[name] = value;
        }
    }

    private void AddStation(StationProfile profile, StationMeans means)
    {
        var visits = Active(means);
        AddVisits(profile.Name, profile, visits);
        foreach (var visit in Network.Classes.Count > 1 ? visits : [])
        {
            AddVisits($"{profile.Name}.{Network.Classes[visit.Visit.Class].Name}", profile, [ForOneClass(visit, means)]);
        }
    }

    private void AddVisits(string prefix, StationProfile profile, List<VisitMeans> visits)
    {
        if (visits.Count == 0)
        {
            return;
        }

        var offered = visits.Sum(visit => visit.Offered);
        Add($"{prefix}.number", visits.Sum(visit => visit.QueueLength + visit.InService));
        Add($"{prefix}.queue_length", visits.Sum(visit => visit.QueueLength));
        Add($"{prefix}.wait", Average(visits, visit => visit.Throughput, visit => visit.Wait));
        Add($"{prefix}.response", Average(visits, visit => visit.Throughput, visit => visit.Wait + visit.Service));
        Add($"{prefix}.blocked", Average(visits, visit => visit.Throughput, _ => 0));
        Add(
            $"{prefix}.utilization",
            double.IsFinite(profile.Servers) ? visits.Sum(visit => visit.InService) / profile.Servers : double.NaN);
        Add($"{prefix}.throughput", visits.Sum(visit => visit.Throughput));
        Add($"{prefix}.wait_probability", Average(visits, visit => visit.Admitted, visit => visit.WaitProbability));
        Add($"{prefix}.loss_probability", visits.Sum(visit => visit.Refused) / offered);
        Add($"{prefix}.abandon_probability", visits.Sum(visit => visit.Abandoned) / offered);
    }

    private void AddSystem()
    {
        if (analysis.Means.Contains(null) || analysis.Graph.AllMoves.Any(move => move.Route is ForkRoute))
        {
            return;
        }

        var all = analysis.Means.SelectMany(means => Active(means!)).ToList();
        var byClass = analysis.Means.SelectMany(means => Active(means!).Select(visit => ForOneClass(visit, means!))).ToList();
        AddSystem("system", all, Exits(all).ToList(), keepsClass: true);
        if (Network.Classes.Count > 1)
        {
            var exits = Exits(byClass).ToLookup(exit => exit.Class);
            var keepsClass = Network.Stations.All(station => station.Becomes is null);
            var visits = byClass.ToLookup(visit => visit.Visit.Class);
            foreach (var (index, jobClass) in Network.Classes.Index()
                .Where(entry => visits.Contains(entry.Index) || exits.Contains(entry.Index)))
            {
                AddSystem($"system.{jobClass.Name}", [.. visits[index]], [.. exits[index]], keepsClass);
            }
        }
    }

    private void AddSystem(string prefix, List<VisitMeans> visits, List<(int Class, Cause Cause, double Rate)> exits, bool keepsClass)
    {
        Add($"{prefix}.number", visits.Sum(visit => visit.QueueLength + visit.InService));
        Add(
            $"{prefix}.loss_probability",
            exits.Where(exit => exit.Cause == Cause.Refused).Sum(exit => exit.Rate) / exits.Sum(exit => exit.Rate));
        var served = exits.Where(exit => exit.Cause == Cause.Served).Sum(exit => exit.Rate);
        if (served > 0)
        {
            Add($"{prefix}.throughput", served);

            // Little's law needs all the time spent in completed visits to belong to jobs that go on to leave served.
            var open = visits.Where(visit => !visit.Visit.IsClosed).ToList();
            if (keepsClass && LosesOnlyNewcomers(open))
            {
                Add($"{prefix}.response", open.Sum(visit => visit.Throughput * (visit.Wait + visit.Service)) / served);
            }
        }
    }

    private static IEnumerable<(int Class, Cause Cause, double Rate)> Exits(List<VisitMeans> visits) =>
        from visit in visits
        from move in visit.Visit.Moves
        where move.To is null
        select (move.Class, move.Cause, move.Share.IsExact ? move.Share.Low * visit.RateOf(move.Cause) : double.NaN);

    private static bool LosesOnlyNewcomers(List<VisitMeans> visits)
    {
        var later =
            visits.SelectMany(visit => visit.Visit.Moves).Where(move => move.Cause != Cause.Refused).Select(move => move.To).ToHashSet();
        var overflowing = visits.Where(
            visit => later.Contains(visit.Visit) || visit.Visit.Moves.Any(move => move.Cause != Cause.Served && move.To is not null));
        return overflowing.All(visit => visit.Abandoned == 0 && (visit.Refused == 0 || !later.Contains(visit.Visit)));
    }
}
