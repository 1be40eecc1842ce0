using System.Runtime.InteropServices;

namespace Simulazione.Benchmarks;

/// <summary>How the whole program's time and memory grow with cores, run length, replications and points.</summary>
internal static class ProcessScaling
{
    public static void Run(TextWriter output, Product product, string only)
    {
        (string Name, Action<TextWriter, Product> Measure)[] parts =
            [("start-up", StartUp), ("events", CostsPerEvent), ("cores", Cores), ("growth", Growths)];
        foreach (var part in parts.Where(part => part.Name.Contains(only, StringComparison.Ordinal)))
        {
            part.Measure(output, product);
        }
    }

    private static void StartUp(TextWriter output, Product product)
    {
        var start = Timing.Alternating(15, BuildEmptyProgram(), product.Check("eye-clinic"), product.Run("eye-clinic"));
        output.WriteLine($"an empty program: {start[0].Seconds * 1000:F0} ms");
        output.WriteLine(
            $"check: {start[1].Seconds / start[0].Seconds:F1} times that; the eye clinic with reports: "
            + $"{start[2].Seconds / start[0].Seconds:F1} times");
    }

    private static void CostsPerEvent(TextWriter output, Product product)
    {
        Launch Ring(int stations) =>
            product.RunText($"ring{stations}", MadeNetworks.Ring(stations) + "run: {length: {departures: 1000000}, replications: 10}\n");

        CostPerEvent(output, "feedback against M/M/1", product.Run("feedback"), product.Run("mm1", "--kernel", "events"));
        CostPerEvent(output, "1,000 stations against 10", Ring(1000), Ring(10));
    }

    private static void CostPerEvent(TextWriter output, string what, Launch large, Launch small)
    {
        var (ofLarge, ofSmall) = (Product.EventsOf(large), Product.EventsOf(small));
        var costs = Timing.Alternating(7, large, small);
        output.WriteLine(
            $"per event, {what}: {costs[0].Seconds / ofLarge / (costs[1].Seconds / ofSmall):F2} times "
            + $"({costs[0].Seconds:F2} s for {ofLarge / 1e6:F1} million; {costs[1].Seconds:F2} s for {ofSmall / 1e6:F1} million)");
    }

    private static void Cores(TextWriter output, Product product)
    {
        (string, string, int)[] workloads = [("mm1", "events", 100), ("feedback", "auto", 20), ("mm1", "auto", 100), ("mm1", "auto", 1000)];
        foreach (var (scenario, kernel, replications) in workloads)
        {
            var run = product.Run(scenario, "--kernel", kernel, "--set", $"run.replications={replications}");
            var costs = Timing.Alternating(7, run.OnCores("0,1"), run.OnCores("0"), run.With("--threads", "1").OnCores("0,1"));
            output.WriteLine(
                $"two cores on {scenario}, {replications} replications, --kernel {kernel}: {costs[0].Seconds:F2} s, "
                + $"{costs[1].Seconds / costs[0].Seconds:F2} times one core, "
                + $"{costs[2].Seconds / costs[0].Seconds:F2} times one thread with a core to spare");
        }
    }

    private static void Growths(TextWriter output, Product product)
    {
        Growth(
            output,
            "short replications",
            100_000,
            count => product.Run("mm1", "--set", "run.length=100", "--set", $"run.replications={count}"));
        Growth(output, "sweep points", 1000, count => product.Run("sweep", "--set", $"experiment.sweep.trial.to={count}"));
        foreach (var kernel in new[] { "auto", "events" })
        {
            Growth(output, $"customers, --kernel {kernel}", 100_000_000, count =>
                product.Run("mm1", "--kernel", kernel, "--set", "run.replications=2", "--set", $"run.length.departures={count / 2}"));
        }
    }

    private static void Growth(TextWriter output, string what, long few, Func<long, Launch> launch)
    {
        var costs = Timing.Alternating(1, launch(few), launch(10 * few));
        output.WriteLine(
            $"{10 * few:N0} {what}: {costs[1].Seconds:F1} s and {costs[1].Megabytes:F0} MB, "
            + $"{costs[1].Seconds / costs[0].Seconds:F1} times the time of a tenth as many ({costs[0].Megabytes:F0} MB)");
    }

    private static Launch BuildEmptyProgram()
    {
        var folder = Directory.CreateDirectory(Path.Combine(Product.Scratch, "empty")).FullName;
        File.WriteAllText(Path.Combine(folder, "Program.cs"), "return 0;");
        File.WriteAllText(
            Path.Combine(folder, "empty.csproj"),
            """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <PublishReadyToRun>true</PublishReadyToRun>
              </PropertyGroup>
            </Project>
            """);
        var published = Path.Combine(folder, "published");
        Timing.Once(
            new Launch(
                "dotnet", "publish", folder, "-r", RuntimeInformation.RuntimeIdentifier, "-o", published, "--disable-build-servers"));
        return new Launch(Path.Combine(published, "empty"));
    }
}
