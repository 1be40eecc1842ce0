using Simulazione.Experiments.Work;
using Simulazione.Runner.Cli;
using Simulazione.Runner.Journals;
using Simulazione.Runner.Terminals;

namespace Simulazione.Runner.Tests.Journals;

public sealed class JournalTests : IDisposable
{
    private static readonly byte[][] Values = [[1, 2, 3], [], [.. Enumerable.Range(0, 40).Select(number => (byte)number)]];

    private readonly TempFolder folder = new();
    private readonly CommandContext context =
        new(new Terminal(TextWriter.Null), new Terminal(TextWriter.Null), new RunLog(), new Interrupt(), true);

    private string JournalPath => folder.PathOf("journal");

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_journal_cut_at_any_byte_gives_exactly_its_whole_records()
    {
        var whole = WriteJournal();

        // A record is 12 bytes, its key and its value: the identity "run" ends at byte 15, and the three units at 31, 44 and 97.
        int[] ends = [31, 44, 97];
        Assert.Equal(ends[^1], whole.Length);
        for (var length = 0; length <= whole.Length; length++)
        {
            File.WriteAllBytes(JournalPath, whole[..length]);
            Assert.Equal(Values[..ends.Count(end => end <= length)], Recover("run"));
        }
    }

    [Fact]
    public void A_flipped_bit_never_gives_a_wrong_result()
    {
        var whole = WriteJournal();
        for (var bit = 0; bit < 8 * whole.Length; bit++)
        {
            var damaged = whole.ToArray();
            damaged[bit / 8] ^= (byte)(1 << (bit % 8));
            File.WriteAllBytes(JournalPath, damaged);

            var found = Recover("run");

            Assert.True(found.Length < Values.Length);
            Assert.Equal(Values[..found.Length], found);
        }
    }

    [Fact]
    public void A_journal_of_another_run_gives_nothing()
    {
        WriteJournal();

        Assert.Empty(Recover("another run"));
    }

    [Fact]
    public void Work_in_the_journal_is_not_done_again()
    {
        var scenario = Loader.ScenarioLoader.Load(Samples.Clinic + "experiment: {sweep: {doctors: [3, 4, 5]}}").Require();
        var counter = new CountingExecutor(new LocalExecutor(scenario, threads: 1));
        var unitsRun = new List<int>();
        for (var run = 0; run < 2; run++)
        {
            using var journal = new Journal(JournalPath, "run", context);
            Experiments.Experiment.Run(scenario, new() { Executor = new JournalledExecutor(journal, counter) });
            journal.Keep();
            unitsRun.Add(counter.Units - unitsRun.Sum());
        }

        Assert.True(unitsRun[0] >= 3);
        Assert.Equal(0, unitsRun[1]);
    }

    private byte[] WriteJournal()
    {
        using (var journal = new Journal(JournalPath, "run", context))
        {
            Enumerable.Range(0, Values.Length).ToList().ForEach(index => journal.Add([(byte)index], Values[index]));
            journal.Keep();
        }

        return File.ReadAllBytes(JournalPath);
    }

    private byte[][] Recover(string identity)
    {
        using var journal = new Journal(JournalPath, identity, context);
        return [.. Enumerable.Range(0, Values.Length).Select(index => journal.Find([(byte)index])).OfType<byte[]>()];
    }

    private sealed class CountingExecutor(IWorkExecutor inner) : IWorkExecutor
    {
        public int Units { get; private set; }

        public void Execute(IReadOnlyList<WorkUnit> units, Action<int, UnitResult> finished, CancellationToken cancellation)
        {
            Units += units.Count;
            inner.Execute(units, finished, cancellation);
        }
    }
}
