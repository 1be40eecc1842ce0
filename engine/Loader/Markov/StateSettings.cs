using Simulazione.Loader.Binding;
using Simulazione.Loader.Yaml;
using Simulazione.Models.Markov;
using Simulazione.Models.Markov.Numerics;

namespace Simulazione.Loader.Markov;

/// <summary>Reads the keys that refer to states, whether those are names or counts.</summary>
/// <param name="find">The number of a state; it reports one that is unknown.</param>
internal sealed class StateSettings(Binder binder, Section section, Func<Node, int?> find)
{
    public Arc[] Start()
    {
        if (section["start"] is not MapNode map)
        {
            return [new(section["start"] is { } state ? find(state) ?? 0 : 0, 1)];
        }

        var chances = Chances.Bind(binder, map, find);
        if (chances is { Remainder: > 0 })
        {
            binder.Error(map, $"the probabilities of 'start' add up to {Figures.Literal(1 - chances.Remainder)}; make them add up to 1");
        }

        return chances is null ? [] : [.. chances.Choices.Zip(chances.Probabilities, (state, probability) => new Arc(state, probability))];
    }

    public List<int> Watched() => [.. binder.Items(section["watch"]).Select(find).OfType<int>()];

    /// <param name="asFormula">Reads a reward that is not given state by state; null where that is a mistake.</param>
    public List<Reward> Rewards(Func<Entry, Reward?>? asFormula = null)
    {
        var rewards = binder.Named(section["rewards"], "reward");
        if (rewards.Count > Limits.Measures)
        {
            binder.Error(
                section.PlaceOf("rewards"),
                $"there are {rewards.Count} rewards, and the limit is {Figures.Count(Limits.Measures)}; use fewer");
        }

        var bound = rewards.Select(entry => entry.Value is ScalarNode && asFormula is not null ? asFormula(entry) : ByState(entry));
        return [.. bound.OfType<Reward>()];
    }

    private Reward ByState(Entry reward)
    {
        var values = new Dictionary<int, double>();
        foreach (var entry in binder.Entries(reward.Value))
        {
            if ((find(entry.Key), binder.Number(entry.Value, Allowed.Any)) is ({ } state, { } value) && !values.TryAdd(state, value))
            {
                binder.Error(entry.Key, $"state {state} already has a value for '{reward.Name}'; keep one");
            }
        }

        return new(reward.Name, state => values.GetValueOrDefault(state), values.Values.Any(value => value < 0));
    }
}
