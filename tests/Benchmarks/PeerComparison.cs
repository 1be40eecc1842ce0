using System.Globalization;

namespace Simulazione.Benchmarks;

/// <summary>M/M/1 at load 0.9 as whole processes, start-up and reports included.</summary>
internal static class PeerComparison
{
    private const double Customers = 1e8;
    private const int SimPyCustomers = 1_000_000;

    public static void Run(TextWriter output, Product product, FileInfo? cimba, string? python)
    {
        if (cimba is not null)
        {
            var costs = Timing.Alternating(5, new Launch(cimba.FullName), product.Run("mm1", "--kernel", "events"), product.Run("mm1"));
            Compare(output, "all cores", "Cimba", Customers, costs);
        }

        if (python is not null)
        {
            var simPy = new Launch(python, Product.FileOf("Peers", "mm1_simpy.py"), SimPyCustomers.ToString(CultureInfo.InvariantCulture));
            var costs = Timing.Alternating(
                3, simPy, product.Run("mm1", "--kernel", "events", "--threads", "1"), product.Run("mm1", "--threads", "1"));
            Compare(output, "one core", "SimPy", SimPyCustomers, costs);
        }

        if (cimba is null && python is null)
        {
            output.WriteLine("Name a peer with --cimba or --python.");
        }
    }

    private static void Compare(TextWriter output, string cores, string peer, double peerCustomers, ProcessCost[] costs)
    {
        var peerSpeed = peerCustomers / costs[0].Seconds;
        output.WriteLine($"{cores}: {peer} {peerSpeed / 1e6:G3} million customers a second");
        foreach (var (kernel, cost) in new[] { ("events", costs[1]), ("auto", costs[2]) })
        {
            var speed = Customers / cost.Seconds;
            output.WriteLine($"  --kernel {kernel,-7}{speed / 1e6,6:F1} million, {speed / peerSpeed:F1} times {peer}");
        }
    }
}
