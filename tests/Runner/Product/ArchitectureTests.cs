using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Xml.Linq;

namespace Simulazione.Runner.Tests.Product;

public sealed class ArchitectureTests
{
    private static readonly Dictionary<string, int> Levels = new()
    {
        ["Probability"] = 0,
        ["Models"] = 1,
        ["Experiments"] = 2,
        ["Loader"] = 3,
        ["Reports"] = 3,
        ["Engine"] = 4,
        ["Runner"] = 4,
    };

    private static readonly string[] OutsideWorld =
    [
        "System.Console", "System.Diagnostics.Process", "System.IO.File", "System.IO.FileInfo", "System.IO.FileStream",
        "System.IO.Directory", "System.IO.DirectoryInfo", "System.IO.RandomAccess",
        "System.Net.Http.HttpClient", "System.Net.Sockets.Socket",
    ];

    [Fact]
    public void References_point_downwards_only()
    {
        Assert.Equal(Levels.Keys.Order(), Projects().Keys.Order());
        foreach (var (name, project) in Projects())
        {
            Assert.DoesNotContain(Included(project, "ProjectReference"), path => Levels[NameOf(path)] >= Levels[name]);
        }
    }

    [Fact]
    public void Only_the_runner_touches_files_or_the_console()
    {
        Assert.Contains("System.IO.File", TypesUsedBy("simulazione"));
        Assert.All(Levels.Keys.Except(["Runner"]), name => Assert.Empty(TypesUsedBy($"Simulazione.{name}").Intersect(OutsideWorld)));
    }

    [Fact]
    public void Reports_name_no_model_kind_and_every_kind_has_its_traits()
    {
        var sources = Directory.GetFiles(Repository.PathOf("reports"), "*.cs", SearchOption.AllDirectories).Select(File.ReadAllText);
        var text = string.Concat(sources);
        Assert.All(Loader.ModelKinds.All, kind => Assert.DoesNotContain($"\"{kind.Key}\"", text));
        Assert.All(Loader.ModelKinds.All, kind => Assert.NotNull(Models.KindTraits.Of(kind.Key).Noun));
    }

    [Fact]
    public void The_library_package_depends_on_all_that_the_engine_needs()
    {
        var projects = Projects();
        var needed = Levels.Keys.Except(["Reports", "Engine", "Runner"]).SelectMany(name => Included(projects[name], "PackageReference"));

        Assert.Equal(needed.Distinct().Order(), Included(projects["Engine"], "PackageReference").Order());
    }

    private static string NameOf(string projectPath) => Path.GetFileName(projectPath).Split('.')[1];

    private static Dictionary<string, XDocument> Projects() => Directory.GetDirectories(Repository.PathOf("engine"))
        .Append(Repository.PathOf("reports"))
        .SelectMany(folder => Directory.GetFiles(folder, "*.csproj"))
        .ToDictionary(NameOf, XDocument.Load);

    private static IEnumerable<string> Included(XDocument project, string item) =>
        project.Descendants(item).Select(element => element.Attribute("Include")!.Value);

    private static List<string> TypesUsedBy(string assembly)
    {
        using var file = new PEReader(File.OpenRead(Path.Combine(AppContext.BaseDirectory, assembly + ".dll")));
        var metadata = file.GetMetadataReader();
        var types = metadata.TypeReferences.Select(metadata.GetTypeReference);
        return [.. types.Select(type => $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}")];
    }
}
