using static Simulazione.Loader.Jmt.YamlText;

namespace Simulazione.Loader.Jmt;

/// <summary>JMT's what-if analysis, as a sweep over one parameter. Each method gives the text for one thing that it may vary.</summary>
internal sealed class JmtWhatIf
{
    private const string ArrivalRates = "ArrivalRateParametricAnalysis";
    private const string ServiceTimes = "ServiceTimesParametricAnalysis";
    private const string Customers = "NumberOfCustomerParametricAnalysis";
    private const string PopulationMix = "PopulationMixParametricAnalysis";
    private const string ServerCount = "NumberOfServersParametricAnalysis";
    private const string TotalCapacity = "TotalStationCapacityParametricAnalysis";
    private const string TurnOff = "turn the what-if analysis off in JMT, and write the sweep by hand";
    private const int MostSteps = 1000;

    private readonly JmtModel model;
    private readonly JmtElement? analysis;
    private readonly JmtNode? station;

    // Null when it varies all classes in proportion.
    private readonly JmtClass? only;
    private double start = double.NaN;

    public JmtWhatIf(JmtModel model, ImportLog log)
    {
        this.model = model;
        analysis =
            model.Root.Children().SelectMany(part => part.Children("parametric")).FirstOrDefault(element => element["enabled"] == "true");
        if (analysis is { Kind: "SeedParametricAnalysis" })
        {
            log.Note(analysis, "the what-if analysis over seeds is left out, since every run is replicated on streams of its own");
            analysis = null;
        }

        station = Field("Station") is { } node ? model.NodeNamed(analysis!, node) : null;
        only = Field("Class") is { } name && Field("Is single class") != "false" ? model.ClassNamed(analysis!, name) : null;
        only ??= Kind == Customers && Closed is [var sole] ? sole : null;
    }

    private string? Kind => analysis?.Kind;

    private List<JmtClass> Closed => [.. model.Classes.Where(jobClass => jobClass.IsClosed)];

    private string Parameter => Kind switch
    {
        ArrivalRates => only is null ? "arrival_percent" : "arrival_rate",
        ServiceTimes => only is null ? "service_percent" : "service_time",
        ServerCount => "servers",
        TotalCapacity => "capacity",
        _ => "population",
    };

    /// <summary>The key and value of a source's arrivals; null when they are not varied.</summary>
    public (string Key, string Value)? Arrivals(JmtClass jobClass, JmtLaw law, bool isPoisson)
    {
        if (Kind != ArrivalRates || (only ?? jobClass) != jobClass)
        {
            return null;
        }

        var stretch = Stretcher(law);
        start = only is null ? 100 : 1 / law.Mean;
        return isPoisson
            ? ("rate", only is null ? $"{Number(1 / law.Mean)} * {Parameter} / 100" : Parameter)
            : ("interarrival", stretch(time => $"{Number(time * start)} / {Parameter}"));
    }

    public string Service(JmtNode node, JmtClass jobClass, JmtLaw law)
    {
        if (Kind != ServiceTimes || node != station || (only ?? jobClass) != jobClass || law == JmtLaw.Zero)
        {
            return law.Text;
        }

        start = only is null ? 100 : law.Mean;
        return Stretcher(law)(time => time == start ? Parameter : $"{Number(time / start)} * {Parameter}");
    }

    public string? Servers(JmtNode node) => Varies(ServerCount, node, node.Service.Find("maxJobs"));

    public string? Capacity(JmtNode node) => Varies(TotalCapacity, node, node.Input.Find("size"));

    public string? Population(JmtClass jobClass)
    {
        if (Kind is not (Customers or PopulationMix) || only is null || (Kind == PopulationMix && Closed.Count != 2))
        {
            return null;
        }

        start = only.Population;
        return jobClass == only
            ? Parameter
            : Kind == PopulationMix ? $"{Number(Closed.Sum(other => other.Population))} - {Parameter}" : null;
    }

    /// <summary>To be asked once the network has been written. Null without an analysis.</summary>
    public (string Parameter, double Start, IReadOnlyList<double> Values)? Sweep()
    {
        if (analysis is null)
        {
            return null;
        }

        if (double.IsNaN(start))
        {
            throw analysis.NoCounterpart(
                $"this what-if analysis of '{Field("Type") ?? Kind}'{(Kind == Customers ? " over all classes" : "")}", TurnOff);
        }

        var total = Closed.Sum(jobClass => jobClass.Population);
        var values = Kind switch
        {
            Customers => Steps(total).Select(jobs => Math.Floor(jobs + 1e-9) - (total - start)),
            PopulationMix => Mixes(total),
            ServerCount or TotalCapacity => Steps(start).Select(Rounded),
            _ => Steps(start).Select(value => Figures.Rounded(value, 12)),
        };
        List<double> distinct = [.. values.Distinct()];
        return (Parameter, start < 0 ? distinct[0] : start, distinct);
    }

    private static double Rounded(double value) => Math.Floor(value + 0.5);

    private string? Field(string name) => analysis?.Children("field").FirstOrDefault(field => field.Name == name)?["value"];

    private string? Varies(string kind, JmtNode node, JmtElement? current)
    {
        if (Kind != kind || node != station || current is null)
        {
            return null;
        }

        start = current.Number;
        return Parameter;
    }

    private Func<Func<double, string>, string> Stretcher(JmtLaw law) =>
        law is { Stretched: { } stretched, Mean: > 0 }
            ? stretched
            : throw analysis!.NoCounterpart($"a what-if analysis of the mean of {law.Text}", TurnOff);

    private IEnumerable<double> Mixes(double total)
    {
        var shares = Steps(start / total);
        return shares.Select(share => Rounded(total * shares[0]) + Rounded(total * (share - shares[0])));
    }

    // Older files have no 'From', and start at the model's own value.
    private List<double> Steps(double own)
    {
        var from = Field("From") is { } given ? analysis!.NumberIn(given, "From") : own;
        var (to, count) =
            (analysis!.NumberIn(Field("To"), "To"), (int)Math.Clamp(analysis.NumberIn(Field("Steps"), "Steps"), 1, MostSteps));
        return [.. Enumerable.Range(0, count).Select(step => step == 0 ? from : from + ((to - from) * step / (count - 1)))];
    }
}
