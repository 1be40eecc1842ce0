using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;
using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;

namespace Simulazione.Loader.Binding;

/// <summary>Reads lists and tables of numbers.</summary>
internal static class NumberLists
{
    public static Shape Shape => Shapes.Either(Shapes.ListOf(Shapes.Number), FileColumns.Shape, Shapes.Expression);

    public static IReadOnlyList<double>? Bind(Binder binder, Node node, Allowed allowed)
    {
        if (node is MapNode)
        {
            return FileColumns.Bind(binder, node, allowed);
        }

        if (IsMeantAsArray(binder, node))
        {
            var array = binder.Attempt(node, text => (KnownArray)binder.Scope.ResolveAny(text, null, allowed.Dimension));
            return array is null || binder.IsMisplaced(node, array.Clock, allowed)
                ? null
                : binder.Attempt(node, _ => Checked(array, allowed));
        }

        if (node is not ListNode { Items: [_, ..] items })
        {
            binder.Expected(node, "a list of one or more numbers, as [1, 2, 3] or {file: data.csv, column: name}");
            return null;
        }

        var before = binder.Failures;
        var values = new double[items.Count];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = binder.Number(items[i], allowed) ?? 0;
        }

        return binder.Failures > before ? null : values;
    }

    public static IReadOnlyList<IReadOnlyList<double>>? BindMatrix(Binder binder, Node node, Allowed allowed)
    {
        if (node is not ListNode { Items: [var first, ..] rows } || (first is ScalarNode && !IsMeantAsArray(binder, first)))
        {
            binder.Expected(node, "a square table, as a list of rows such as [[-1, 1], [2, -2]]");
            return null;
        }

        var before = binder.Failures;
        var matrix = new List<IReadOnlyList<double>>();
        foreach (var row in rows)
        {
            matrix.Add(Bind(binder, row, allowed) ?? []);
            if (matrix[^1].Count is > 0 and var length && length != rows.Count)
            {
                binder.Error(row, $"this row has {length} entries, but the table has {rows.Count} rows; make it square");
            }
        }

        return binder.Failures > before ? null : matrix;
    }

    /// <summary>The index of the first value below the one before it, or else equal to it when the order is strict.</summary>
    public static int? FirstOutOfOrder(IReadOnlyList<double> values, bool strictly)
    {
        for (var i = 1; i < values.Count; i++)
        {
            if (values[i] < values[i - 1] || (strictly && values[i] == values[i - 1]))
            {
                return i;
            }
        }

        return null;
    }

    /// <summary>An element of an array expression, if it is allowed there.</summary>
    /// <exception cref="ExpressionException">It is not.</exception>
    public static double Checked(Term array, int index, double value, Allowed allowed) =>
        allowed.Objection(allowed.Tidy(value)) is { } objection
            ? throw array.Source.Error($"element {index} of '{array.Source}' is {Figures.Literal(value)}, but must be {objection}")
            : allowed.Tidy(value);

    /// <summary>
    /// Whether this is an array expression, or a faulty expression that names or nearly names a parameter, whose own mistake says more.
    /// </summary>
    public static bool IsMeantAsArray(Binder binder, Node node) => binder.Glance(node, Vocabulary.None) is { } term
        ? term is KnownArray
        : ExpressionWords.Names(node)
            .Any(name => binder.Parameters.Has(name.Text) || Spelling.Closest(name.Text, binder.Parameters.Names) is not null);

    private static double[] Checked(KnownArray array, Allowed allowed) =>
        [.. array.Values.Select((value, i) => Checked(array, i, value, allowed))];
}
