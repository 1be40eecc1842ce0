using Simulazione.Loader.Binding;
using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;
using Simulazione.Models;
using Simulazione.Models.Markov;

namespace Simulazione.Loader.Markov;

/// <summary>Reads a chain that is given by <c>birth_death</c>.</summary>
internal static class BirthDeathBinder
{
    public static SectionShape Shape { get; } = new(
        "'birth_death'",
        new Key("birth", Shapes.Expression, "The rate, or in discrete time the probability, of going from n to n + 1.")
        {
            IsRequired = true,
            MistakenFor = ["lambda", "up"],
        },
        new Key("death", Shapes.Expression, "The rate, or in discrete time the probability, of going from n to n - 1.")
        {
            IsRequired = true,
            MistakenFor = ["mu", "down"],
        },
        new Key("max", Shapes.Number, "The highest count (inf).") { MistakenFor = ["capacity"] });

    public static MarkovChain? Bind(Binder binder, Section markov, bool isDiscrete)
    {
        var section = binder.Section(markov["birth_death"], Shape);
        var allowed = isDiscrete ? Allowed.Probability : Allowed.Rate;
        var (birth, death) = (binder.Formula(section?["birth"], "n", allowed), binder.Formula(section?["death"], "n", allowed));
        var highest = binder.Number(section?["max"], Allowed.Count.AtMost(BirthDeathChain.Highest).OrInfinite);
        var max = highest < double.PositiveInfinity ? (int?)highest : null;
        var settings =
            new StateSettings(binder, markov, node => binder.Integer(node, Allowed.Count.AtMost(max ?? (BirthDeathChain.Highest / 2))));
        var (start, watched, rewards) = (settings.Start(), settings.Watched(), settings.Rewards(entry => RewardOf(binder, entry)));
        if (rewards.Exists(reward => reward.Name == "n"))
        {
            binder.Error(
                markov.PlaceOf("rewards"), "'n.mean' is already the mean count, so a reward cannot be called 'n'; choose another name");
        }

        return birth is null || death is null
            ? null
            : new BirthDeathChain(isDiscrete, start, birth, death, max) { Rewards = rewards, Watched = watched };
    }

    private static Reward? RewardOf(Binder binder, Entry entry)
    {
        if (binder.Formula(entry.Value, "n", Allowed.Any) is not { } formula)
        {
            return null;
        }

        double ValueIn(int state) => formula.Evaluate(state) is var value && double.IsFinite(value)
            ? value
            : throw new ModelFaultException(
                formula.Place, $"at n = {state} the reward '{entry.Name}' is not a finite number; guard it with if(…)");
        return new(entry.Name, ValueIn, CanBeNegative: true);
    }
}
