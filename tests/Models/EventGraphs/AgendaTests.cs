using Simulazione.Models.EventGraphs.Running;

namespace Simulazione.Models.Tests.EventGraphs;

public class AgendaTests
{
    [Fact]
    public void It_gives_what_a_sorted_list_would_under_random_use()
    {
        const int Events = 40;
        var random = new Random(1);
        var arguments = new ArgumentStore(1);
        var agenda = new Agenda(Events, arguments);
        var expected = new SortedSet<(double Time, int Rank, int Serial, int Event)>();
        var now = 0.0;
        for (var serial = 0; serial < 100_000; serial++)
        {
            var (choice, graphEvent, rank) = (random.Next(100), random.Next(Events), random.Next(3));
            if (choice < 55)
            {
                var (delay, row) = (random.Next(3) * random.Next(20), arguments.Reserve());
                arguments[row] = serial;
                expected.Add((now + delay, rank, serial, graphEvent));
                (delay == 0 ? (Action<double, int, int, int>)agenda.AddImmediate : agenda.Add)(now + delay, rank, graphEvent, row);
            }
            else if (choice < 59)
            {
                expected.RemoveWhere(entry => entry.Event == graphEvent);
                agenda.Cancel(graphEvent);
            }
            else if (agenda.TryTake(now + 1, out var first))
            {
                Assert.Equal(
                    (expected.Min.Time, expected.Min.Event, expected.Min.Serial),
                    (first.Time, first.Event, (int)arguments[first.Arguments]));
                expected.Remove(expected.Min);
                arguments.Release(first.Arguments);
                now = first.Time;
            }
            else
            {
                Assert.True(expected.Count == 0 || expected.Min.Time > now + 1);
                now++;
            }
        }
    }
}
