using Simulazione.Loader.Binding;
using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;
using Simulazione.Models;
using Simulazione.Models.Markov;
using Simulazione.Models.Seam;

namespace Simulazione.Loader.Markov;

/// <summary>Reads the <c>markov</c> section.</summary>
internal sealed class MarkovKind : IModelKind
{
    private static readonly Keywords<bool> IsDiscrete = new(("discrete", true), ("continuous", false));
    private static readonly Shape ByState = Shapes.NamesTo(Shapes.Number);

    private static readonly SectionShape Parts = new(
        "'markov'",
        new Key("time", IsDiscrete, "Whether the chain moves in whole steps with probabilities, or at any instant with rates."),
        new Key("start", Shapes.Either(Shapes.Name, ByState), "The state at time 0, or {state: probability} (the first state).")
        {
            MistakenFor = ["initial"],
        },
        new Key(
            "transitions",
            Shapes.NamesTo(ByState),
            "The moves, as {from: {to: probability or rate}}. In discrete time the remainder stays put.")
        {
            MistakenFor = ["rates", "probabilities"],
        },
        new Key("states", Shapes.ListOf(Shapes.Name), "The names of the states, in the order of the matrix."),
        new Key("matrix", Shapes.Matrix, "A row of probabilities or rates for each of 'states'.") { MistakenFor = ["generator", "p", "q"] },
        new Key("birth_death", BirthDeathBinder.Shape, "A count n that goes up or down by one."),
        new Key("holding", Shapes.NamesTo(Shapes.Distribution), "The time spent in each state per visit; the moves are then probabilities.")
        {
            MistakenFor = ["sojourn"],
        },
        new Key(
            "rewards", Shapes.NamesTo(Shapes.Either(ByState, Shapes.Expression)), "What accrues per unit time, as {name: {state: value}}.")
        {
            MistakenFor = ["costs"],
        },
        new Key("watch", Shapes.OneOrMore(Shapes.Name), "More states to report on, in a chain too large to list them all."));

    public string Key => "markov";

    public string Help => "A Markov chain in discrete or continuous time, a semi-Markov chain, or a birth-death chain.";

    public Shape Shape => Parts;

    public IModel? Bind(Binder binder, Node node) => binder.Once(node, () => Build(binder, node));

    private static MarkovModel? Build(Binder binder, Node node)
    {
        var before = binder.Failures;
        if (binder.Section(node, Parts) is not { } section)
        {
            return null;
        }

        var form = section.OneOf("transitions", "matrix", "birth_death");
        section.OnlyWith("states", form != "birth_death", "'matrix' or 'transitions'");
        section.OnlyWith("holding", form != "birth_death", "'matrix' or 'transitions'");
        if (form is "transitions" or "matrix" && !section.Has("time") && !section.Has("holding"))
        {
            section.Missing("say what the numbers are: add 'time: discrete' for probabilities per step, or 'time: continuous' for rates");
        }

        var isDiscrete = binder.Word(section["time"], IsDiscrete) ?? false;
        if (binder.Failures > before)
        {
            return null;
        }

        var chain = form == "birth_death"
            ? BirthDeathBinder.Bind(binder, section, isDiscrete)
            : ListedChainBinder.Bind(binder, section, isDiscrete);
        try
        {
            return chain is null || binder.Failures > before ? null : Checked(binder, section, new MarkovModel(chain));
        }
        catch (ModelFaultException fault)
        {
            binder.Error(fault.Place, fault.Message);
            return null;
        }
    }

    private static MarkovModel? Checked(Binder binder, Section section, MarkovModel model)
    {
        var structure = model.Structure;
        if (structure.Chain.Holding is not null
            && structure.Ends.FirstOrDefault(members => members.All(state => structure.MeanStay(state) == 0)) is { } loop)
        {
            binder.Error(
                section.PlaceOf("holding"),
                $"the chain loops through {ChainNotes.Listed(structure.Chain, loop)} without taking any simulated time; " +
                    "give one of them a holding time above 0");
            return null;
        }

        return model;
    }
}
