using System.CommandLine;
using Simulazione.Experiments;
using Simulazione.Experiments.Work;
using Simulazione.Loader;

namespace Simulazione.Benchmarks.Search;

/// <summary>Runs the search on problems with known optima, beside two simple methods that get as much work as it took in all.</summary>
internal static class SearchStudy
{
    private const double Near = 0.01;

    /// <summary>A gap below this is 0 to the digits of the table, and cannot be beaten.</summary>
    private const double AtOptimum = 5e-6;

    private const double LeastShareNear = 0.9;
    private const double MostShareBroken = 0.05;

    private static KnownProblem[] Problems =>
    [
        SampledProblems.Reorder(), SampledProblems.Newsvendor(), SampledProblems.Depots(), SampledProblems.Regression(),
        SampledProblems.SpareParts(), QueueProblems.Machines(), QueueProblems.Buffers(), QueueProblems.Roster(), QueueProblems.Admission(),
    ];

    public static Command Command()
    {
        var seeds = new Option<int>("--seeds") { Description = "Searches of each problem.", DefaultValueFactory = _ => 20 };
        var first = new Option<int>("--seed") { Description = "The first seed.", DefaultValueFactory = _ => 1 };
        var only = new Option<string>("--only") { Description = "A part of a problem's name.", DefaultValueFactory = _ => "" };
        var alone = new Option<bool>("--alone") { Description = "Leave out the other methods, and list each search." };
        var command = new Command("search", "How near searches come to known optima. Fails if too few are near, or another method wins.")
        {
            seeds, first, only, alone,
        };
        command.SetAction(given =>
        {
            var problems = Problems.Where(problem => problem.Name.Contains(given.GetRequiredValue(only), StringComparison.Ordinal));
            int[] all = [.. Enumerable.Range(given.GetValue(first), Math.Max(1, given.GetValue(seeds)))];
            return Run(problems, all, given.GetValue(alone), Console.Out) ? 0 : 1;
        });
        return command;
    }

    /// <summary>Writes a Markdown table. Each method's cell has its searches within 1%, and its mean gap to the optimum.</summary>
    private static bool Run(IEnumerable<KnownProblem> problems, int[] seeds, bool isAlone, TextWriter output)
    {
        output.WriteLine("| problem | choices | designs | million events | search | random search | Nelder–Mead |");
        output.WriteLine("| --- | --- | --- | --- | --- | --- | --- |");
        var holds = true;
        foreach (var problem in problems)
        {
            var optimum = problem.Optimum();
            var trials = new Trial[seeds.Length];
            Workers.For(seeds.Length, Environment.ProcessorCount, (index, _) =>
                trials[index] = Try(problem, optimum, seeds[index], isAlone));
            Tally[] methods = [.. trials[0].Outcomes.Select((_, method) => new Tally([.. trials.Select(trial => trial.Outcomes[method])]))];
            output.WriteLine(
                $"| {problem.Name} | {problem.Choices} | {trials.Average(trial => trial.Designs):N0} "
                + $"| {trials.Average(trial => trial.Events) / 1e6:F1} | {string.Join(" | ", methods.AsEnumerable())} |");
            foreach (var (seed, trial) in isAlone ? seeds.Zip(trials) : [])
            {
                output.WriteLine($"  seed {seed}: gap {trial.Outcomes[0].Gap:P3} at {trial.Outcomes[0].Design}, {trial.Designs} designs");
            }

            holds &= methods[0].Hits >= LeastShareNear * seeds.Length && methods[0].Broken <= MostShareBroken * seeds.Length
                && methods.Skip(1).All(methods[0].BeatsOrTiesAtOptimum);
        }

        output.WriteLine(holds ? "\nThe search met its targets on every problem." : "\nThe search fell short on a problem.");
        return holds;
    }

    private static Trial Try(KnownProblem problem, double optimum, int seed, bool isAlone)
    {
        var scenario = ScenarioLoader.Load(problem.Scenario, $"run.seed={seed}").Require();
        var results = Experiment.Run(scenario, new RunOptions { Threads = 1 });
        var search = results.Search!;
        var events = search.Events + results.Points.Sum(point => point.Events);
        Baselines Other() => new(scenario, events, search.Designs, seed);
        string[]?[] others = isAlone ? [] : [Other().RandomSearch(), Other().NelderMead()];
        IReadOnlyList<string>?[] answers = [results.Selection!.Selected is null ? null : search.Settings, .. others];
        return new Trial(search.Designs, events, Array.ConvertAll(answers, Judge));

        Outcome Judge(IReadOnlyList<string>? settings)
        {
            var values = settings is null ? null : KnownProblem.ValuesOf(settings);
            var objective = values is null || !problem.IsFeasible(values) ? double.NaN : problem.Objective(values);
            var gap = double.IsNaN(objective) ? double.PositiveInfinity : Math.Abs((objective / optimum) - 1);
            return new Outcome(gap, IsBroken: values is not null && double.IsNaN(objective), string.Join(' ', settings ?? ["no design"]));
        }
    }

    /// <param name="Gap">Infinite if there was no answer, or it was truly unstable or infeasible.</param>
    private sealed record Outcome(double Gap, bool IsBroken, string Design);

    private sealed record Trial(long Designs, long Events, Outcome[] Outcomes);

    private sealed record Tally(Outcome[] Outcomes)
    {
        public int Hits => Outcomes.Count(outcome => outcome.Gap <= Near);

        public int Broken => Outcomes.Count(outcome => outcome.IsBroken);

        /// <summary>A failure counts as a gap of 100%, and so does any larger gap.</summary>
        private double MeanGap => Outcomes.Average(outcome => Math.Min(1, outcome.Gap));

        public bool BeatsOrTiesAtOptimum(Tally other) => Hits >= other.Hits && (MeanGap < other.MeanGap || MeanGap < AtOptimum);

        public override string ToString() => $"{Hits}, {100 * MeanGap:F3}%{(Broken > 0 ? $", {Broken} broken" : "")}";
    }
}
