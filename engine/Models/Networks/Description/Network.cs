namespace Simulazione.Models.Networks.Description;

/// <summary>A queueing network. Classes, stations and resources are referred to by their index here.</summary>
internal sealed record Network(
    IReadOnlyList<JobClass> Classes,
    IReadOnlyList<Source> Sources,
    IReadOnlyList<Station> Stations,
    IReadOnlyList<Resource> Resources)
{
    public SourcePlace Place { get; init; }

    public IEnumerable<Feature> Features =>
        Sources.SelectMany(source => source.Features).Concat(Stations.SelectMany(station => station.Features));

    public IEnumerable<Route> Routes => Sources.Select(source => source.To).Concat(Stations.SelectMany(station => station.Routes));
}

/// <param name="Priority">Higher goes first.</param>
internal sealed record JobClass(string Name, double Priority = 0, double Weight = 1);

internal sealed record Resource(string Name, PoolSettings Pool);

/// <summary>What decides how many units of a pool can work: a station's servers, or a resource's units.</summary>
/// <param name="Size">The units on duty: whole numbers from 0, or infinity.</param>
internal sealed record PoolSettings(Schedule Size)
{
    public IReadOnlyList<double>? Speeds { get; init; }

    public Interruption ShiftEnd { get; init; }

    public Failures? Failures { get; init; }
}

/// <summary>A setting that may differ by class.</summary>
/// <param name="Default">For the classes without a value of their own; null when there is none.</param>
internal sealed record ByClass<T>(T? Default, IReadOnlyDictionary<int, T> Own)
    where T : class
{
    public ByClass(T forAll)
        : this(forAll, new Dictionary<int, T>())
    {
    }

    public IEnumerable<T> Values => Default is null ? Own.Values : Own.Values.Append(Default);

    public T? this[int jobClass] => Own.TryGetValue(jobClass, out var value) ? value : Default;
}
