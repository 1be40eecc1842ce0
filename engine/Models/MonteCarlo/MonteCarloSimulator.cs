using System.Globalization;
using Simulazione.Models.Expressions.Compilation;
using Simulazione.Models.Seam;

namespace Simulazione.Models.MonteCarlo;

/// <summary>Makes one sample in each cycle. Its totals are the outputs' sums, then the number of samples.</summary>
internal sealed class MonteCarloSimulator(SampleRecipe recipe, CodePlan plan, Action<MonteCarloSimulator> code, SimulatorSetup setup)
    : Machine(plan, setup.Streams), ISimulator
{
    private const int ElementsShown = 8;
    private const int VariablesShown = 20;

    private readonly int firstOutput = recipe.Variables.Count;
    private readonly double[] sums = new double[recipe.Outputs.Count];
    private readonly bool isWatched = setup.Trace is not null || setup.Observers.Any(observer => observer is not null);
    private long collected;

    /// <summary>By slot; an array's slot is unused here.</summary>
    public double[] Values { get; } = new double[recipe.Variables.Count + recipe.Outputs.Count];

    public double[][] Arrays { get; } =
        [.. recipe.Variables.Select(variable => variable is FixedArray list ? [.. list.Values] : new double[variable.Length ?? 0])];

    public double Now => Events;

    public long Events { get; private set; }

    public void DrawArray(int input, int slot) => Streams[input].Read(Arrays[slot]);

    public void Start(double horizon)
    {
        Events = collected = 0;
        Array.Clear(sums);
    }

    public Outcome Advance(Goal goal)
    {
        for (long made = 0; made < goal.Departures && Events + 1 <= goal.Time; made++)
        {
            if (Events >= goal.MaxEvents)
            {
                return Outcome.OutOfEvents;
            }

            RunCycle(goal.MaxEvents);
        }

        return Outcome.Reached;
    }

    public Outcome RunCycle(long maxEvents)
    {
        code(this);
        Events++;
        var (totals, values) = (sums, Values);
        for (var i = 0; i < totals.Length; i++)
        {
            totals[i] += values[firstOutput + i];
        }

        if (isWatched)
        {
            Report();
        }

        return Outcome.Reached;
    }

    public void Collect(Span<double> totals)
    {
        var own = sums;
        for (var i = 0; i < own.Length; i++)
        {
            totals[i] = own[i];
            own[i] = 0;
        }

        totals[own.Length] = Events - collected;
        collected = Events;
    }

    // Only what was drawn is shown: the rest may still hold the last sample's values.
    protected override string InContext(string problem)
    {
        var used = recipe.Variables.Index().Where(entry => entry.Item is DrawnVariable)
            .Take(VariablesShown).Select(entry => Show(entry.Index));
        return string.Join(", ", used) is { Length: > 0 } draws ? $"{problem}. The last draws were {draws}" : problem;
    }

    private static string Text(double value) => value.ToString("G6", CultureInfo.InvariantCulture);

    private void Report()
    {
        for (var i = 0; i < sums.Length; i++)
        {
            setup.Observers[i]?.Record(Values[firstOutput + i], 1);
        }

        setup.Trace?.Record(new TraceEntry(Now, "sample", "", Detail: string.Join(' ', Enumerable.Range(0, Values.Length).Select(Show))));
    }

    private string Show(int slot) => slot >= firstOutput
        ? $"{recipe.Outputs[slot - firstOutput].Name}={Text(Values[slot])}"
        : recipe.Variables[slot] switch
        {
            { Length: null, Name: var name } => $"{name}={Text(Values[slot])}",
            var array => $"{array.Name}=[{string.Join(' ', Arrays[slot].Take(ElementsShown).Select(Text))}" +
                (array.Length > ElementsShown ? " ...]" : "]"),
        };
}
