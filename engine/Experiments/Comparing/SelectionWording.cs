namespace Simulazione.Experiments.Comparing;

/// <summary>Says how sure a selection is.</summary>
internal static class SelectionWording
{
    public static string Explain(Selection goal, string? selected, string[] contenders, double indifference, double confidence)
    {
        var best = goal.Maximises ? "highest" : "lowest";
        var objective = goal.Objective.Text + (goal.SubjectTo.Count > 0 ? " among the points that meet the constraints" : "");
        return selected switch
        {
            null => "No point could be selected: none is stable, has a finite objective and meets the constraints.",
            _ when contenders.Length > 0 =>
                $"{selected} has the {best} estimate of {objective}, but {Words.List(contenders)} could not be "
                + "ruled out with the work allowed. Allow more replications, or give a larger 'indifference'.",
            _ => $"{selected} has the {best} {objective}, or is within {Figures.Brief(indifference)} of it, "
                + $"with {Figures.Percent(confidence, 6)} confidence (Kim and Nelson's procedure).",
        };
    }

    public static string TooCloseToConstraint(string selected) =>
        $"{selected} is too close to a constraint to be sure of it: its mean meets it, but its interval does not.";
}
