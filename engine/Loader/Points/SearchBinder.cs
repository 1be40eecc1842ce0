using Simulazione.Experiments.Search;
using Simulazione.Experiments.Search.Space;
using Simulazione.Loader.Binding;
using Simulazione.Loader.Format;
using Simulazione.Loader.Settings;
using Simulazione.Loader.Yaml;

namespace Simulazione.Loader.Points;

/// <summary>
/// Reads the ranges and the budget of <c>experiment.optimize</c>. Its goal is read at each design, as that of a selection is.
/// </summary>
internal static class SearchBinder
{
    private const int MostChoices = 200;

    private static readonly SectionShape Budget = new(
        "'budget'",
        new Key("events", Shapes.Number, "The most events that the search may simulate (3e8).") { MistakenFor = ["max_events"] },
        new Key("replications", Shapes.Number, "The most replications, or Monte Carlo samples, that it may run.")
        {
            MistakenFor = ["max_replications", "runs", "samples"],
        });

    public static SectionShape Shape { get; } = new(
        "'optimize'",
        [
            .. SelectionBinder.Shape.Keys,
            new Key("over", Shapes.NamesTo(ChoiceBinder.Shape), "The range or the options of each choice, by parameter or dotted path.")
            {
                IsRequired = true,
                MistakenFor = ["variables", "choices", "ranges", "vary", "sweep"],
            },
            new Key("budget", Budget, "A limit on the work of the search."),
        ]);

    /// <summary>Null without a search, after a mistake, and when the command line sets every choice.</summary>
    /// <param name="pinned">What the command line sets. Such a name is no longer searched.</param>
    public static SearchSettings? Bind(Binder binder, MapNode root, IReadOnlyList<Override> pinned)
    {
        var before = binder.Failures;
        if (binder.Section((root["experiment"] as MapNode)?["optimize"], Shape) is not { } section || section["over"] is not { } over)
        {
            return null;
        }

        var entries = binder.Entries(over).Where(entry => !entry.IsExtension).ToList();
        List<Choice> choices = [];
        foreach (var entry in entries)
        {
            var own = new ChoiceBinder(binder, root, new Override(ExperimentPlan.Varied(binder, entry.Key), entry.Value)).Bind(pinned);
            if (own.IntersectBy(choices.Select(choice => choice.Name), choice => choice.Name).FirstOrDefault() is { } twice)
            {
                binder.Error(entry.Key, $"'{twice.Name}' has a range already; give each choice one");
            }

            choices.AddRange(own);
        }

        if (entries.Count == 0 && binder.Failures == before)
        {
            binder.Error(section.PlaceOf("over"),
                "there is nothing to choose; write a parameter and its range, as staff: {from: 1, to: 9, step: 1}");
        }
        else if (choices.Count > MostChoices)
        {
            binder.Error(
                section.PlaceOf("over"), $"these are {Figures.Count(choices.Count)} choices, and the limit is {MostChoices}; use fewer");
        }

        var budget = binder.Section(section["budget"], Budget);
        var settings = new SearchSettings(new SearchSpace(choices), section.PlaceOf("over"))
        {
            MostEvents = (long?)binder.Number(budget?["events"], Allowed.Count.Positive),
            MostReplications = (long?)binder.Number(budget?["replications"], Allowed.Count.Positive),
        };
        return binder.Failures > before || choices.Count == 0 ? null : settings;
    }

    /// <summary>Each name under <c>over</c>, with its range in place of a value.</summary>
    public static IEnumerable<Override> Searched(MapNode root) =>
        (((root["experiment"] as MapNode)?["optimize"] as MapNode)?["over"] as MapNode)?.Entries
            .Where(entry => !entry.IsExtension).Select(entry => new Override(entry.Key, new ListNode(entry.Value.Place, []))) ?? [];
}
