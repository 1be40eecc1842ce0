using Simulazione.Experiments.Scenarios;
using Simulazione.Loader.Settings;
using Simulazione.Models.Expressions;

namespace Simulazione.Loader.Points;

/// <summary>
/// A comparison of parameters alone, such as <c>sum(room) &lt;= 12</c>, is worked out to true or false as it is read. A search must know
/// how far a design is from such a limit, so this gives the comparison its two sides back.
/// </summary>
internal static class ParameterLimits
{
    public static Selection WithSides(Selection goal, Scope scope) =>
        goal with { SubjectTo = [.. goal.SubjectTo.SelectMany(condition => WithSides(condition, scope))] };

    private static List<Condition> WithSides(Condition condition, Scope scope)
    {
        try
        {
            var isWorkedOut = condition.Sides.All(side => side.Readings.Count == 0);
            return (isWorkedOut ? Comparisons(Parser.ParseExpression(condition.Text, scope, Vocabulary.None)) : null) ?? [condition];
        }
        catch (ExpressionException)
        {
            // It names a metric in a part that did not count, as in: 1 < 2 or desk.wait < 3.
            return [condition];
        }

        List<Condition>? Comparisons(SyntaxNode node) => node switch
        {
            OperatorNode { Operator: Operator.And, Operands: [var first, var second] } =>
                Comparisons(first) is { } some && Comparisons(second) is { } others ? [.. some, .. others] : null,
            OperatorNode { Operands: [var left, var right] } comparison when comparison.Operator.IsComparison() =>
                Side(left) is { } one && Side(right) is { } other
                    ? [new Condition(node.Source.Whole, one, FormulaBinder.RelationOf(comparison.Operator), other)]
                    : null,
            _ => null,
        };

        MetricFormula? Side(SyntaxNode node) => new Resolver(scope, Vocabulary.None).Checked(node, null) is Constant constant
            ? MetricFormula.Constant(node.Source.Whole, constant.Value, condition.Left.Place)
            : null;
    }
}
