using Simulazione.Loader.Binding;
using Simulazione.Loader.Yaml;

namespace Simulazione.Loader.Networks;

/// <summary>The stations, classes and resources of a network, gathered before anything that refers to them is read.</summary>
internal sealed class NetworkNames
{
    private const string UnnamedClass = "jobs";

    private readonly Binder binder;
    private readonly HashSet<string> made = [];

    /// <param name="isComplete">False when some declaration could not be read.</param>
    public NetworkNames(
        Binder binder, List<Member> classes, List<Member> sources, List<Member> stations, IReadOnlyList<Entry> resources, bool isComplete)
    {
        this.binder = binder;
        Stations.IsIncomplete = !isComplete && stations.Count == 0;
        Classes.IsIncomplete = !isComplete && sources.Count == 0;
        Resources.IsIncomplete = !isComplete && resources.Count == 0;
        stations.ForEach(station => Declare(Stations, station.Name, "station", "exit", "system"));
        foreach (var resource in resources)
        {
            Declare(Resources, resource.Key, "resource", "system");
            if (Stations.Find(resource.Name) is not null)
            {
                binder.Error(
                    resource.Key, $"'{resource.Name}' is also a station, and both would have '{resource.Name}.utilization'; rename one");
            }
        }

        classes.ForEach(declared => Declare(Classes, declared.Name, "class", "default"));
        sources.ForEach(source => Make(source.Section["class"] ?? source.Name));
        var ofSources = made.ToList();
        DeclareClassesOfStations(stations);
        OnlyClass = ofSources.Count == 1 ? Classes.Find(ofSources[0]) : Classes.Count == 1 ? 0 : null;
        if (isComplete)
        {
            CheckUsed(classes);
        }
    }

    public NameTable Stations { get; } = new("station");

    public NameTable Classes { get; } = new("class");

    public NameTable Resources { get; } = new("resource") { HowToDeclare = "declare it in the network, as in resources: {bed: 4}" };

    /// <summary>The class of initial jobs that name none, if there is no doubt about it.</summary>
    public int? OnlyClass { get; }

    private static IEnumerable<Node> ClassesIn(Node? becomes) => becomes switch
    {
        ScalarNode => [becomes],
        MapNode map when ByClassBinder.IsByClass(map) =>
            map.Entries.SelectMany(wrapper => (wrapper.Value as MapNode)?.Entries ?? []).SelectMany(entry => ClassesIn(entry.Value)),
        MapNode map => map.Entries.Select(entry => entry.Key),
        _ => [],
    };

    private void Declare(NameTable table, ScalarNode name, string kind, params string[] reserved)
    {
        table.Add(name.Text);
        if (name.Text.Contains('.'))
        {
            binder.Error(
                name, $"a dot divides the parts of a metric's name, so a {kind} cannot have one; write {name.Text.Replace('.', '_')}");
        }
        else if (reserved.Contains(name.Text))
        {
            binder.Error(name, $"'{name.Text}' has a meaning of its own, so it cannot name a {kind}; choose another name");
        }
    }

    private void Make(Node node)
    {
        if (node is ScalarNode { IsEmpty: false } name && made.Add(name.Text) && Classes.Find(name.Text) is null)
        {
            binder.CheckName(name, "class");
            Declare(Classes, name, "class", "default");
        }
    }

    // A class needs no declaration, so a misspelt one is a new class. Two names that nearly agree are worth a word.
    private void DeclareClassesOfStations(List<Member> stations)
    {
        var earlier = Classes.Names.ToList();
        foreach (var (_, section) in stations)
        {
            foreach (var node in ClassesIn(section["becomes"]).Concat(ClassesIn(section["initial"] as MapNode)))
            {
                if (node is ScalarNode { Text: [_, _, .., not (>= '0' and <= '9')] } name && Classes.Find(name.Text) is null
                    && Classes.Count <= Limits.Classes && Spelling.Closest(name.Text, earlier) is { } closest)
                {
                    binder.Warning(name, $"'{name}' makes a new class; did you mean '{closest}'? If not, list it under 'classes'");
                }

                Make(node);
            }
        }

        if (made.Count == 0 && stations.Exists(station => station.Section["initial"] is ScalarNode))
        {
            Make(new ScalarNode(default, Classes.Count == 1 ? Classes.Names[0] : UnnamedClass));
        }
    }

    private void CheckUsed(List<Member> classes)
    {
        var undeclared = made.Except(classes.Select(declared => declared.Name.Text)).ToList();
        foreach (var (name, _) in classes.Where(declared => !made.Contains(declared.Name.Text)))
        {
            var message = $"no job has the class '{name}'";
            if (Spelling.Closest(name.Text, undeclared) is { } closest)
            {
                binder.Error(name, $"{message}; did you mean '{closest}'?");
            }
            else
            {
                binder.Warning(name, $"{message}; give it to a source with class: {name}, or remove it");
            }
        }
    }
}
