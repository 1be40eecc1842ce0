using Simulazione.Loader.Binding;
using Simulazione.Loader.Yaml;
using Simulazione.Models.Markov;
using Simulazione.Models.Markov.Numerics;
using Simulazione.Probability.Distributions;

namespace Simulazione.Loader.Markov;

/// <summary>Reads a chain that is given by <c>transitions</c> or by a <c>matrix</c>.</summary>
internal sealed class ListedChainBinder(Binder binder, Section section, bool isDiscrete)
{
    private const int MostSpellChecked = 1000;
    private readonly NameTable states = new("state");

    private bool HasRates => !isDiscrete && !section.Has("holding");

    public static MarkovChain? Bind(Binder binder, Section section, bool isDiscrete) =>
        new ListedChainBinder(binder, section, isDiscrete).Bind();

    private ListedChain? Bind()
    {
        var before = binder.Failures;
        foreach (var name in binder.Items(section["states"]).Select(item => binder.Scalar(item, "the name of a state"))
            .OfType<ScalarNode>())
        {
            binder.CheckName(name, "state");
            if (states.Find(name.Text) is not null)
            {
                binder.Error(name, $"the state '{name}' is listed twice; keep one");
            }

            states.Add(name.Text);
        }

        var rows = section.Has("matrix") ? FromMatrix(section["matrix"]!) : FromTransitions(section["transitions"]!);
        if (states.Count == 0 && binder.Failures == before)
        {
            binder.Error(section.PlaceOf("transitions"), "a chain needs a move, such as up: {down: 0.1}");
        }

        states.IsIncomplete = states.Count == 0;
        var settings = new StateSettings(binder, section, Find);
        return new ListedChain(isDiscrete, settings.Start(), states.Names, rows)
        {
            Holding = section.Has("holding") ? Holding(rows) : null,
            Rewards = settings.Rewards(),
            Watched = settings.Watched(),
        };
    }

    private int? Find(Node name) => binder.Lookup(name, states);

    private Arc[][] FromTransitions(Node node)
    {
        var entries = binder.Named(node, "state");
        if (!section.Has("states"))
        {
            Declare(entries);
        }

        var rows = states.Names.Select(_ => Array.Empty<Arc>()).ToArray();
        foreach (var entry in entries)
        {
            if (entry.Value is not (MapNode or ScalarNode { IsEmpty: true }))
            {
                binder.Expected(entry.Value, $"the moves from '{entry.Name}', as {{state: {(HasRates ? "rate" : "probability")}}}");
            }
            else if (Find(entry.Key) is { } from && entry.Value is MapNode moves)
            {
                rows[from] = HasRates ? Rates(from, moves) : Probabilities(from, moves);
            }
        }

        return rows;
    }

    // A state needs no declaration, so a misspelt one would be a new, absorbing state. Two names that nearly agree are worth a word.
    private void Declare(IReadOnlyList<Entry> entries)
    {
        var origins = entries.Select(entry => entry.Name).ToList();
        origins.ForEach(name => states.Add(name));
        foreach (var target in entries.SelectMany(entry => (entry.Value as MapNode)?.Entries ?? [])
            .Where(move => states.Find(move.Name) is null))
        {
            binder.CheckName(target.Key, "state");
            if (states.Count <= MostSpellChecked && target.Name is [_, _, _, .., not (>= '0' and <= '9')]
                && Spelling.Closest(target.Name, origins) is { } closest)
            {
                binder.Warning(
                    target.Key,
                    $"'{target.Name}' has no moves, so it is absorbing; did you mean '{closest}'? If not, add {target.Name}: {{}}");
            }

            states.Add(target.Name);
        }
    }

    private Arc[] Rates(int from, MapNode moves)
    {
        var row = new List<Arc>();
        foreach (var move in moves.Entries)
        {
            var (to, rate) = (Find(move.Key), binder.Number(move.Value, Allowed.Rate));
            if (to == from)
            {
                binder.Warning(
                    move.Key,
                    $"a rate from '{move.Name}' to itself changes nothing; remove it, or for probabilities write 'time: discrete'");
            }
            else if (to is not null && rate > 0)
            {
                row.Add(new(to.Value, rate.Value));
            }
        }

        return Finite(moves, [.. row]);
    }

    private Arc[] Finite(Node row, Arc[] rates)
    {
        if (!double.IsFinite(rates.Sum(rate => rate.Weight)))
        {
            binder.Error(row, "these rates are too large to add up; use a shorter unit of time");
        }

        return rates;
    }

    private Arc[] Probabilities(int from, MapNode moves)
    {
        if (Chances.Bind(binder, moves, Find) is not { } chances)
        {
            return [];
        }

        if (!isDiscrete && chances is { Remainder: > 0, Choices.Count: > 0 })
        {
            binder.Error(
                moves,
                $"with 'holding' these are probabilities, and they add up to {Figures.Literal(1 - chances.Remainder)}; " +
                    "make them add up to 1");
        }

        return MarkovChain.StayingPut(from, chances.Choices.Zip(chances.Probabilities, (to, probability) => new Arc(to, probability)));
    }

    private Arc[][] FromMatrix(Node node)
    {
        var matrix = binder.Matrix(node, HasRates ? Allowed.Rate.Signed : Allowed.Probability);
        if (!section.Has("states"))
        {
            section.Missing("a 'matrix' needs 'states', the names of its rows, as in states: [up, down]");
        }
        else if (matrix is not null && matrix.Count != states.Count)
        {
            binder.Error(node, $"this matrix has {matrix.Count} rows, but there are {states.Count} states; give one row for each");
        }
        else if (matrix is not null)
        {
            return [.. matrix.Select((row, from) => FromRow(((ListNode)node).Items[from], row, from))];
        }

        return [.. states.Names.Select(_ => Array.Empty<Arc>())];
    }

    private Arc[] FromRow(Node node, IReadOnlyList<double> row, int from)
    {
        Arc[] away = [.. row.Select((weight, to) => new Arc(to, weight)).Where(move => move.To != from && move.Weight != 0)];
        var total = away.Sum(move => move.Weight);
        if (!HasRates)
        {
            if (Math.Abs(total + row[from] - 1) > Chances.Tolerance)
            {
                binder.Error(
                    node,
                    $"this row adds up to {Figures.Literal(total + row[from])}; " +
                    "make it add up to 1, with fractions such as 1/3 if need be");
            }

            return MarkovChain.StayingPut(from, away.Select(move => move with { Weight = move.Weight / (total + row[from]) }));
        }

        if (Array.Exists(away, move => move.Weight < 0))
        {
            binder.Error(
                node, "only the diagonal of a matrix of rates may be negative; the other entries are rates of moving to another state");
        }
        else if (row[from] != 0 && Math.Abs(total + row[from]) > Chances.Tolerance * total)
        {
            binder.Error(
                node,
                $"a row of rates must add up to 0; make entry {from + 1} of this one {Figures.Literal(0 - total)}, " +
                    "or for probabilities write 'time: discrete'");
        }

        return Finite(node, away);
    }

    private Distribution?[] Holding(Arc[][] rows)
    {
        var before = binder.Failures;
        var holding = new Distribution?[rows.Length];
        foreach (var entry in binder.Entries(section["holding"]))
        {
            if ((Find(entry.Key), binder.Duration(entry.Value)) is ({ } state, { } law) && rows[state].Length > 0)
            {
                holding[state] = law;
            }
        }

        var missing = states.Names.Where((_, state) => rows[state].Length > 0 && holding[state] is null).ToList();
        if (missing.Count > 0 && binder.Failures == before)
        {
            binder.Error(
                section.PlaceOf("holding"),
                $"'holding' gives no time for {Words.Choices(missing, " and ")}; every state that is left needs one");
        }

        return holding;
    }
}
