using Simulazione.Models.Networks;
using Simulazione.Models.Networks.Events;
using Simulazione.Models.Networks.Pools;
using Simulazione.Models.Scheduling;

namespace Simulazione.Models.Tests.Scheduling;

public class WinnerTreeTests
{
    // Keys that are equal, a last bit apart, negative, and too large to be ranked as they are.
    private static readonly double[] AwkwardKeys =
    [
        -double.MaxValue, -3, Math.BitIncrement(-3), 0, double.Epsilon, 0.25, 1, Math.BitIncrement(1), 1 + 1e-14, 1e308, double.MaxValue,
        double.PositiveInfinity,
    ];

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.3)]
    [InlineData(1.0)]
    public void The_winner_is_the_least_by_key_then_order_through_changes_and_growth(double awkwardShare)
    {
        var (random, tree, entries) = (new Random(1), new WinnerTree(), new Dictionary<int, (double Key, long Order, int Item)>());
        for (var step = 1; step <= 6000; step++)
        {
            if (step % 1500 == 0)
            {
                tree.Clear();
                entries.Clear();
            }

            var key = random.NextDouble() < awkwardShare ? AwkwardKeys[random.Next(AwkwardKeys.Length)] : random.NextDouble();
            var order = random.NextInt64();
            if (entries.Count == 0 || random.Next(5) < 2)
            {
                entries.Add(tree.Add(key, order, item: step), (key, order, step));
            }
            else if (entries.Keys.ElementAt(random.Next(entries.Count)) is var slot && random.Next(2) == 0)
            {
                entries.Remove(slot);
                tree.Remove(slot);
            }
            else
            {
                entries[slot] = (key, order, step);
                tree.Set(slot, key, order, item: step);
            }

            Assert.Equal(entries.Count, tree.Count);
            Assert.Equal(entries.Count == 0 ? double.PositiveInfinity : entries.Values.Min().Key, tree.First.Key);
            if (entries.Count > 0)
            {
                var (firstSlot, first) = entries.MinBy(entry => entry.Value);
                Assert.Equal((firstSlot, first.Item), (tree.FirstSlot, tree.First.Item));
            }
        }
    }

    [Fact]
    public void A_job_list_keeps_the_order_of_a_plain_list_whichever_end_or_member_changes()
    {
        var (random, jobs, list, members) = (new Random(3), new JobPool(), new JobList(), new List<int>());
        for (var step = 0; step < 5000; step++)
        {
            var action = random.Next(members.Count == 0 ? 2 : 5);
            var place = action switch { 0 or 2 => 0, 1 => members.Count, _ => random.Next(members.Count) };
            if (action < 2)
            {
                ref var job = ref jobs.Add(0, 0, Job.None);
                members.Insert(place, job.Number);
                if (action == 0)
                {
                    list.AddFirst(jobs, ref job);
                }
                else
                {
                    list.AddLast(jobs, ref job);
                }
            }
            else
            {
                if (action == 2)
                {
                    Assert.Equal(members[0], list.TakeFirst(jobs).Number);
                }
                else
                {
                    list.Remove(jobs, members[place]);
                }

                jobs.Remove(ref jobs[members[place]]);
                members.RemoveAt(place);
            }

            var linked = new List<int>();
            for (var job = list.First; job != Job.None && linked.Count <= members.Count; job = jobs[job].Next)
            {
                linked.Add(job);
            }

            Assert.Equal(members, linked);
            Assert.Equal(members.Count, list.Count);
        }
    }

    [Fact]
    public void A_number_set_finds_its_lowest_across_three_levels()
    {
        var (random, set, members) = (new Random(2), new NumberSet(10_000), new SortedSet<int>());
        for (var step = 0; step < 5000; step++)
        {
            var number = members.Count > 0 && random.Next(2) == 0 ? members.Min : random.Next(10_000);
            set.Set(number, !members.Remove(number) && members.Add(number));
            Assert.Equal(members.Count == 0 ? -1 : members.Min, set.IsEmpty ? -1 : set.Lowest);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(100)]
    public void A_weighted_choice_gives_each_index_its_stretch_of_the_unit_interval(int count)
    {
        var choice = new WeightedChoice([.. Enumerable.Range(1, count).Select(weight => (double)weight)]);
        var total = count * (count + 1) / 2;
        var picks = Enumerable.Range(0, total).Select(cell => choice.Pick((cell + 0.5) / total));
        Assert.Equal(Enumerable.Range(0, count).SelectMany(index => Enumerable.Repeat(index, index + 1)), picks);
    }
}
