using System.Globalization;
using Simulazione.Loader.Distributions;
using Simulazione.Loader.Yaml;
using Simulazione.Models;
using Simulazione.Models.Expressions;
using Simulazione.Models.Expressions.Compilation;
using Simulazione.Models.Seam;
using Simulazione.Probability.Distributions;

namespace Simulazione.Loader.Binding;

// This part reads expressions, and the values that are made of them.
internal sealed partial class Binder
{
    private long valuesUsed;

    /// <summary>The value of a number without sign, unit or arithmetic, which needs no parser.</summary>
    public static double? PlainNumber(Node? node) =>
        node is ScalarNode { Text: [>= '0' and <= '9', ..] text, IsBroken: false }
        && double.TryParse(text, NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out var value)
        && double.IsFinite(value)
            ? value
            : null;

    /// <summary>Runs something that reads the node's text as an expression, and reports its mistake at the right column.</summary>
    public T? Attempt<T>(Node? node, Func<string, T> read)
        where T : class
    {
        if (Scalar(node, "a number or an expression") is not { } scalar)
        {
            return null;
        }

        try
        {
            if (!log.IsFull)
            {
                return read(scalar.Text);
            }

            log.FailQuietly();
        }
        catch (ExpressionException mistake) when (mistake.Offset == ParameterValues.AlreadyReported)
        {
            log.FailQuietly();
        }
        catch (ExpressionException mistake)
        {
            Error(scalar.PlaceAt(mistake.Offset), mistake.Message);
        }

        return null;
    }

    public Term? Resolve(Node? node, Vocabulary? vocabulary = null, Dimension? expected = null) =>
        Attempt(node, text => Scope.Resolve(text, vocabulary, expected));

    /// <summary>A value with whatever unit it has.</summary>
    public Quantity? Quantity(Node? node, Dimension? expected = null) =>
        PlainNumber(node) is { } plain ? new Quantity(plain) : (Resolve(node, null, expected) as Constant)?.Quantity;

    public double? Number(Node? node, Allowed allowed)
    {
        if (allowed.AllowsInfinity && node is ScalarNode word && (word.Is("none") || word.Is("null")) && !Parameters.Has(word.Text))
        {
            Error(word, $"for no limit write inf, not '{word}'");
            return null;
        }

        return node is not null && Quantity(node, allowed.Dimension) is { } quantity && !IsMisplaced(node, quantity.Clock, allowed)
            ? Check(node, quantity.Value, allowed)
            : null;
    }

    public int? Integer(Node? node, Allowed allowed) =>
        node is null
            ? null
            : (int?)Number(node, allowed with { IsWhole = true, AllowsInfinity = false, Most = Math.Min(allowed.Most, int.MaxValue) });

    /// <summary>The value of a node, if it is allowed there.</summary>
    public double? Check(Node node, double value, Allowed allowed)
    {
        value = allowed.Tidy(value);
        if (allowed.Objection(value) is not { } objection)
        {
            return value;
        }

        var shown = Figures.Literal(value);
        Error(
            node, node.ToString() == shown ? $"this is {shown}, but must be {objection}" : $"'{node}' is {shown}, but must be {objection}");
        return null;
    }

    /// <summary>An expression in one variable. If it does not use the variable, its value is checked now.</summary>
    public Formula? Formula(Node? node, string variable, Allowed allowed) =>
        TermIn(node, variable, allowed) is { } term ? new Formula(term, node!.Place) : null;

    public Term? TermIn(Node? node, string variable, Allowed allowed)
    {
        var term = Resolve(node, new NamedValues([variable]), allowed.Dimension);
        if (term is Constant constant)
        {
            return Check(node!, constant.Value, allowed) is null ? null : term;
        }

        if (term is not null && Parameters.Has(variable))
        {
            Warning(node!, $"here '{variable}' is the expression's own variable, not your parameter '{variable}'; rename the parameter");
        }

        return term;
    }

    /// <summary>At least one number: inline, from a data file, or from an array expression.</summary>
    public IReadOnlyList<double>? Numbers(Node? node, Allowed allowed) =>
        node is null ? null : Counted(node, () => Once(node, () => NumberLists.Bind(this, node, allowed), allowed), list => list.Count);

    /// <summary>Reads a list, within the limit for all lists. Whatever uses a list may copy it, so each use counts.</summary>
    public T? Counted<T>(Node node, Func<T?> read, Func<T, int> count)
        where T : class
    {
        if (valuesUsed > Limits.DataValues)
        {
            log.FailQuietly();
            return null;
        }

        var numbers = read();
        if (numbers is not null && (valuesUsed += count(numbers)) > Limits.DataValues)
        {
            Error(node, $"the lists in use hold more than {Figures.Count(Limits.DataValues)} values, which is the limit; use fewer");
            return null;
        }

        return numbers;
    }

    /// <summary>A square table.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? Matrix(Node? node, Allowed allowed) =>
        node is null ? null : NumberLists.BindMatrix(this, node, allowed);

    public Schedule? Schedule(Node? node, Allowed allowed) => node is null ? null : Schedules.Bind(this, node, allowed);

    /// <param name="allowed">Gives the dimension of the values. A constant must be within it, and a law of whole numbers too.</param>
    public Distribution? Distribution(Node? node, Allowed allowed) =>
        node is null ? null : Once(node, () => DistributionBinder.Bind(this, node, allowed), (allowed, false));

    /// <summary>A law of times, conditioned on being at least 0.</summary>
    public Distribution? Duration(Node? node, Allowed? allowed = null) =>
        node is null ? null : Once(node, () => DistributionBinder.BindDuration(this, node, allowed ?? Allowed.Time), (allowed, true));
}
