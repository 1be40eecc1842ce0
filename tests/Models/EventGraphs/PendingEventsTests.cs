using Simulazione.Models.EventGraphs.Description;
using Simulazione.Models.EventGraphs.Running;
using Simulazione.Models.Scheduling;

namespace Simulazione.Models.Tests.EventGraphs;

public class PendingEventsTests
{
    [Fact]
    public void The_calendar_gives_what_a_sorted_list_would_under_random_use()
    {
        const int Events = 40;
        Cancellation[] ofAll = [.. Enumerable.Range(0, Events).Select(index => new Cancellation(index, If: null))];
        GraphEvent[] events = [.. ofAll.Select(_ => new GraphEvent("e", default) { Takes = ["serial"], Cancel = ofAll })];
        var (random, calendar) = (new Random(1), new EventCalendar(default));
        var pending = new PendingEvents(new EventGraph([], [], [], [], [], events), calendar, machine: null!);
        var expected = new SortedSet<(double Time, int Rank, int Serial, int Event)>();
        for (var serial = 0; serial < 100_000; serial++)
        {
            var (choice, graphEvent, rank) = (random.Next(100), random.Next(Events), random.Next(3));
            if (choice < 55)
            {
                var (time, occurrence) = (calendar.Now + (random.Next(3) * random.Next(20)), pending.Reserve());
                (occurrence.Event, occurrence.Rank, occurrence.Arguments[0]) = (graphEvent, EventRank.Shift + rank, serial);
                expected.Add((time, rank, serial, graphEvent));
                pending.Add(occurrence, time);
            }
            else if (choice < 59)
            {
                expected.RemoveWhere(entry => entry.Event == graphEvent);
                pending.Cancel(graphEvent);
            }
            else if (expected.Count > 0)
            {
                var first = (Occurrence)calendar.TakeNotice(calendar.OfNotices.First);
                pending.Begin(first);
                Assert.Equal(
                    (expected.Min.Time, expected.Min.Event, expected.Min.Serial), (calendar.Now, first.Event, (int)first.Arguments[0]));
                expected.Remove(expected.Min);
                pending.Release(first);
                calendar.Settle();
            }

            Assert.Equal(expected.Count, pending.Count);
        }
    }
}
