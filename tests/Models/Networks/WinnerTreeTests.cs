using Simulazione.Models.Networks;
using Simulazione.Models.Networks.Serving;

namespace Simulazione.Models.Tests.Networks;

public class WinnerTreeTests
{
    [Fact]
    public void The_winner_is_the_least_by_key_then_order_through_changes_and_growth()
    {
        var (random, tree, entries) = (new Random(1), new WinnerTree(), new Dictionary<int, (long Key, long Order)>());
        for (var step = 1; step < 5000; step++)
        {
            var slot = tree.SlotCount == 0 || random.Next(20) == 0 ? tree.AddSlot() : random.Next(tree.SlotCount);
            if (random.Next(3) == 0)
            {
                tree.Empty(slot);
                entries.Remove(slot);
            }
            else
            {
                entries[slot] = (WinnerTree.KeyOf(random.Next(12) / 4.0), random.NextInt64());
                tree.Set(slot, entries[slot].Key, entries[slot].Order);
            }

            Assert.Equal(
                entries.Count == 0 ? -1 : entries.MinBy(entry => entry.Value).Key, tree.FirstKey > WinnerTree.Never ? -1 : tree.FirstSlot);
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
    [InlineData(3)]
    [InlineData(100)]
    public void A_weighted_choice_gives_each_index_its_stretch_of_the_unit_interval(int count)
    {
        var choice = new WeightedChoice([.. Enumerable.Range(1, count).Select(weight => (double)weight)]);
        var total = count * (count + 1) / 2;
        var picks = Enumerable.Range(0, total).Select(cell => choice.Pick((cell + 0.5) / total));
        Assert.Equal(Enumerable.Range(0, count).SelectMany(index => Enumerable.Repeat(index, index + 1)), picks);
    }
}
