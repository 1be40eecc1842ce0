using Simulazione.Loader.Format;
using Simulazione.Loader.Yaml;

namespace Simulazione.Loader.Binding;

/// <summary>Reads lists and tables of numbers.</summary>
internal static class NumberLists
{
    public static Shape Shape => Shapes.Either(Shapes.ListOf(Shapes.Number), FileColumns.Shape);

    public static IReadOnlyList<double>? Bind(Binder binder, Node node, Allowed allowed)
    {
        if (node is MapNode)
        {
            return FileColumns.Bind(binder, node, allowed);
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
        if (node is not ListNode { Items: [ListNode or MapNode, ..] rows })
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
}
